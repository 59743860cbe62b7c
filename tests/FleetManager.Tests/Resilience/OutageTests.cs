using Akka.TestKit.Xunit2;
using FleetManager.Testing;
using FleetManager.Tests.Support;
using Xunit.Abstractions;
using static FleetManager.Tests.Resilience.Lines;

namespace FleetManager.Tests.Resilience;

public class OutageTests(ITestOutputHelper output) : TestKit(output: output)
{
    [Fact]
    public async Task Every_model_that_loses_power_has_one_gap_from_its_last_contact_and_is_set_up_again()
    {
        string[] all = [.. Units, .. Heads];
        await using var line = await SimulatedLine.StartAsync(this, Of(all));

        var stories = await Story.TellAsync(
            line, all, at => at.Reader.PowerOff(), "unreachable", at => at.Reader.PowerOn());

        // Silence takes two seconds to notice, and they belong to the gap.
        Assert.All(stories, story => Assert.True(story.Backdated > TimeSpan.FromSeconds(1), $"{story.Backdated}"));
        await ExpectOneConnectionEachAsync(line, all);
    }

    [Fact]
    public async Task A_unit_that_holds_our_dead_connection_is_tried_until_it_lets_go()
    {
        await using var line = await SimulatedLine.StartAsync(this, Of(Units));
        var units = Units.Select(line.Plant.Device).ToList();

        await Story.TellAsync(line, Units, at => at.Hardware.HoldDeadConnection(), "unreachable", async _ =>
        {
            // We have hung up the old connection, and keep none of those that were turned away.
            await Eventually.PassesAsync(() => Assert.All(
                units, unit => Assert.True(unit is { Refusals: >= 2, OpenConnections: 0 }, unit.Name)));
            units.ForEach(unit => unit.CutConnection());
        });

        await ExpectOneConnectionEachAsync(line, Units);
    }

    [Fact]
    public async Task A_pulled_cable_is_one_gap()
    {
        await using var line = await SimulatedLine.StartAsync(this, Of(Units));

        await Story.TellAsync(line, Units, at => at.Reader.PullCable(), "unreachable", at => at.Reader.PlugCable());

        await ExpectOneConnectionEachAsync(line, Units);
    }

    [Fact]
    public async Task Garbage_is_one_gap_and_no_tag()
    {
        await using var line = await SimulatedLine.StartAsync(this, Of(Units));

        await Story.TellAsync(
            line, Units, at => at.Reader.StartGarbage(), "unreachable", at => at.Reader.StopGarbage());

        Assert.Equal(2 * Units.Length, (await line.VisitsAsync()).Count);
    }

    [Fact]
    public async Task A_swapped_head_has_a_gap_while_its_master_keeps_its_connection()
    {
        await using var line = await SimulatedLine.StartAsync(this, Of(Heads));

        // Connections are not counted, since a slow parameter brings a second one to an HTTP master for a moment.
        var kept = Heads.ToDictionary(head => head, head => line.Plant.Device(head).Link.OldestHost!);

        await Story.TellAsync(line, Heads, at => at.Head.Unplug(), "no-head", at => at.Head.Plug());

        Assert.All(Heads, head => Assert.True(kept[head].IsOpen, head));
        await ExpectOneConnectionEachAsync(line, Heads);
    }

    [Fact]
    public async Task A_master_that_restarts_at_once_gives_each_head_a_gap_and_no_second_visit()
    {
        await using var line = await SimulatedLine.StartAsync(this, Of(Heads));
        var probes = Heads.ToDictionary(head => head, line.Watch);
        Array.ForEach(Heads, head => line.Head(head).Place(A));
        await Task.WhenAll(probes.Values.Select(probe => probe.ExpectArrivalAsync(A)));

        foreach (var master in MasterKinds.Select(master => line.Reader(HeadsOn(master).First())))
        {
            master.PowerOff();
            master.PowerOn();
        }

        foreach (var (head, probe) in probes)
        {
            await probe.ExpectDownAsync();
            var next = await probe.Probe.FishForMessageAsync<LineEvent>(
                each => each.Type != "channel.down", Eventually.Limit);
            Assert.Equal("channel.up", next.Type);
            line.Head(head).Remove(A);
            Assert.False((await probe.ExpectDepartureAsync(A)).Inferred);
        }

        Assert.All(await line.VisitsAsync(), visit => Assert.NotEqual(TimeSpan.Zero, visit.Unobserved));
        await ExpectOneConnectionEachAsync(line, Heads);
    }

    private static Task ExpectOneConnectionEachAsync(SimulatedLine line, string[] readers) => Eventually.PassesAsync(
        () => Assert.All(readers, reader => Assert.Equal(1, line.Plant.Device(reader).OpenConnections)));
}
