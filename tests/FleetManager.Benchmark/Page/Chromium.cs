using Microsoft.Playwright;

namespace FleetManager.Benchmark.Page;

/// <summary>The machine's own Chromium, without a window.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    public const string Missing =
        "There is no chromium or google-chrome on the PATH. Install one, or name it in FLEETMANAGER_BROWSER.";

    /// <summary>Null if there is none.</summary>
    public static string? Executable { get; } =
        Environment.GetEnvironmentVariable("FLEETMANAGER_BROWSER") ?? Executables.Find("chromium", "google-chrome");

    public static async Task<Chromium> StartAsync()
    {
        var path = Executable ?? throw new InvalidOperationException(Missing);
        var playwright = await Playwright.CreateAsync();
        return new Chromium(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path }));
    }

    /// <summary>A tab with a profile of its own, in a zone that is not UTC.</summary>
    public async Task<IPage> OpenAsync(int width = 1440, int height = 900)
    {
        var context = await browser.NewContextAsync(new()
        {
            ViewportSize = new() { Width = width, Height = height },
            Locale = "en-GB",
            TimezoneId = "Europe/Berlin",
        });
        return await context.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
