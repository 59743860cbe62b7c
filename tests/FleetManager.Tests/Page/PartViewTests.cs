using FleetManager.Tests.Access;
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
        await tab.ExpectAsync(".empty .what", "Which part?");

        await tab.Page.Keyboard.TypeAsync("4c5f\n");
        await tab.ExpectAsync(".identity h2", A.Hex);
        await tab.Page.Keyboard.TypeAsync("e/7\n");
        await tab.ExpectAsync(".identity h2", "Größe/7 <b>");
        await tab.ExpectAsync(".facts > div", $"Now Left {Hall.Press} at *", "Next Packing", "Route main", $"Tag {B}");
        await tab.Page.Keyboard.TypeAsync("nothing\n");
        await tab.ExpectAsync(".empty .what", "Nothing matches “nothing”.");
        await tab.Page.Keyboard.TypeAsync("E00401\n");
        await tab.ExpectAsync("td[data-name=Tag]", B.Hex, A.Hex);

        await tab.FollowAsync(A.Hex);
        await tab.ExpectAsync(".identity h2", A.Hex);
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

        await line.UnplugAsync("packing");
        line.Head("packing").Place(A);
        line.Head("packing").Plug();

        await tab.ExpectAsync(
            "tbody tr",
            $"Packing * – * unseen, in a gap Not seen to leave yet Unconfirmed Not seen at {Hall.Press}, which was "
            + "blind for a time. It may well have been there.",
            "Loading * ms");
        var lanes = await tab.Page.Locator(".lane").EvaluateAllAsync<string[]>(
            "(lanes) => lanes.map((lane) => [...lane.children].map((mark) => mark.classList[1]).join(' '))");
        Assert.Equal(["seen", "gap unconfirmed", "gap seen maybe"], lanes);
    }

    [BrowserFact]
    public async Task A_label_can_be_set_on_the_part()
    {
        await using var line = await Hall.UpAsync();
        await line.PassAsync(A, "loading");
        await using var tab = await browser.OpenAsync(line.Url(), $"part?tag={A}");

        await tab.Page.GetByText("Give it a label").ClickAsync();
        await tab.Field("New label").FillAsync("SN 1042");
        await tab.PressAsync("Set the label");

        await tab.ExpectAsync(".identity h2", "SN 1042");
    }
}
