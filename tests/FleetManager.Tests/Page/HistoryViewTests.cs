using System.Text;
using System.Text.RegularExpressions;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class HistoryViewTests(Browser browser)
{
    private const string Parts = "td[data-name=Part]";

    [BrowserFact]
    public async Task Visits_are_filtered_and_paged_and_an_export_has_every_page_of_what_is_shown()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        var tags = Enumerable.Range(1, 52).Select(number => $"E0040000{number:X8}").ToArray();
        Array.ForEach(tags, tag => line.Head("spare").Place(TagId.Parse(tag)));
        await line.Api.ExpectAsync("visits?reader=spare", "tag", tags);
        await using var tab = await browser.OpenAsync(line.Url(), "history");

        await tab.Field("Station").SelectOptionAsync("Spare");
        await tab.Page.Locator(".loaded:not([aria-busy]) .pager a[href*=Spare]").ClickAsync();
        await tab.ExpectAsync(Parts, tags[1], tags[0]);
        await tab.Page.ReloadAsync();
        await tab.ExpectAsync(Parts, tags[1], tags[0]);
        Assert.Equal(tags, await ExportedTagsAsync(tab));

        await tab.FollowAsync("« Newest");
        await tab.ExpectAsync(Parts, [.. tags[2..].Reverse()]);
    }

    [BrowserFact]
    public async Task An_export_of_the_last_hour_has_the_rows_that_are_listed_and_no_later_ones()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), "history?range=1h");
        await tab.ExpectAsync(Parts, A.Hex);

        await line.PassAsync(B, "loading");
        Assert.Equal([A.Hex], await ExportedTagsAsync(tab));

        await tab.PressAsync("Refresh");
        await tab.ExpectAsync(Parts, B.Hex, A.Hex);
        Assert.Equal([A.Hex, B.Hex], await ExportedTagsAsync(tab));
    }

    [BrowserFact]
    public async Task Times_are_typed_in_the_local_zone()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), "history?from=2026-01-01T00:00:00Z");
        await tab.ExpectAsync(Parts, A.Hex);
        Assert.Equal("2026-01-01T01:00", await tab.Field("From").InputValueAsync());

        await tab.Field("To").FillAsync("2026-07-01T14:05");

        await tab.ExpectAsync(".empty .what", "No visits match.");
        Assert.EndsWith("to=2026-07-01T12%3A05%3A00.000Z", tab.Place, StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task Deviations_are_listed_and_exported_by_kind_under_a_warning_of_gaps()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading", "packing");
        await line.PassAsync(B, "packing");
        await line.UnplugAsync("spare");
        await using var tab = await browser.OpenAsync(line.Url(), "history");

        await tab.FollowAsync("Deviations");
        await tab.ExpectAsync("td[data-name=Kind]", "Joined", "Skipped");
        await tab.Field("Kind").SelectOptionAsync("skipped");

        await tab.ExpectAsync("td[data-name='What happened']", $"Reached Packing without passing {Hall.Press}, *");
        await tab.ExpectAsync(".notice summary", "1 gap in this time. *");
        Assert.Equal([A.Hex], await ExportedTagsAsync(tab));
    }

    [BrowserFact]
    public async Task An_alert_shows_beside_the_line_in_the_history_and_on_its_part()
    {
        await using var line = await Hall.UpAsync(new DwellLimit("Loading", Min: null, Max: Ms(1000)));
        line.Head("loading").Place(A);
        await using var tab = await browser.OpenAsync(line.Url());
        await tab.ExpectAsync(".latest li", "Overdue …4C5F494C * Stood at Loading for more than 1 s.");

        line.Head("loading").Remove();
        await line.Api.ExpectAsync("deviations", "kind", "too-long");
        await tab.GoAsync("history?list=alerts");
        await tab.ExpectAsync("tbody tr", $"{A} * Overdue main Stood at Loading for more than 1 s. It left at *.");

        await tab.FollowAsync(A.Hex);
        await tab.ExpectAsync("td[data-name=Remarks] .badge", "Too long", "Overdue");
    }

    [BrowserFact]
    public async Task An_import_names_its_faulty_rows_and_takes_the_mended_file_as_it_was_saved()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "history?list=labels");
        async Task ImportAsync(string text)
        {
            byte[] saved = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)];
            await tab.Field("File").SetInputFilesAsync(
                new FilePayload { Name = "labels.csv", MimeType = "text/csv", Buffer = saved });
            await tab.PressAsync("Import");
        }

        await ImportAsync($"tag;label\r\n3E+23;One\r\n{A};Two\r\n<b>;Three\r\n");
        await tab.ExpectAsync("tbody tr", "2 *3E+23*", "4 *<b>*");

        await ImportAsync($"tag;label\r\n{A};齿轮 2\r\n");
        await tab.ExpectAsync(".notice", "Imported 1 label.");
        Assert.Equal("齿轮 2", (await line.Api.GetAsync($"tags/{A}")).Text("label"));
    }

    private static async Task<IEnumerable<string>> ExportedTagsAsync(Tab tab)
    {
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.PressAsync("CSV"));
        Assert.Matches(@"\.csv$", download.SuggestedFilename);
        var rows = await File.ReadAllLinesAsync(await download.PathAsync());
        return rows.Skip(1).Select(row => Regex.Match(row, "E004[0-9A-F]{12}").Value);
    }
}
