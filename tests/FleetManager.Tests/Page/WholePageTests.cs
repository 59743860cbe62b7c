using System.Net;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using FleetManager.Domain.Lines;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class WholePageTests(Browser browser)
{
    [Fact]
    public async Task The_files_need_no_key_forbid_all_but_themselves_and_are_cached_until_they_change()
    {
        await using var line = await TestLine.UpAsync();
        line.Lock();
        using var stranger = line.ClientWith(key: null);

        using var page = await stranger.Http.GetAsync("/");
        var policy = Assert.Single(page.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'none'; script-src 'self';", policy, StringComparison.Ordinal);
        Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
        Assert.Equal("text/html", page.Content.Headers.ContentType?.MediaType);

        stranger.Http.DefaultRequestHeaders.IfNoneMatch.Add(page.Headers.ETag!);
        Assert.Equal(HttpStatusCode.NotModified, (await stranger.Http.GetAsync("/")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await stranger.Http.GetAsync("/assets/core/dom.js")).StatusCode);
        await stranger.GetAsync("/assets/none.js", HttpStatusCode.NotFound);
    }

    [BrowserFact]
    public async Task Every_view_fits_a_phone_and_meets_the_accessibility_rules_in_both_themes()
    {
        await using var line = await Hall.UpAsync(new DwellLimit("Loading", Min: null, Max: Ms(500)));
        await line.PassAsync(A, "loading", "packing");
        await line.LabelAsync(A, new string('W', 200));
        line.Head("loading").Place(B);
        await line.UnplugAsync("press");
        await using var tab = await browser.OpenAsync(line.Url());
        (string Place, string Ready)[] views =
        [
            ("line", ".overdue"), ($"part?tag={A}", ".timeline"), ("history", ".list"), ("flow", ".bars"),
            ("history?list=labels", "[type=file]"), ("readers", ".channels"), ("readers?name=press", ".panes"),
        ];

        foreach (var (width, theme) in new[] { (360, ColorScheme.Dark), (1440, ColorScheme.Light) })
        {
            await tab.Page.SetViewportSizeAsync(width, 900);
            await tab.Page.EmulateMediaAsync(new() { ColorScheme = theme });
            foreach (var (place, ready) in views)
            {
                await tab.GoAsync(place);
                await tab.Page.Locator($"main:not(.stale, :has(.loading)) {ready}:visible").First.WaitForAsync();
                var audit = await tab.Page.RunAxe(new() { ResultTypes = [ResultType.Violations], Iframes = false });
                var faults = audit.Violations.Select(rule => $"{rule.Id}: {rule.Nodes[0].Html}");
                Assert.True(!faults.Any(), $"{place} in {theme}: {string.Join('\n', faults)}");
                Assert.Equal((place, width), (place, await tab.Page.EvaluateAsync<int>("document.body.scrollWidth")));
            }
        }
    }

    [BrowserFact]
    public async Task The_API_reference_is_a_link_away_and_needs_no_other_host()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url());

        await tab.FollowAsync("API reference");

        await tab.Page.GetByText("when its readers could not see").First.WaitForAsync();
    }

    [BrowserFact]
    public async Task A_wrong_address_says_what_is_wrong()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "nowhere");
        await tab.ExpectAsync("h1", "Not found");

        await tab.GoAsync("readers?name=gone");
        await tab.ExpectAsync(".notice", "There is no reader 'gone'. *");
        await tab.GoAsync($"part?tag={C}");
        await tab.ExpectAsync(".notice", $"The tag {C} has never been seen.*");
        await tab.GoAsync("line?at=yesterday&span=%");
        await tab.ExpectAsync("h1", "The line now");
    }
}
