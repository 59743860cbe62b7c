using FleetManager.Cli.Demo;
using FleetManager.Domain.Lines;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class LineViewTests(Browser browser)
{
    [BrowserFact]
    public async Task Stations_stand_in_route_order_and_show_their_parts_as_they_come_and_go()
    {
        await using var line = await Hall.UpAsync();
        await line.LabelAsync(B, "<i>SN</i> 7");
        await using var tab = await browser.OpenAsync(line.Url());
        await tab.ExpectAsync(".route h2", "main", "On no route");
        await tab.ExpectAsync(".station h3", "1 Loading", $"2 {Hall.Press}", "3 Packing", "Spare");
        await tab.ExpectAsync("footer span:first-child", "Times are in Europe/Berlin (UTC+*).");

        line.Head("press").Place(A);
        line.Head("spare").Place(B);
        await tab.ExpectAsync(".station p", "Empty", "…4C5F494C * s", "Empty", "<i>SN</i> 7 * s");

        line.Head("press").Remove();
        await tab.ExpectAsync(".station p", "Empty", "Empty", "Empty", "<i>SN</i> 7 * s");
    }

    [BrowserFact]
    public async Task Blind_stations_and_overdue_parts_say_so_in_words_and_can_be_shown_alone()
    {
        await using var line = await Hall.UpAsync(new DwellLimit("Loading", Min: null, Max: Ms(500)));
        line.Head("loading").Place(A);
        line.Head("press").Place(B);
        await line.Api.ExpectAsync("visits?reader=press", "tag", B.Hex);
        await line.UnplugAsync("press");
        await using var tab = await browser.OpenAsync(line.Url());

        await tab.Page.GetByLabel("Only blind or overdue").CheckAsync();

        await tab.ExpectAsync(
            ".station", "1 Loading …4C5F494C * s Overdue", $"2 {Hall.Press} Blind * s no head …39BB7F79 may be here");
        Assert.Equal("line?show=trouble", tab.Place);
    }

    [BrowserFact]
    public async Task Parallel_stations_stand_side_by_side_behind_one_queue_and_fill_a_wall()
    {
        await using var line = await Workshop.UpAsync();
        await line.PassAsync(A, "loading");
        await line.PassAsync(B, "loading");
        await using var tab = await browser.OpenAsync(line.Url());

        await tab.ExpectAsync(
            ".station h3", "1 Loading", "2 Left", "2 Right", "Repair rework", "1 Loading", "2 Packing");
        await tab.ExpectAsync(".parallel .way", "2 waiting …4C5F494C * s");

        // A part that has arrived no longer waits, even before the queues are loaded again.
        var holdup = await Holdup.OfAsync(tab, "/api/v1/waiting");
        line.Head("left").Place(A);
        await tab.ExpectAsync(".parallel .way", "1 waiting …39BB7F79 * s");
        await holdup.ReleaseAsync();
        await line.Api.UntilAsync("tag.departed", () => line.Head("left").Remove());
        await line.Api.PostAsync($"parts/{A}/results", new { station = "Left", passed = false });
        await line.UnplugAsync("right");
        await tab.ExpectAsync(".way:not(:empty)", "1 may be waiting …39BB7F79 * s", "1 waiting …4C5F494C * s");

        await tab.Page.SetViewportSizeAsync(1920, 1080);
        var tiles = await Task.WhenAll(
            (await tab.Page.Locator(".station").AllAsync()).Select(async tile => (await tile.BoundingBoxAsync())!));
        var board = (await tab.Page.Locator(".board").BoundingBoxAsync())!;
        Assert.Equal(tiles[1].Y, tiles[2].Y);
        Assert.InRange(tiles[3].X + tiles[3].Width, board.X + board.Width - 2, board.X + board.Width + 2);
        Assert.InRange(tiles[^1].Y + tiles[^1].Height, 900, 1080);
    }

    [BrowserFact]
    public async Task An_outage_keeps_its_overdue_part_its_timer_and_its_place_in_the_list()
    {
        await using var line = await Hall.UpAsync(new DwellLimit("Loading", Min: null, Max: Ms(100)));
        line.Head("loading").Place(A);
        await line.Api.ExpectAsync("alerts", "type", "tag.overdue");
        await line.UnplugAsync("loading");
        await using var tab = await browser.OpenAsync(line.Url());
        foreach (var reader in (string[])["press", "packing"])
        {
            await line.UnplugAsync(reader);
            line.Head(reader).Plug();
        }

        await tab.ExpectAsync(
            ".latest li:has(.badge:text-is('Gap'))", "Gap Loading * Still blind*", "* Blind for *", "* Blind for *");
        var since = (await line.Api.ListAsync("gaps?reader=loading"))[0].Text("from");
        await tab.ExpectAsync(".station.blind .figure:not(:text-is('0 s'))", "* s");
        await line.StopAsync();
        line.Plan = line.Plan with
        {
            Readers = [.. line.Plan.Readers.Select(reader => reader with { Enabled = reader.Name != "loading" })],
        };
        await line.StartAsync();
        await line.Api.ExpectAsync("gaps?reader=loading", "reason", "no-head", "disabled");

        var now = (await line.Api.GetAsync("line")).Text("now");
        var seconds = (int)((Milliseconds(now) - Milliseconds(since)) / 1000);
        await using var later = await browser.OpenAsync(line.Url(), $"line?at={now}");
        await later.ExpectAsync(
            ".station.overdue", $"1 Loading Blind {seconds} s reader disabled * may be here Overdue");
        Assert.InRange(seconds, 1, 59);

        static long Milliseconds(string? time) =>
            DateTimeOffset.Parse(time!, formatProvider: null).ToUnixTimeMilliseconds();
    }

    [BrowserFact]
    public async Task The_slider_and_a_link_show_the_past_and_Back_retraces_them()
    {
        await using var line = await Hall.UpAsync();
        line.Head("loading").Place(A);
        await line.Api.ExpectAsync("visits", "tag", A.Hex);
        var then = (await line.Api.ListAsync("visits"))[0].Text("arrivedAt");
        line.Head("loading").Place(B);
        await using var tab = await browser.OpenAsync(line.Url(), $"line?at={then}");
        await tab.ExpectAsync(".station .part-name", "…4C5F494C");

        await tab.PressAsync("Back to now");
        await tab.ExpectAsync(".station .part-name", "…39BB7F79");

        // The slider counts whole seconds, so its start lies before the first event.
        var slider = tab.Page.GetByRole(AriaRole.Slider);
        await Eventually.PassesAsync(async () =>
            Assert.NotEqual(await slider.GetAttributeAsync("min"), await slider.GetAttributeAsync("max")));
        await slider.PressAsync("Home");
        await tab.ExpectAsync("h1", "The line at *");
        await tab.ExpectAsync(".station p", "Blind", "Blind", "Blind", "Blind");

        await tab.Page.GoBackAsync();
        await tab.ExpectAsync(".station .part-name", "…39BB7F79");
        await tab.Page.GoBackAsync();
        await tab.ExpectAsync(".station .part-name", "…4C5F494C");
    }

    [BrowserFact]
    public async Task The_demo_shows_a_skipped_part_and_after_a_power_cut_a_gap_and_an_unconfirmed_one()
    {
        await using var demo = await DemoRun.StartAsync();
        await using var tab = await browser.OpenAsync(demo.Url);
        Task UntilListedAsync(string text) =>
            tab.Page.Locator(".latest li", new() { HasText = text }).First.WaitForAsync();

        await tab.Page.Locator(".station.busy", new() { HasText = "Bolting" }).WaitForAsync();

        await tab.PressAsync("Send a part past");
        await UntilListedAsync("Reached Bolting without passing Press");
        await tab.PressAsync("Cut the power");
        await UntilListedAsync("Still blind: reader unreachable");
        await UntilListedAsync("Not seen at Press, which was blind");

        await tab.ExpectAsync(".station.blind h3", "2 Press");
        await tab.PressAsync("Restore the power");
        await tab.ExpectAsync(".station.blind");
    }

    [BrowserFact]
    public async Task A_real_line_has_no_demo_controls()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url());

        await tab.ExpectAsync("aside h2", "Latest gaps and deviations");
    }
}
