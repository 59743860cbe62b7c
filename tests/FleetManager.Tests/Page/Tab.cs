using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using FleetManager.Tests.Support;
using Microsoft.Playwright;

namespace FleetManager.Tests.Page;

/// <summary>
/// The page as its user meets it. Closing it fails the test if a script threw, the content security policy was broken,
/// or any request went elsewhere.
/// </summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _faults = new();
    private readonly ConcurrentQueue<string> _requests = new();
    private readonly string _origin;

    public Tab(IPage page, string origin)
    {
        (Page, _origin) = (page, origin);
        page.SetDefaultTimeout((float)Eventually.Limit.TotalMilliseconds);
        page.Request += (_, request) => _requests.Enqueue(request.Url);
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            // The browser logs every refusal by the API, which the page goes on to explain.
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal))
            {
                _faults.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    public IEnumerable<string> Requests => _requests;

    /// <summary>What follows <c>#/</c>.</summary>
    public string Place => Page.Url.Split("#/", 2)[^1];

    public Task GoAsync(string place) => Page.GotoAsync($"{_origin}/#/{place}");

    /// <summary>Lets time pass for what the page waits for. Its timers and its date are left alone.</summary>
    public Task SkipAsync(TimeSpan time) => Page.EvaluateAsync(
        """
        (ms) => {
          const before = performance.now.bind(performance);
          performance.now = () => before() + ms;
          dispatchEvent(new Event('hashchange'));
        }
        """,
        time.TotalMilliseconds);

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task PressAsync(string name) => Button(name).ClickAsync();

    public Task FollowAsync(string name) =>
        Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First.ClickAsync();

    /// <summary>The control in the field of that name.</summary>
    public ILocator Field(string name) => Page.Locator($".field:has(> .name:text-is('{name}')) > :nth-child(2)");

    /// <summary>Waits until the matching elements read as expected, where <c>*</c> stands for any text.</summary>
    public Task ExpectAsync(string selector, params string[] expected) => Eventually.PassesAsync(async () =>
    {
        var texts = (await Page.Locator(selector).AllInnerTextsAsync()).Select(OnOneLine).ToList();
        var fits = texts.Count == expected.Length && texts.Zip(expected, Fits).All(fit => fit);
        Assert.True(fits, $"{selector}\nExpected: {string.Join(" | ", expected)}\nActual: {string.Join(" | ", texts)}");
    });

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
        Assert.All(_requests, url => Assert.StartsWith($"{_origin}/", url, StringComparison.Ordinal));
    }

    private static string OnOneLine(string text) => Regex.Replace(text, @"\s+", " ").Trim();

    private static bool Fits(string text, string pattern) =>
        Regex.IsMatch(text, $"^{Regex.Escape(pattern).Replace(@"\*", ".*", StringComparison.Ordinal)}$");
}
