using Akka.TestKit.Xunit2;
using FleetManager.Simulator;
using FleetManager.Testing;
using FleetManager.Tests.Support;
using Xunit.Abstractions;
using static FleetManager.Tests.Resilience.Lines;

namespace FleetManager.Tests.Resilience;

public class BusFaultTests(ITestOutputHelper output) : TestKit(output: output)
{
    [Theory]
    [InlineData(WireFaults.Late | WireFaults.Echo)]
    [InlineData(WireFaults.Interleaved)]
    [InlineData(WireFaults.Corrupt | WireFaults.Echo | WireFaults.SplitWrites)]
    public async Task No_reply_is_credited_to_another_reader(WireFaults faults)
    {
        // One stays empty: its "no tag" must end no visit, and it must be given no neighbour's tag.
        string[] readers = ["left", "empty", "right"];
        await using var line = await SimulatedLine.StartAsync(this, Bus(readers));
        line.Plant.Device("left").WireFaults = faults;
        line.Head("right").Place(B);
        List<(string?, string, bool)> truth = [("right", B, false)];
        await ExpectTruthAsync();

        foreach (var tag in Enumerable.Range(1, 6).Select(number => $"E0040100000000{number:X2}"))
        {
            line.Head("left").Place(tag);
            truth.Add(("left", tag, false));
            await ExpectTruthAsync();
            line.Head("left").Remove(tag);
            truth[^1] = ("left", tag, true);
            await ExpectTruthAsync();
        }

        Task ExpectTruthAsync() => Eventually.PassesAsync(async () => Assert.Equal(
            truth, (await line.VisitsAsync()).Select(visit => (visit.Station, visit.Tag, visit.DepartedAt != null))));
    }

    [Fact]
    public async Task Two_readers_go_on_without_a_gap_while_the_other_six_are_dead()
    {
        string[] readers = [.. Enumerable.Range(0, 8).Select(id => $"r{id}")];
        await using var line = await SimulatedLine.StartAsync(this, Bus(readers));
        var probes = readers.ToDictionary(reader => reader, line.Watch);

        Array.ForEach(readers[2..], dead => line.Reader(dead).PowerOff());
        await Task.WhenAll(readers[2..].Select(dead => probes[dead].ExpectDownAsync("unreachable")));

        foreach (var alive in readers[..2])
        {
            line.Head(alive).Place(A);
            await probes[alive].ExpectArrivalAsync(A);
            line.Head(alive).Remove(A);
            await probes[alive].ExpectDepartureAsync(A);
        }
    }
}
