using System.Diagnostics;
using FleetManager.Domain;

namespace FleetManager.Benchmark;

/// <summary>All heads see tags come and go as fast as the wire takes them.</summary>
internal static class Burst
{
    /// <returns>Events a second, from the first byte sent until the history has the last visit of every head.</returns>
    public static async Task<double> MeasureAsync(IContender line, int events)
    {
        var rounds = Math.Max(1, events / 2 / line.Heads.Count);

        // Each tag passes every head, as on a real line, so the index of tags is written all over.
        var random = new Random(1);
        var tags = Enumerable.Range(0, rounds).Select(_ => TagId.Parse($"E004{random.NextInt64(1L << 48):X12}"))
            .ToList();

        var clock = Stopwatch.StartNew();
        foreach (var head in line.Heads)
        {
            foreach (var tag in tags)
            {
                head.Place(tag);
                head.Remove();
            }
        }

        await line.UntilQueryableAsync(tags[^1], 2 * rounds * line.Heads.Count);
        var seconds = clock.Elapsed.TotalSeconds;

        var (sent, stored) = (rounds * line.Heads.Count, await line.CountVisitsAsync());
        return stored == sent
            ? 2 * sent / seconds
            : throw new InvalidOperationException($"{sent} visits were sent, but the history has {stored}.");
    }
}
