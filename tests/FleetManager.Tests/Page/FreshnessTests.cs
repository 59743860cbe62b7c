using System.Globalization;
using System.Text.Json.Nodes;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

/// <summary>No screen that is old, incomplete or invented stands under "Connected".</summary>
[Collection(nameof(Browser))]
public class FreshnessTests(Browser browser)
{
    private const string Standing = "header .standing .badge";

    private static readonly string[] OfThePulse = ["/api/v1/line", "/api/v1/me"];

    [BrowserFact]
    public async Task Whichever_request_gets_no_answer_the_page_says_so_and_recovers()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        await line.UnplugAsync("press");
        await using var tab = await browser.OpenAsync(line.Url(), "nowhere");
        await tab.ExpectAsync(Standing, "Connected");
        var views = await tab.Page.Locator("header nav a").EvaluateAllAsync<string[]>(
            "(links) => links.map((link) => link.hash.slice(2))");
        string[] details = [$"part?q={A}", "readers?name=press", "recall?station=Loading", "station?name=Loading"];
        HashSet<string> tried = [.. OfThePulse, "/health"];

        await HoldBackAsync(tab, "line", "/health");
        foreach (var place in views.Concat(details.Where(detail => views.Contains(detail.Split('?')[0]))))
        {
            foreach (var path in (await PathsOfAsync(tab, place)).Where(tried.Add))
            {
                await HoldBackAsync(tab, place, path);
            }
        }

        Assert.Superset(new HashSet<string> { "/api/v1/stations", "/api/v1/stats", "/api/v1/tags" }, tried);
        foreach (var path in OfThePulse)
        {
            var holdup = await Holdup.OfAsync(tab, path);
            await tab.SkipAsync(TimeSpan.FromSeconds(5));
            await tab.ExpectAsync(".banner.bad strong", "Connection lost.");
            holdup.End();
            await tab.ExpectAsync(Standing, "Connected");
        }
    }

    [BrowserFact]
    public async Task A_wall_whose_stations_do_not_come_says_from_when_it_is_and_then_shows_the_blind_one()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "line?show=trouble");
        await tab.ExpectAsync(".board .empty .what", "No station is blind*");
        var holdup = await Holdup.OfAsync(tab, "/api/v1/stations");
        await Eventually.PassesAsync(() => Assert.NotEqual(0, holdup.Count));
        await line.UnplugAsync("press");

        await AlterPulseAsync(tab, pulse => Shift(pulse, TimeSpan.FromHours(2), "now", "asOf"));
        await tab.SkipAsync(TimeSpan.FromHours(2));
        await tab.ExpectAsync(".banner.bad", "An answer is missing. * some of it is from *, 2 h ago. *");
        await tab.ExpectAsync("main.stale .board .empty .what", "No station is blind*");

        // A connection that is lost on top of that makes the screen no younger.
        await tab.Page.RouteAsync("**/api/v1/line*", route => route.AbortAsync());
        await tab.ExpectAsync(".banner", "Connection lost. * it is from *, 2 h ago. *");

        holdup.End();
        await tab.Page.UnrouteAsync("**/api/v1/line*");
        await tab.ExpectAsync("main:not(.stale) .station.blind h3 a", Hall.Press);
    }

    [BrowserFact]
    public async Task A_past_instant_that_was_opened_while_the_history_was_behind_is_corrected()
    {
        await using var line = await Hall.UpAsync();
        line.Head("loading").Place(A);
        await line.Api.ExpectAsync("visits", "tag", A.Hex);
        var then = (await line.Api.ListAsync("visits"))[0].Text("arrivedAt");
        await using var tab = await browser.OpenAsync(line.Url(), "nowhere");
        string[] caughtUp = ["now"];
        await AlterPulseAsync(tab, pulse => Shift(pulse, TimeSpan.FromMinutes(5), caughtUp));
        await tab.Page.RouteAsync(
            "**/api/v1/stations?*", route => route.FulfillAsync(new() { Body = """{"items":[],"next":null}""" }));
        await tab.ExpectAsync(".banner", "The history is behind. * up to *, 5 min* ago.");
        await tab.GoAsync($"line?at={then}");
        await tab.ExpectAsync(".board .empty .what", "The line has no stations.");

        await tab.Page.UnrouteAsync("**/api/v1/stations?*");
        caughtUp = ["now", "asOf"];

        await tab.ExpectAsync("main:not(.stale) .station .part-name", "…4C5F494C");
    }

    [BrowserFact]
    public async Task The_future_is_not_shown_a_range_into_it_keeps_up_and_a_search_is_run_again()
    {
        await using var line = await Hall.UpAsync();
        line.Head("spare").Place(B);
        await using var tab = await browser.OpenAsync(line.Url(), "line?at=2999-01-01T00:00:00Z");
        await tab.ExpectAsync(".board .notice", "1 Jan 2999, 01:00:00 has not come yet, so this is the line now.");
        await tab.ExpectAsync("h1", "The line now");
        await tab.ExpectAsync(".station p:has(.part-name)", "…39BB7F79 * s");

        await tab.GoAsync("history?station=Loading&to=2999-01-01T00:00:00Z");
        await tab.ExpectAsync(".empty .what", "No visits match.");
        await line.PassAsync(A, "loading");
        await tab.ExpectAsync("td[data-name=Part]", A.Hex);

        await tab.GoAsync("part?q=SN-77");
        await tab.ExpectAsync(".empty .what", "Nothing matches *");
        await line.LabelAsync(A, "SN-77");
        await tab.PressAsync("Find");
        await tab.ExpectAsync(".identity h2", "SN-77*");
    }

    [BrowserFact]
    public async Task The_slider_comes_back_to_now_however_long_it_was_held()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url());
        var slider = tab.Page.GetByRole(AriaRole.Slider);
        await tab.ExpectAsync(".ends span:last-child", "now");
        var ahead = TimeSpan.FromMinutes(10);
        await AlterPulseAsync(tab, pulse => Shift(pulse, ahead, "now", "asOf"));
        await Eventually.PassesAsync(async () =>
            Assert.InRange(await slider.EvaluateAsync<int>("({ min, max }) => max - min"), 600, 900));

        // Once from now and back, of which a browser reports no change, and once from the past.
        foreach (var letsGoBetween in new[] { false, true })
        {
            var track = (await slider.BoundingBoxAsync())!;
            Task MoveAsync(float share) =>
                tab.Page.Mouse.MoveAsync(track.X + (share * (track.Width - 2)), track.Y + (track.Height / 2));
            await MoveAsync(1);
            await tab.Page.Mouse.DownAsync();
            await MoveAsync(0.5f);
            await tab.ExpectAsync("h1", "The line at *");
            if (letsGoBetween)
            {
                await tab.Page.Mouse.UpAsync();
                await Eventually.PassesAsync(() => Assert.StartsWith("line?at=", tab.Place, StringComparison.Ordinal));
                await tab.Page.Mouse.DownAsync();
                await MoveAsync(0.6f);
            }

            var clock = tab.Page.Locator("header .now .figure");
            await Assertions.Expect(clock).Not.ToHaveTextAsync(await clock.InnerTextAsync());
            await MoveAsync(1.1f);
            await tab.Page.Mouse.UpAsync();
            await tab.ExpectAsync("h1", "The line now");
            await Eventually.PassesAsync(() => Assert.DoesNotContain("at=", tab.Place, StringComparison.Ordinal));
        }
    }

    private static async Task<List<string>> PathsOfAsync(Tab tab, string place)
    {
        await LeaveAsync(tab);
        var before = tab.Requests.Count();
        await tab.GoAsync(place);
        await tab.Page.Locator("main:not(:has(.loading)) h1:not(:text-is('Not found'))").WaitForAsync();
        var paths = tab.Requests.Skip(before).Select(url => new Uri(url).AbsolutePath);
        return [.. paths.Where(path => path.StartsWith("/api/", StringComparison.Ordinal))];
    }

    private static async Task HoldBackAsync(Tab tab, string place, string path)
    {
        await LeaveAsync(tab);
        var holdup = await Holdup.OfAsync(tab, path);
        await tab.GoAsync(place);
        await tab.SkipAsync(TimeSpan.FromSeconds(path == "/health" ? 3 : 0));
        await Eventually.PassesAsync(() => Assert.True(holdup.Count > 0, $"{place} did not ask for {path}."));

        var asked = holdup.Count;
        await tab.SkipAsync(TimeSpan.FromMinutes(6));
        await Eventually.PassesAsync(() => Assert.True(holdup.Count > asked, $"{place} waits for {path} for ever."));
        await tab.ExpectAsync(".banner strong", "An answer is missing.");
        Assert.NotEqual("Connected", await tab.Page.Locator(Standing).InnerTextAsync());

        holdup.End();
        await tab.SkipAsync(TimeSpan.FromMinutes(6));
        await tab.ExpectAsync(Standing, "Connected");
        await tab.ExpectAsync(".loading");
    }

    private static async Task LeaveAsync(Tab tab)
    {
        await tab.GoAsync("nowhere");
        await tab.ExpectAsync("h1", "Not found");
    }

    private static async Task AlterPulseAsync(Tab tab, Action<JsonNode> alter) => await tab.Page.RouteAsync(
        url => new Uri(url).AbsolutePath == "/api/v1/line",
        async route =>
        {
            try
            {
                var pulse = JsonNode.Parse(await (await route.FetchAsync()).TextAsync())!;
                alter(pulse);
                await route.FulfillAsync(new() { Body = pulse.ToJsonString() });
            }
            catch (PlaywrightException)
            {
                // The tab has been closed.
            }
        });

    private static void Shift(JsonNode pulse, TimeSpan by, params string[] times)
    {
        foreach (var name in times.Where(name => pulse[name] is not null))
        {
            pulse[name] = DateTimeOffset.Parse(pulse.Text(name)!, CultureInfo.InvariantCulture) + by;
        }
    }
}
