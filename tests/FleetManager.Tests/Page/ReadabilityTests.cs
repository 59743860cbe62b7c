using System.Text;
using FleetManager.Configuration;
using FleetManager.Domain.Lines;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

/// <summary>The browser is in Berlin, where 02:30 came twice on 26 October 2025.</summary>
[Collection(nameof(Browser))]
public class ReadabilityTests(Browser browser)
{
    [Theory]
    [InlineData("Asia/Calcutta", "Asia/Kolkata", "Asia/Kolkata")]
    [InlineData("Europe/Kyiv", "Europe/Kiev", "Europe/Kiev")]
    [InlineData("Asia/Calcutta", "Europe/Berlin", null)]
    public void A_zone_is_found_on_a_host_that_has_only_its_other_name(string asked, string onHost, string? found)
    {
        var zone = TimeZones.Find(
            asked, id => id == onHost ? TimeZoneInfo.CreateCustomTimeZone(id, TimeSpan.Zero, id, id) : null);

        Assert.Equal(found, zone?.Id);
    }

    [BrowserFact]
    public async Task Times_are_taken_as_people_write_them_and_the_hour_that_comes_twice_is_told_apart()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url());
        var field = tab.Page.Locator(".slider [type=datetime-local]");

        // The field starts full, so that whatever is typed into it counts, with or without the seconds.
        await field.FocusAsync();
        Assert.Matches(@"T\d\d:\d\d$", await field.InputValueAsync());

        (string Link, string Shown)[] times =
        [
            ("2025-03-02T14:05:07+01:00", "2 Mar 2025, 14:05:07"),
            ("2025-03-02T14:06Z", "2 Mar 2025, 15:06:00"),
            ("2025-03-02T14:07", "2 Mar 2025, 14:07:00"),
            ("2025-10-26T00:30Z", "26 Oct 2025, 02:30:00 UTC+2"),
            ("2025-10-26T02:30+01:00", "26 Oct 2025, 02:30:00 UTC+1"),
        ];
        foreach (var (link, shown) in times)
        {
            await tab.GoAsync($"line?at={link}");
            await tab.ExpectAsync("main:not(:has(.loading, [aria-busy], .notice.bad)) h1", $"The line at {shown}");
        }

        await field.FillAsync("2025-10-26T02:45");
        await tab.ExpectAsync("h1", "The line at 26 Oct 2025, 02:45:00 UTC+1");
        await tab.Page.Locator(".slider label select").SelectOptionAsync("UTC+2");
        await tab.ExpectAsync("h1", "The line at 26 Oct 2025, 02:45:00 UTC+2");

        await tab.GoAsync("line?at=2025-02-31T10:00Z");
        await tab.ExpectAsync(".banner", "The link’s “2025-02-31T10:00Z” is no time, and is left out. *");
    }

    [BrowserFact]
    public async Task An_error_names_the_page_s_own_fields_and_local_times()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "history?list=labels");
        async Task ImportAsync(string row)
        {
            var content = Encoding.Latin1.GetBytes($"tag,label,from\n{A},{row}\n");
            await tab.Field("File").SetInputFilesAsync(
                new FilePayload { Name = "labels.csv", MimeType = "text/csv", Buffer = content });
            await tab.PressAsync("Import");
        }

        await ImportAsync("SN1,01/02/2025 14:05");
        await tab.ExpectAsync("td[data-name=Fault]", "* Say which under “Dates”.");

        var reworded = await tab.Page.EvaluateAsync<string[]>(
            "async (texts) => texts.map((await import('./assets/core/readable.js')).readable)",
            new[]
            {
                "'from' (2025-03-02T13:05:00.000000Z) is later than 'to' (2025-03-02T13:00:00.000000Z).",
                "'part' needs 'aroundMs' (--around). The part's label '--dates 2025-03-02T13:05:00Z' stays.",
            });
        Assert.Equal("'from' (2 Mar 2025, 14:05:00) is later than 'to' (2 Mar 2025, 14:00:00).", reworded[0]);
        Assert.Equal("'part' needs 'aroundMs'. The part's label '--dates 2025-03-02T13:05:00Z' stays.", reworded[1]);
    }

    [BrowserFact]
    public async Task After_Back_a_scan_replaces_the_last()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "part");
        await tab.ExpectAsync(".empty .what", "Which part?");
        await ScanAsync("first");
        await ScanAsync("second");

        await tab.Page.GoBackAsync();
        await tab.ExpectAsync(".empty .what", "Nothing matches “first”.");

        await ScanAsync("third");

        async Task ScanAsync(string code)
        {
            await tab.Page.Keyboard.TypeAsync($"{code}\n");
            await tab.ExpectAsync(".empty .what", $"Nothing matches “{code}”.");
        }
    }

    [BrowserFact]
    public async Task No_long_name_makes_a_phone_scroll_sideways()
    {
        var (station, reader) = (new string('W', 60), new string('w', 40));
        await using var line = new TestLine(TestLine.Dte104(reader, station, $"{station}2"));
        line.Plan = line.Plan with { Name = station, Routes = [new Route(station, [station, $"{station}2"])] };
        await line.UpAsync();
        await line.PassAsync(A, reader);
        await line.LabelAsync(A, station);
        line.Head(reader).Unplug();
        await line.Api.ExpectAsync("gaps?from=9000-01-01T00:00:00Z", "reason", "no-head");
        await using var tab = await browser.OpenAsync(line.Url(), "nowhere");
        await tab.Page.SetViewportSizeAsync(360, 800);
        await tab.ExpectAsync("header .standing .badge", "Connected");
        var views = await tab.Page.Locator("header nav a").EvaluateAllAsync<string[]>(
            "(links) => links.map((link) => link.hash.slice(2))");
        string[] details =
        [
            $"part?tag={A}", $"readers?name={reader}", $"history?station={station}", $"recall?station={station}",
            $"station?name={station}",
        ];

        foreach (var place in views.Concat(details))
        {
            await tab.GoAsync(place);
            await tab.Page.EvaluateAsync("new Promise(requestAnimationFrame)");
            await tab.ExpectAsync(".loading");
            var (width, culprits) = (
                await tab.Page.EvaluateAsync<int>("document.body.scrollWidth"),
                await tab.Page.Locator("body *").EvaluateAllAsync<string[]>(
                    "(all) => all.filter((e) => e.scrollWidth > 360).map((e) => `${e.tagName}.${e.className}`)"));
            Assert.True(width == 360, $"{place} is {width} px wide: {string.Join(' ', culprits)}");
        }
    }
}
