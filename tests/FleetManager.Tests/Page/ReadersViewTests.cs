using FleetManager.Tests.Access;
using FleetManager.Tests.Outputs;
using FleetManager.Tests.Support;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

[Collection(nameof(Browser))]
public class ReadersViewTests(Browser browser)
{
    private const string Read = "readers/press/channels/1/read";

    [BrowserFact]
    public async Task A_reader_in_trouble_is_found_with_its_diagnostic_and_its_outage()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "readers");
        await tab.ExpectAsync("td[data-name=Reader]", "spare", "packing", "press", "loading");

        await line.UnplugAsync("press");
        await tab.Page.GetByLabel("Only those with a problem").CheckAsync();
        await tab.ExpectAsync("tbody tr", $"press Online since * dte104-ascii * 1 · {Hall.Press}: down F4FE9000: *");

        await tab.FollowAsync("press");
        await tab.ExpectAsync("td[data-name=Diagnostics]", "F4FE9000 *");
        await tab.ExpectAsync("td[data-name='Blind for']", "* so far");
    }

    [BrowserFact]
    public async Task A_write_asks_first_naming_the_tag_and_editing_the_text_keeps_the_other_bytes()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await ReadTagAsync(line, stored: "00FF3C623E80");
        await Assertions.Expect(tab.Field("Text")).ToHaveValueAsync("··<b>·");

        // The first of two like dots goes, and a letter of two bytes takes its place.
        await tab.Field("Text").PressAsync("Control+Home");
        await tab.Field("Text").PressAsync("Delete");
        await tab.Page.Keyboard.InsertTextAsync("é");
        await Assertions.Expect(tab.Field("Hex")).ToHaveValueAsync("C3 A9 FF 3C 62 3E 80");

        await tab.PressAsync("Write…");
        await tab.ExpectAsync("dialog p", $"This replaces bytes 0 to 6 of the tag {A}. *");
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.ExpectAsync("dialog");
        await line.Api.ExpectPostAsync(Read, new { offset = 0, length = 6 }, "data", "200 00FF3C623E80");

        await tab.PressAsync("Write…");
        await tab.PressAsync("Write");
        await tab.ExpectAsync(".notice", $"Wrote 7 bytes to {A}, and read them back.");
        await line.Api.ExpectPostAsync(Read, new { offset = 0, length = 7 }, "data", "200 C3A9FF3C623E80");
    }

    [BrowserFact]
    public async Task What_was_read_from_one_tag_is_not_written_to_the_next_and_odd_hex_is_not_written_at_all()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await ReadTagAsync(line, stored: "010203040506");

        await tab.Field("Hex").FillAsync("A 1");
        await Assertions.Expect(tab.Button("Write…")).ToBeDisabledAsync();
        await tab.Field("Hex").FillAsync("0xa1");
        line.Head("press").Place(B);
        await tab.ExpectAsync("td[data-name=Sees]", B.Hex);
        await tab.PressAsync("Write…");
        await tab.PressAsync("Write");

        await tab.ExpectAsync(".notice.bad", $"*{B}*");
        await line.Api.ExpectEventsAsync("command.ended", "outcome", "ok", "wrong-tag");
    }

    [BrowserFact]
    public async Task An_output_is_switched_and_a_destructive_command_asks_first_naming_the_tag()
    {
        await using var line = await TestLine.UpAsync(TestLine.Sygole("paint", 1, "Paint"));
        line.Head("paint").Place(A);
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=paint");

        await tab.Field("number (optional)").FillAsync("2");
        await tab.PressAsync("Switch output on");
        await tab.ExpectAsync(".notice", "Switched output 2 on.");
        Assert.Equal((false, true), (line.Plant.Device("paint").Output(1), line.Plant.Device("paint").Output(2)));

        await tab.ExpectAsync("td[data-name=Sees]", A.Hex);
        await tab.Field("Command").SelectOptionAsync("erase");
        await tab.Button("Run erase…").WaitForAsync();
        await tab.Field("offset").FillAsync("4");
        await tab.Field("length").FillAsync("2");
        await tab.Field("value (optional)").FillAsync("5A");
        await tab.PressAsync("Run erase…");
        await tab.ExpectAsync("dialog p:last-child", $"It is aimed at the tag {A}, and is refused for any other.");
        await tab.PressAsync("Run erase");

        await line.Api.ExpectEventsAsync("command.ended", "command outcome", "output ok", "erase ok");
        await line.Api.ExpectPostAsync(
            "readers/paint/channels/1/read", new { offset = 4, length = 2 }, "data", "200 5A5A");
    }

    [BrowserFact]
    public async Task A_command_that_stops_tracking_asks_first_though_it_needs_no_confirmation()
    {
        await using var line = await TestLine.UpAsync(TestLine.Sygole("paint", 0, "Paint"));
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=paint&command=reset");

        await tab.PressAsync("Run reset…");
        await tab.ExpectAsync("dialog strong", "It can stop tracking at Paint.");
        await line.Api.ExpectEventsAsync("command.", "command");
        await tab.PressAsync("Run reset");

        await line.Api.ExpectEventsAsync("command.", "command", "reset", "reset");
    }

    [BrowserFact]
    public async Task The_wire_trace_is_watched_saved_and_stopped()
    {
        await using var line = await Hall.UpAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=press");

        await tab.PressAsync("Start the trace");
        await tab.Button("Stop the trace").WaitForAsync();
        line.Head("press").Place(A);
        await tab.ExpectAsync(".trace", $"*{A}*");
        var saved = await tab.Page.RunAndWaitForDownloadAsync(() => tab.PressAsync("Save"));
        await tab.ExpectAsync(".notice", "Saved press.trace. It lacks the start of a connection, *");
        await tab.PressAsync("Stop the trace");

        Assert.Contains(A.Hex, await File.ReadAllTextAsync(await saved.PathAsync()), StringComparison.Ordinal);
        await tab.Button("Start the trace").WaitForAsync();
    }

    [BrowserFact]
    public async Task A_failing_webhook_shows_its_lag_and_its_error_which_stays_once_it_has_passed()
    {
        using var hook = new Hook();
        var accept = hook.Answer;
        hook.Answer = Hook.Status(500);
        await using var line = new TestLine(TestLine.Dte104("press", "Press"));
        await line.FeedAsync(hook.Settings);
        await using var tab = await browser.OpenAsync(line.Url(), "readers");
        const string Row = "tr:has([data-name=Lag])";
        await tab.ExpectAsync(Row, "out http://* Offline since * *s 0 *500*");

        hook.Answer = accept;

        await tab.ExpectAsync(Row, "out http://* Online since * None * *500* and over since");
    }

    private async Task<Tab> ReadTagAsync(TestLine line, string stored)
    {
        line.Head("press").Place(A);
        await line.Api.ExpectPostAsync(
            "readers/press/channels/1/write", new { offset = 0, data = stored }, "tag", $"200 {A}");
        var tab = await browser.OpenAsync(line.Url(), "readers?name=press");
        await tab.Field("Length").FillAsync("6");
        await tab.PressAsync("Read");
        await tab.ExpectAsync(".notice", $"Read 6 bytes from {A}.");
        return tab;
    }
}
