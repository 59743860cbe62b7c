using FleetManager.Protocols.Tracing;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using Microsoft.Playwright;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

/// <summary>A reader's buttons do what they say, or say that they have not.</summary>
[Collection(nameof(Browser))]
public class ReaderActionTests(Browser browser)
{
    private const string Channel = "readers/paint/channels/1";
    private const string Editor = ".card:has(.panes)";

    [BrowserFact]
    public async Task A_mistyped_number_switches_nothing_and_off_follows_an_on_that_is_pending()
    {
        await using var line = await PaintAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=paint");
        var holdup = await Holdup.OfAsync(tab, $"/api/v1/{Channel}/output");

        await tab.Field("number (optional)").PressSequentiallyAsync("3-");
        await tab.PressAsync("Switch output on");
        await tab.Field("number (optional)").FillAsync("3");
        await tab.PressAsync("Switch output on");
        await tab.PressAsync("Switch output off");
        await holdup.ReleaseAsync();

        await tab.ExpectAsync(".notice", "Switched output 3 off.");
        await line.Api.ExpectEventsAsync("command.ended", "outcome", "ok", "ok");
        Assert.Equal((false, false), (line.Plant.Device("paint").Output(1), line.Plant.Device("paint").Output(3)));
    }

    [BrowserFact]
    public async Task A_write_with_no_answer_is_given_up_after_a_minute_as_of_unknown_outcome_and_the_next_goes_ahead()
    {
        await using var line = await PaintAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=paint");
        var holdup = await Holdup.OfAsync(tab, $"/api/v1/{Channel}/output");
        await tab.Page.EvaluateAsync(
            """
            () => {
              const timeout = AbortSignal.timeout.bind(AbortSignal);
              AbortSignal.timeout = (ms) => {
                const minute = new AbortController();
                window.endMinute = ms === 60_000 ? () => minute.abort() : window.endMinute;
                return AbortSignal.any([minute.signal, timeout(ms)]);
              };
            }
            """);

        await tab.PressAsync("Switch output off");
        await tab.PressAsync("Switch output on");
        await Eventually.PassesAsync(() => Assert.Equal(1, holdup.Count));
        holdup.End();
        await tab.Page.EvaluateAsync("endMinute()");

        await tab.ExpectAsync(
            ".notice", "No answer came, so this may or may not have been done. *", "Switched the output on.");
        await line.Api.ExpectEventsAsync("command.ended", "outcome", "ok");
    }

    [BrowserFact]
    public async Task Bytes_go_only_to_the_tag_and_the_offset_for_which_they_were_meant()
    {
        await using var line = await PaintAsync();
        line.Head("paint").Place(A);
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=paint");
        await tab.ExpectAsync("td[data-name=Sees]", A.Hex);

        await tab.Field("Text").PressSequentiallyAsync("ad");
        line.Head("paint").Place(B);
        await tab.ExpectAsync($"{Editor} option:checked", $"{A} (gone)");

        await tab.Field("Text").PressAsync("ArrowLeft");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Assertions.Expect(tab.Field("Hex")).ToHaveValueAsync("61 0A 64");
        await tab.Page.Keyboard.TypeAsync("c");
        await Assertions.Expect(tab.Field("Hex")).ToHaveValueAsync("61 0A 63 64");

        // A write that is confirmed during a read waits for it.
        await tab.Field("Tag").First.SelectOptionAsync(B.Hex);
        var holdup = await Holdup.OfAsync(tab, $"/api/v1/{Channel}/read");
        await tab.PressAsync("Read");
        await tab.PressAsync("Write…");
        await tab.PressAsync("Write");
        await holdup.ReleaseAsync();
        await tab.ExpectAsync(".notice", $"Wrote 4 bytes to {B}, and read them back.");
        await Assertions.Expect(tab.Field("Hex")).ToHaveValueAsync("61 0A 63 64");

        await tab.Field("Length").FillAsync("2");
        await tab.PressAsync("Read");
        await Assertions.Expect(tab.Field("Hex")).ToHaveValueAsync("61 0A");
        await tab.Field("Offset").FillAsync("8");
        await Assertions.Expect(tab.Button("Write…")).ToBeDisabledAsync();

        // The device writes, and its reply is lost.
        const byte WriteCommand = 0x12;
        line.Plant.Device("paint").Rewrite = frame => frame[2] == WriteCommand ? [] : frame;
        await tab.Field("Hex").FillAsync("01 02 03 04");
        await tab.PressAsync("Write…");
        await tab.PressAsync("Write");
        await tab.ExpectAsync($"{Editor} .notice.bad", "* The tag may have changed. Read it before you go on.");
    }

    [BrowserFact]
    public async Task A_command_stays_in_the_trace_through_idle_polls_and_the_saved_trace_is_replayed()
    {
        await using var line = await PaintAsync();
        await using var tab = await browser.OpenAsync(line.Url(), "readers?name=paint");
        await tab.PressAsync("Trace a new connection…");
        await tab.PressAsync("Reconnect");
        await tab.ExpectAsync(".trace", "*connect sygole-hf*tags 1 []*");
        await line.Api.ExpectAllUpAsync();
        await line.Api.ExpectPostAsync($"{Channel}/output", new { on = true }, "on", "200 true");

        await Eventually.PassesAsync(async () => Assert.Matches(
            @"(?s)! output 1 on=true.* = .*# ([2-9]\d\d|\d{4,}) not shown",
            await tab.Page.Locator(".trace").InnerTextAsync()));
        var saved = await tab.Page.RunAndWaitForDownloadAsync(() => tab.PressAsync("Save"));

        await tab.ExpectAsync(".notice", "Saved paint.trace, with every line. It can be replayed.");
        var replay = TraceReplay.Play(await File.ReadAllTextAsync(await saved.PathAsync()));
        Assert.Equal((null, true), (replay.Fault, replay.Lines > 200));
    }

    private static Task<TestLine> PaintAsync() => TestLine.UpAsync(TestLine.Sygole("paint", 1, "Paint"));
}
