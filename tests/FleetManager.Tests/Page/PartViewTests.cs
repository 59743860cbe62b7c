using FleetManager.Domain.Lines;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class PartViewTests(Browser browser)
{
    [BrowserFact]
    public async Task A_part_is_found_by_a_piece_of_its_id_or_label_and_each_scan_replaces_the_last()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        await line.PassAsync(B, "loading", "press");
        await line.LabelAsync(B, "Größe/7 <b>");
        await using var tab = await browser.OpenAsync(line.Url(), "part");
        await tab.ExpectAsync("td[data-name=Status]", "In progress", "In progress");

        await tab.Page.Keyboard.TypeAsync("4c5f\n");
        await tab.ExpectAsync(".identity h2", A.Hex);
        await tab.ExpectAsync(".inexact", $"No part is called “4c5f”. This is {A}, the only one that has it in *");
        await tab.Page.Keyboard.TypeAsync($"{B}\n");
        await tab.ExpectAsync(".identity h2", "Größe/7 <b>");
        await tab.ExpectAsync(".inexact");
        await tab.Page.GoBackAsync();
        await tab.ExpectAsync(".identity h2", A.Hex);
        await tab.Page.Keyboard.TypeAsync("e/7\n");
        await tab.ExpectAsync(".identity h2", "Größe/7 <b>");
        await tab.ExpectAsync(".facts > div", $"Now Left {Hall.Press} at *", "Next Packing", "Route main", $"Tag {B}");
        await tab.Page.Keyboard.TypeAsync("nothing\n");
        await tab.ExpectAsync(".empty .what", "Nothing matches “nothing”.");
        await line.LabelAsync(A, "nothing");
        await tab.ExpectAsync(".identity h2", "nothing");
        await tab.Page.Keyboard.TypeAsync("E00401\n");
        await tab.ExpectAsync("td[data-name=Tag]", B.Hex, A.Hex);

        await tab.FollowAsync(A.Hex);
        await tab.ExpectAsync(".identity h2", "nothing");
    }

    [BrowserFact]
    public async Task A_scanner_works_in_any_view()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), "readers");
        await tab.ExpectAsync("h1", "Readers");

        // All in one go, since a busy machine would pause between real keys as no scanner does.
        await tab.Page.EvaluateAsync(
            """
            (id) => [...id, 'Enter'].map((key) => new KeyboardEvent('keydown', { key, bubbles: true }))
              .forEach((event) => document.body.dispatchEvent(event))
            """,
            A.Hex);

        await tab.ExpectAsync(".identity h2", A.Hex);
    }

    [BrowserFact]
    public async Task A_path_shows_what_was_seen_what_may_have_been_and_its_deviations_in_words()
    {
        await using var line = await Hall.UpAsync();
        await line.UnplugAsync("press");
        await line.PassAsync(A, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), $"part?tag={A}");
        await tab.ExpectAsync(
            ".facts > div:has(.badge)", $"Since then Uncertain It may have reached {Hall.Press} unseen, in a gap.");
        Assert.Equal(["seen", "gap maybe", ""], await LanesAsync(tab));

        await line.UnplugAsync("packing");
        line.Head("packing").Place(A);
        line.Head("packing").Plug();

        await tab.ExpectAsync(
            "tr:has([data-name=Dwell])",
            $"Packing * – * unseen, in a gap Not seen to leave yet Unconfirmed Not seen at {Hall.Press}, which was "
            + "blind for a time. It may well have been there.",
            "Loading * ms");
        Assert.Equal(["seen", "gap unconfirmed", "gap seen maybe"], await LanesAsync(tab));
    }

    [BrowserFact]
    public async Task A_part_is_never_drawn_at_a_station_before_it_was_loaded_or_after_it_was_packed()
    {
        await using var line = await Hall.UpAsync();

        // One gap at the press begins before the part is loaded, and another ends after it is packed.
        await line.UnplugAsync("press");
        await line.PassAsync(A, "loading");
        line.Head("press").Place(A);
        await line.Api.UntilAsync("tag.arrived", line.Head("press").Plug);
        await line.Api.UntilAsync("channel.down", line.Head("press").Unplug);
        line.Head("press").Remove();
        await line.PassAsync(A, "packing");
        await using var tab = await browser.OpenAsync(line.Url(), $"part?tag={A}");
        async Task ExpectBetweenLoadingAndPackingAsync()
        {
            await tab.ExpectAsync(
                "tr:has([data-name=Dwell]):nth-child(2)", $"{Hall.Press} * unseen, in a gap * unseen, in a gap*");
            var (seen, maybe) = (await SpansAsync(tab, "seen"), await SpansAsync(tab, "maybe"));
            Assert.Equal(2, maybe.Length);
            Assert.InRange(maybe[0][0], seen[0][1], 1);
            Assert.InRange(maybe[1][1], 0, seen[^1][0]);
        }

        await ExpectBetweenLoadingAndPackingAsync();
        await line.Api.UntilAsync("tag.departed", line.Head("press").Plug);
        await tab.Page.ReloadAsync();
        await ExpectBetweenLoadingAndPackingAsync();
    }

    [BrowserFact]
    public async Task A_label_is_set_and_taken_off_only_for_the_part_shown_and_the_next_scan_is_a_search()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        await line.PassAsync(B, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), $"part?tag={A}");

        await tab.PressAsync("Give it a label");
        await tab.Field("New label").PressSequentiallyAsync("SN 1042\n");
        await tab.ExpectAsync(".identity h2", "SN 1042");
        await tab.Page.Keyboard.TypeAsync($"{B}\n");
        await tab.ExpectAsync(".identity h2", B.Hex);

        await tab.GoAsync($"part?tag={A}&label=SN 1042");
        await tab.PressAsync("Take the label off");
        await line.LabelAsync(A, "SN 1043");
        await tab.PressAsync("Take it off");
        await tab.ExpectAsync("dialog .notice", "Nothing was changed: the tag has got the label “SN 1043” meanwhile*");
        await tab.PressAsync("Cancel");
        await tab.ExpectAsync(".facts dd:has(.id)", $"{A} It no longer has this label.");
        Assert.Equal(0, await tab.Button("Take the label off").CountAsync());

        await tab.GoAsync($"part?tag={A}&label=SN 1043");
        await tab.PressAsync("Take the label off");
        await tab.PressAsync("Take it off");
        await line.Api.ExpectAsync("events?type=label.set", "label", "SN 1042", "SN 1043", "-");
    }

    [BrowserFact]
    public async Task A_link_to_an_earlier_pass_of_a_carrier_opens_that_pass_and_never_acts_on_the_present_part()
    {
        const string Stations = "tr:has([data-name=Dwell]) [data-name=Station]";
        var line = new TestLine(TestLine.Dte104("loading", "Loading"), TestLine.Dte104("packing", "Packing"));
        line.Plan = line.Plan with
        {
            Routes = [new Route("main", ["Loading", "Packing"]) { Loop = true }],
            Parts = new PartSetup { HasSerials = true, StartingStations = ["Loading"] },
        };
        await using var running = await line.UpAsync();
        List<string> departures = [];
        foreach (var reader in new[] { "loading", "packing", "loading", "packing", "loading" })
        {
            line.Head(reader).Place(A);
            line.Head(reader).Remove();
            departures.Add("seen");
            await line.Api.ExpectAsync("visits", "departure", [.. departures]);
        }

        await using var tab = await browser.OpenAsync(line.Url(), "history");
        var links = tab.Page.Locator("td[data-name=Part] a");
        await links.Nth(2).ClickAsync();
        await tab.ExpectAsync(
            ".identity :is(.notice, .status strong, button)", "This is an earlier pass *", "Finished");
        await tab.ExpectAsync(Stations, "Packing", "Loading");

        await tab.GoAsync("history");
        await links.First.ClickAsync();
        await tab.ExpectAsync(".identity :is(.notice, .status strong)", "In progress");

        await line.LabelAsync(A, "SN1");
        await line.Api.ExpectAsync("visits?label=SN1", "station", "Loading");
        await line.Api.UntilAsync("tag.arrived", () => line.Head("packing").Place(A));
        line.Head("packing").Remove();
        await line.Api.ExpectAsync("visits?label=SN1", "departure", "seen", "seen");
        line.Head("loading").Place(A);
        await tab.ExpectAsync(".identity :is(h2, .status strong)", "SN1", "Finished");
        await tab.ExpectAsync(Stations, "Packing", "Loading");
    }

    [BrowserFact]
    public async Task A_parts_status_and_route_follow_all_that_people_say_about_it()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading", "leak");
        await line.PassAsync(B, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), "part?q=SN1");
        Task ExpectStatusAsync(string status) => tab.ExpectAsync(".status strong", status);
        await ExpectStatusAsync("Nonconforming");
        await tab.ExpectAsync(
            ".diagram > li",
            "Loading Seen",
            "Press A Skipped or Press B Skipped",
            "Leak Seen needs a result Rework, 2× at most Repair* back to Leak",
            "Unload Next");

        await tab.StateAsync("Accept", "Pressed by hand", "Accept it");
        await tab.PressAsync("Report a result");
        await tab.Field("Result").SelectOptionAsync("Passed");
        await tab.Field("Values").FillAsync("rate = 0.2\nrig=007");
        await tab.AuditAsync();
        await tab.PressAsync("Report it");
        await tab.ExpectAsync("td[data-name=Values]", "rate 0.2 rig 007");
        await ExpectStatusAsync("In progress");

        await tab.PressAsync("Add contents");
        await tab.Field("Parts").FillAsync("SN2");
        await tab.Field("Lots").FillAsync("L/17");
        await tab.PressAsync("Record it");
        await tab.Page.Locator("tr:has-text('Lot L/17') button").ClickAsync();
        await tab.PressAsync("Take it out");
        await tab.ExpectAsync("td[data-name=Item]", "SN2");

        await tab.StateAsync("Quarantine", "Runs <b>", "Quarantine it");
        await tab.ExpectAsync(".status p", "Quarantined *", "Runs <b> * Release");
        await tab.AuditAsync();
        await tab.StateAsync("Release", "Sound", "Release it");
        await tab.StateAsync("Scrap", "Cracked", "Scrap it");
        await ExpectStatusAsync("Scrapped");
        await tab.StateAsync("Undo the scrapping", "Wrong part", "Undo it");
        await ExpectStatusAsync("In progress");

        await tab.PressAsync("Correct the label");
        await tab.Field("Right label").FillAsync("SN2");
        await tab.Field("Reason").FillAsync("Mistyped");
        await tab.PressAsync("Correct it");
        await tab.ExpectAsync("dialog .notice", "Another part has the label 'SN2'*");
        await tab.Field("Right label").FillAsync("SN9");
        await tab.PressAsync("Correct it");
        await tab.ExpectAsync(
            "td[data-name=Reason]:has(.words)",
            "Mistyped", "Wrong part", "Cracked", "Sound", "Runs <b>", "Pressed by hand");
        await tab.FollowAsync("SN2");
        await tab.ExpectAsync(".facts > div:has(.part-name)", "In SN9");
        await tab.GoAsync("part?q=SN1");
        await tab.ExpectAsync(".identity > :is(h2, .hint)", "SN9", "Its label was corrected from “SN1”.");
    }

    [BrowserFact]
    public async Task A_boxs_release_says_that_it_frees_its_parts_and_one_with_a_lot_can_be_released_alone()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading");
        await line.PassAsync(B, "loading");
        await line.Api.PostAsync("parts/SN1/contents", """{ "lots": ["L17"] }""");
        await line.Api.PostAsync("parts/SN2/contents", """{ "parts": ["SN1"] }""");
        await line.Api.PostAsync("quarantines", """{ "parts": ["SN2"], "reason": "Dropped" }""");
        await using var tab = await browser.OpenAsync(line.Url(), "part?q=SN2");

        await tab.PressAsync("Release");
        await tab.ExpectAsync("dialog > p", "* stay held, except those that are held only for being in it.");
        await tab.PressAsync("Cancel");

        await tab.FollowAsync("SN1");
        await tab.ExpectAsync(".identity h2", "SN1");
        await tab.StateAsync("Release", "Sound", "Release it");
        await line.Api.ExpectAsync("parts?status=quarantined", "part", "SN2");
    }

    [BrowserFact]
    public async Task A_result_is_reported_as_chosen_although_the_browser_has_translated_the_page()
    {
        await using var line = await Works.UpAsync();
        await line.PassAsync(A, "loading", "press", "leak");
        await using var tab = await browser.OpenAsync(line.Url(), "part?q=SN1");
        await tab.PressAsync("Report a result");
        await tab.Field("Result").Locator("option").Nth(1).EvaluateAsync("(option) => { option.text = 'Bestanden'; }");

        await tab.Field("Result").SelectOptionAsync("Bestanden");
        await tab.PressAsync("Report it");

        await tab.ExpectAsync("td[data-name=Result]", "Passed");
    }

    private static Task<string[]> LanesAsync(Tab tab) => tab.Page.Locator(".lane").EvaluateAllAsync<string[]>(
        "(lanes) => lanes.map((lane) => [...lane.children].map((mark) => mark.classList[1]).join(' '))");

    /// <summary>Where each mark of a kind begins and ends, as shares of the timeline.</summary>
    private static Task<double[][]> SpansAsync(Tab tab, string kind) =>
        tab.Page.Locator($".lane .{kind}").EvaluateAllAsync<double[][]>(
            "(marks) => marks.map(({ style }) => ['--from', '--to'].map((end) => +style.getPropertyValue(end)))");
}
