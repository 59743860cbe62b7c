using System.Diagnostics;
using FleetManager.Domain;
using FleetManager.Simulator;

namespace FleetManager.Benchmark.Speed;

/// <summary>All heads see tags come and go as fast as the wire takes them.</summary>
internal static class Burst
{
    public const string Measure = "Burst until a query has it, events/s";

    /// <param name="seed">Chooses the tags, which the line must not have seen yet.</param>
    /// <returns>Events a second, from the first byte sent until the history has the last visit of every head.</returns>
    public static async Task<double> MeasureAsync(IContender line, int events, int seed = 1)
    {
        // Each unit is a lane, whose own tags pass its heads in order.
        var random = new Random(seed);
        TagId NewTag() => TagId.Parse($"E004{random.NextInt64(1L << 48):X12}");
        var rounds = (events + (2 * line.Heads.Count) - 1) / (2 * line.Heads.Count);
        var lanes = line.Heads.Chunk(UnitBank.HeadsPerUnit)
            .Select(heads => (heads, Tags: Enumerable.Range(0, rounds).Select(_ => NewTag()).ToList()))
            .ToList();

        var before = await line.CountVisitsAsync();

        // Real units would not take the program's cores to make their frames.
        var recordings = lanes.ConvertAll(
            lane => (lane.heads[0].Device, Frames: lane.heads[0].Device.Record(() => Pass(lane.Tags, lane.heads))));
        var clock = Stopwatch.StartNew();
        recordings.ForEach(unit => unit.Device.Play(unit.Frames));

        var visits = rounds * line.Heads.Count;
        await line.UntilQueryableAsync([.. lanes.Select(lane => lane.Tags[^1])], 2 * (before + visits));
        var seconds = clock.Elapsed.TotalSeconds;

        await line.ExpectVisitsAsync(before + visits);
        return 2 * visits / seconds;
    }

    private static void Pass(List<TagId> tags, SimulatedHead[] heads)
    {
        foreach (var tag in tags)
        {
            foreach (var head in heads)
            {
                head.Place(tag);
                head.Remove();
            }
        }
    }
}
