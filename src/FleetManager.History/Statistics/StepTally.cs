namespace FleetManager.History.Statistics;

/// <summary>One station's figures for each step of a range. The last step may be short.</summary>
internal sealed class StepTally
{
    private readonly long _from;
    private readonly long _to;
    private readonly long _step;
    private readonly long[] _arrivals;

    public StepTally(long from, long to, long step)
    {
        (_from, _to, _step) = (from, to, step);
        _arrivals = new long[(to - from + step - 1) / step];
    }

    public IReadOnlyList<long> Arrivals => _arrivals;

    /// <param name="at">Within the range.</param>
    public void AddArrival(long at) => _arrivals[IndexOf(at)]++;

    /// <param name="spans">Within the range, and apart from each other.</param>
    public IReadOnlyList<double> SharesOf(IEnumerable<(long From, long To)> spans)
    {
        var covered = new long[_arrivals.Length];
        foreach (var (from, to) in spans)
        {
            for (var i = IndexOf(from); StartOf(i) < to; i++)
            {
                covered[i] += Math.Min(to, StartOf(i + 1)) - Math.Max(from, StartOf(i));
            }
        }

        return [.. covered.Select((span, i) => StationTally.Share(span, StartOf(i + 1) - StartOf(i)))];
    }

    private long IndexOf(long at) => (at - _from) / _step;

    private long StartOf(long index) => Math.Min(_to, _from + (index * _step));
}
