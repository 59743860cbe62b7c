using FleetManager.Domain.Lines;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class RecallViewTests(Browser browser)
{
    private const string Parts = "td[data-name=Part]", Statuses = "td[data-name=Status]";

    [BrowserFact]
    public async Task A_gap_in_the_history_leads_to_a_recall_whose_file_and_quarantine_are_of_the_parts_listed()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading", "press", "leak");
        await line.PassAsync(B, "loading");
        await line.UnplugAsync("press");
        await line.Api.UntilAsync("channel.up", line.Head("press").Plug);
        await line.PassAsync(B, "leak");
        await using var tab = await browser.OpenAsync(line.Url(), "history");

        await tab.FollowAsync("Recall at Press A");
        await tab.ExpectAsync(".tally li", "1 seen", "0 uncertain", "1 possible");
        await tab.ExpectAsync(Parts, "SN2", "SN1");
        await tab.ExpectAsync(".status strong", "Complete");
        await tab.ExpectAsync(".notice td[data-name=Why]", "No head");
        await tab.AuditAsync();

        await tab.GoAsync("recall?station=Press A&range=1h");
        await tab.ExpectAsync(".status strong", "Not complete");
        await line.PassAsync(C, "loading", "press");
        var file = await tab.Page.RunAndWaitForDownloadAsync(() => tab.PressAsync("CSV"));
        var rows = await File.ReadAllLinesAsync(await file.PathAsync());
        Assert.Equal(["SN1", "SN2"], rows.Skip(1).Select(row => row.Split(',')[0]).Order());
        await tab.StateAsync("Quarantine them", "Cracked die", "Quarantine");
        await tab.ExpectAsync(Statuses, "Quarantined", "Quarantined");
        await line.Api.ExpectAsync("parts?status=quarantined", "part", "SN1", "SN2");

        await tab.FollowAsync("the open quarantines");
        await tab.ExpectAsync("tbody tr", "Cracked die * Parts at Press A from * Release some Release all");
        await tab.AuditAsync();
        await tab.PressAsync("Release some");
        await tab.Field("Reason").FillAsync("Measured");
        await tab.PressAsync("Release");
        await tab.ExpectAsync("dialog .notice", "Name at least one part.");
        await tab.Field("Parts").FillAsync("SN1\n");
        await tab.PressAsync("Release");
        await line.Api.ExpectAsync("parts?status=quarantined", "part", "SN2");
        await tab.StateAsync("Release all", "Reworked", "Release");
        await tab.ExpectAsync(".empty .what", "No quarantine is open.");
    }

    [BrowserFact]
    public async Task A_part_that_may_have_come_between_two_passes_of_its_carrier_opens_its_own_pass()
    {
        var line = new TestLine(
            TestLine.Dte104("loading", "Loading"),
            TestLine.Dte104("press", "Press"),
            TestLine.Dte104("packing", "Packing"));
        line.Plan = line.Plan with
        {
            Routes = [new Route("main", ["Loading", "Press", "Packing"]) { Loop = true }],
            Parts = new PartSetup { HasSerials = true, StartingStations = ["Loading"] },
        };
        await using var running = await line.UpAsync();
        await line.PassAsync(A, "loading", "press", "packing");

        // Its second pass begins unseen, and its third is under way when Loading sees again.
        await line.UnplugAsync("loading");
        foreach (var reader in (string[])["press", "packing"])
        {
            line.Head(reader).Place(A);
            line.Head(reader).Remove();
            await line.Api.ExpectAsync($"visits?reader={reader}", "departure", "seen", "seen");
        }

        line.Head("loading").Place(A);
        await line.Api.UntilAsync("tag.arrived", line.Head("loading").Plug);
        await line.Api.ExpectAsync("parts", "lastStation", "Packing", "Packing", "Loading");
        await using var tab = await browser.OpenAsync(line.Url(), "recall?station=Loading&range=1h");

        await tab.Page.Locator("tr:has-text('its route may have led it') a.part-name").ClickAsync();

        await tab.ExpectAsync(".identity .notice", "This is an earlier pass *");
        await tab.ExpectAsync("tr:has([data-name=Dwell]) [data-name=Station]", "Packing", "Press");
    }

    [BrowserFact]
    public async Task A_recall_is_made_around_a_part_or_of_a_lot_and_a_viewer_can_only_look()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading", "press");
        await line.PassAsync(B, "loading", "press");
        await line.Api.PostAsync("parts/SN2/contents", """{ "lots": ["L17"] }""");
        await using var tab = await browser.OpenAsync(line.Url(), "part?q=SN1");

        await tab.FollowAsync("Parts like this one");
        await tab.ExpectAsync(Parts, "SN1", "SN2");
        await tab.Field("Station").SelectOptionAsync("Unload");
        await tab.ExpectAsync(".notice", "SN1 was not seen at Unload, *");

        await tab.FollowAsync("With a lot");
        await tab.Field("Lot").PressSequentiallyAsync("L17\n");
        await tab.StateAsync("Quarantine them", "Bad seals", "Quarantine");
        await tab.ExpectAsync("tbody tr", "SN2 Quarantined *");

        line.Lock();
        await tab.Page.Locator(".login [type=password]").PressSequentiallyAsync($"{Keys.Viewer}\n");
        await tab.ExpectAsync(".recall button", "Refresh", "Excel", "CSV", "EPCIS", "Parquet");
        await tab.FollowAsync("SN2");
        await tab.ExpectAsync(".status strong", "Quarantined");
        await tab.ExpectAsync(".loaded button");
    }

    [BrowserFact]
    public async Task A_quarantine_of_a_lot_does_not_claim_the_parts_that_the_lot_was_taken_out_of()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading");
        await line.PassAsync(B, "loading");
        await line.Api.PostAsync("parts/SN1/contents", """{ "lots": ["L17"] }""");
        await line.Api.PostAsync("parts/SN2/contents", """{ "lots": ["L17"] }""");
        await line.Api.PostAsync("parts/SN1/contents/L17", "", method: HttpMethod.Delete);
        await using var tab = await browser.OpenAsync(line.Url(), "recall?by=lot&lot=L17");
        await tab.ExpectAsync(Parts, "SN1", "SN2");

        await tab.PressAsync("Quarantine them");
        await tab.ExpectAsync("dialog > :is(h2, p)", "Quarantine 1 part?", "* does not hold the 1 part that the lot *");
        await tab.Field("Reason").FillAsync("Bad seals");
        await tab.PressAsync("Quarantine");

        await tab.ExpectAsync(".outcome .notice", "They are quarantined, except the 1 part that the lot *");
        await tab.ExpectAsync(Statuses, "In progress", "Quarantined");
    }

    [BrowserFact]
    public async Task As_many_gaps_as_a_recall_gives_do_not_pass_for_all_of_them()
    {
        const string From = "2025-01-01T00:00:00Z", To = "2025-01-02T00:00:00Z";
        var gap = new { station = "Leak", reader = "leak", channel = 1, from = From, to = To, reason = "no-head" };
        var recall = new
        {
            items = Array.Empty<object>(),
            complete = true,
            gaps = Enumerable.Repeat(gap, 1000),
            station = "Leak",
            from = From,
            to = To,
        };
        await using var line = await Works.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "recall");
        await tab.Page.RouteAsync("**/api/v1/recall*", route => route.FulfillAsync(new() { Json = recall }));

        await tab.GoAsync("recall?station=Leak");

        await tab.ExpectAsync(".notice summary", "The first 1*000 gaps in this time");
    }

    [BrowserFact]
    public async Task A_quarantine_that_reaches_into_the_future_says_so()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading", "press");
        await using var tab = await browser.OpenAsync(
            line.Url(), "recall?station=Press A&from=2025-01-01T00:00Z&to=2099-01-01T00:00Z");

        await tab.PressAsync("Quarantine them");

        await tab.ExpectAsync("dialog > :is(h2, p)", "Quarantine 1 part?", "* parts that are still to come are held*");
    }

    [BrowserFact]
    public async Task Imported_parts_are_listed_and_opened_as_such_and_no_quarantine_claims_to_hold_them()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading", "press");
        await line.PassAsync(B, "loading");
        await line.Api.PostAsync(
            "history/imports?source=mes",
            $"""
            time,station,tag,label
            2019-03-01T08:00Z,Press A,E004019999999999,OLD1
            2019-03-01T08:01Z,Press A,{B},SN2
            """);
        await using var tab = await browser.OpenAsync(line.Url(), "recall?station=Press A&range=all");

        await tab.ExpectAsync(".recalled tbody tr", "OLD1 Imported * mes *", "SN2 In progress * mes *", "SN1 *");
        await tab.ExpectAsync(".recall h2", "Parts at Press A from 1 Mar 2019, 09:00:00 to * 2*, *");
        await tab.PressAsync("Quarantine them");
        await tab.ExpectAsync("dialog > :is(h2, p)", "Quarantine 1 part?", "* does not hold the 2 parts that *");
        await tab.Field("Reason").FillAsync("Cracked die");
        await tab.PressAsync("Quarantine");
        await tab.ExpectAsync(Statuses, "Imported", "In progress", "Quarantined");

        await tab.GoAsync("recall?station=Press A&from=2019-03-01&to=2019-03-02");
        await tab.ExpectAsync(".recall button", "Refresh", "Excel", "CSV", "EPCIS", "Parquet");
        await tab.FollowAsync("OLD1");
        await tab.ExpectAsync(".identity :is(h2, .status strong, button)", "OLD1", "Imported");
        await tab.ExpectAsync("td[data-name=Remarks]", "Imported from mes");
    }
}
