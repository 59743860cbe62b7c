using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Simulator;
using FleetManager.Simulator.Traffic;
using FleetManager.Tests.Simulator;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Permits;

public sealed class StandInPlcTests
{
    [Fact]
    public async Task A_part_that_is_refused_goes_through_unworked()
    {
        var host = new Host(allows: (tag, _) => tag == A);
        var plc = new StandInPlc(new TagMemory(), PartSetup.None, host) { AskingStations = ["Leak"] };

        foreach (var (tag, station) in new[] { (A, "Leak"), (B, "Leak"), (B, "Gauge") })
        {
            plc.OnArrival(tag, station);
            await plc.DoAsync(tag, station, new StationWork.Test(Passed: true, Measured: 0.5, IsScrap: false));
            plc.OnDeparture(tag, station);
        }

        Assert.Equal([$"{A} at Leak", $"{B} at Gauge"], host.Said);
    }

    [Theory]
    [InlineData("Leak")]
    [InlineData("Press")]
    public async Task A_part_goes_to_rework_if_it_has_failed_its_test_and_never_otherwise(string backTo)
    {
        await using var plant = SimulatedPlant.Start([Bench.Dte104("unit", "Press", "Leak", "Repair", "Pack")]);
        var route = new Route("main", ["Press", "Leak", "Pack"])
        {
            Results = ["Leak"],
            Rework = [new("Leak", ["Repair"], backTo, Max: 2)],
        };
        var host = new Host(allows: (_, question) => question % 2 == 0);
        var line = new MovingLine(plant, [route])
        {
            Time = new JumpingTime(),
            Plc = new StandInPlc(plant.Memory, PartSetup.None, host) { AskingStations = ["Leak"] },
        };
        Dictionary<TagId, string> lastAt = [];
        List<(string Station, bool HasFailed)> afterLeak = [];
        using var stop = new CancellationTokenSource(Eventually.Limit);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => line.RunAsync(Follow, stop.Token));

        Assert.Equal([("Pack", false), ("Repair", true)], afterLeak.Distinct().Order());

        void Follow(TagMove move)
        {
            if (move.Arrives && lastAt.GetValueOrDefault(move.Tag) == "Leak")
            {
                afterLeak.Add((move.Station, host.Failed.Remove(move.Tag)));
                (afterLeak.Count == 300 ? stop : null)?.Cancel();
            }

            lastAt[move.Tag] = move.Station;
        }
    }

    /// <param name="allows">Gets the tag, and the number of the question.</param>
    private sealed class Host(Func<TagId, int, bool> allows) : IPartHost
    {
        private int _questions;

        public HashSet<TagId> Failed { get; } = [];

        public List<string> Said { get; } = [];

        public Task<bool> MayWorkAsync(TagId tag, string station) => Task.FromResult(allows(tag, _questions++));

        public void Label(TagId tag, string label, string? variant) => Said.Add($"{tag} is {label}");

        public void Report(TagId tag, string station, bool passed, double measured, string? scrapReason)
        {
            Said.Add($"{tag} at {station}");
            if (!passed)
            {
                Failed.Add(tag);
            }
        }
    }
}
