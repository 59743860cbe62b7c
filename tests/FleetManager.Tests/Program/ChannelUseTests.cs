using FleetManager.Actors;
using FleetManager.Domain.Lines;
using FleetManager.Protocols;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Program;

/// <summary>Filters, inputs, outputs and antennas, on both of the DTE104's protocols.</summary>
public class ChannelUseTests
{
    public static TheoryData<string> Models { get; } = ["dte104-ascii", "dte104-binary"];

    [Fact]
    public async Task A_tag_that_the_filter_keeps_out_is_counted_and_never_journaled()
    {
        await using var line = await UpAsync(Unit("dte104-ascii", Channel(1) with { TagPrefixes = ["E004"] }));

        foreach (var tag in new[] { C, A, C, B })
        {
            line.Head("press").Place(tag);
        }

        await line.Api.ExpectAsync("visits", "tag departure", $"{A} seen", $"{B} -");
        Assert.Equal("2", (await line.Api.GetAsync("readers/press"))["channels"]![0]!.Text("strayReads"));
        Assert.DoesNotContain(await line.Api.ListAsync("events"), e => e.ToJsonString().Contains(C.Hex));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public async Task An_input_gives_an_event_for_each_change_and_none_for_a_restart(string model)
    {
        await using var line = await UpAsync(Unit(model, Channel(3) with { Station = null, Mode = ChannelMode.Input }));

        line.Plant.Device("press").SetInput(3, on: true);
        await line.Api.ExpectEventsAsync("input.", "channel input on", "3 1 true");
        await line.StopAsync();
        await line.UpAsync();
        line.Plant.Device("press").SetInput(3, on: false);

        await line.Api.ExpectEventsAsync("input.", "channel input on", "3 1 true", "3 1 false");
    }

    [Theory]
    [MemberData(nameof(Models))]
    public async Task An_output_is_not_switched_on_again_by_a_reconnect(string model)
    {
        await using var line = await UpAsync(Unit(model, Channel(4) with { Mode = ChannelMode.Output }));
        await line.Api.ExpectPostAsync("readers/press/channels/4/output", new { on = true }, "on", "200 true");
        Assert.True(line.Plant.Device("press").Output(4));

        line.Plant.Device("press").CutConnection();
        await line.Api.ExpectAsync("gaps", "reason", "unreachable");
        await line.Api.ExpectAllUpAsync();

        Assert.False(line.Plant.Device("press").Output(4));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public async Task An_antenna_that_is_off_is_a_gap_and_no_departure(string model)
    {
        await using var line = await UpAsync(Unit(model, Channel(1)));
        line.Head("press").Place(A);
        await line.Api.ExpectAsync("visits", "tag", $"{A}");

        await line.Api.ExpectPostAsync("readers/press/channels/1/antenna", new { on = false }, "on", "200 false");
        await line.Api.ExpectAsync("gaps", "reason to", "antenna-off -");
        await line.Api.ExpectPostAsync("readers/press/channels/1/antenna", new { on = true }, "on", "200 true");

        await line.Api.ExpectAllUpAsync();
        await line.Api.ExpectAsync("visits", "tag departure", $"{A} -");
    }

    private static ChannelPlan Channel(int number) => new(number, "Press", TimeSpan.Zero);

    private static ReaderPlan Unit(string model, ChannelPlan channel) =>
        Dte104("press") with { Model = ReaderModels.Find(model)!, Channels = [channel] };
}
