using FleetManager.Benchmark.Page;
using FleetManager.Tests.Support;
using Microsoft.Playwright;

namespace FleetManager.Tests.Page;

/// <summary>One Chromium for all the page's tests, started when the first needs it.</summary>
[CollectionDefinition(nameof(Browser))]
public sealed class Browser : ICollectionFixture<Browser>, IAsyncLifetime
{
    private readonly Lazy<Task<Chromium>> _chromium = new(Chromium.StartAsync);

    public Task InitializeAsync()
    {
        Assertions.SetDefaultExpectTimeout((float)Eventually.Limit.TotalMilliseconds);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        if (_chromium.IsValueCreated)
        {
            await (await _chromium.Value).DisposeAsync();
        }
    }

    /// <param name="place">What follows <c>#/</c>.</param>
    internal async Task<Tab> OpenAsync(string origin, string place = "")
    {
        var tab = new Tab(await (await _chromium.Value).OpenAsync(), origin);
        await tab.GoAsync(place);
        return tab;
    }
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.Executable is null ? Chromium.Missing : null;
}
