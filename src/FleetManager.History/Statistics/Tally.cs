using System.Runtime.InteropServices;

namespace FleetManager.History.Statistics;

/// <summary>
/// Exact percentiles of any number of durations, in memory that grows only with the distinct milliseconds.
/// </summary>
internal sealed class Tally
{
    private readonly Dictionary<long, long> _counts = [];

    public long Count { get; private set; }

    public void Add(long milliseconds)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_counts, milliseconds, out _)++;
        Count++;
    }

    public Spread? ToSpread()
    {
        var values = _counts.Keys.Order().ToList();
        return values is [] ? null : new Spread(Percentile(values, 50), Percentile(values, 95), values[^1]);
    }

    private long Percentile(List<long> values, int percent)
    {
        var left = ((Count * percent) + 99) / 100;
        return values.First(value => (left -= _counts[value]) <= 0);
    }
}
