namespace FleetManager.History.Statistics;

/// <summary>What can be added up of one period at one station.</summary>
/// <param name="Tested">The parts that had their first result there.</param>
/// <param name="Busy">How long its channels were seen to hold a part, together.</param>
internal readonly record struct Counts(
    int Arrivals = 0, int Parts = 0, int Tested = 0, int Passed = 0, long Dropouts = 0, long Busy = 0)
{
    public double? FirstPassYield => Tested == 0 ? null : StationTally.Share(Passed, Tested);

    public static Counts operator +(Counts a, Counts b) => new(
        a.Arrivals + b.Arrivals,
        a.Parts + b.Parts,
        a.Tested + b.Tested,
        a.Passed + b.Passed,
        a.Dropouts + b.Dropouts,
        a.Busy + b.Busy);
}

/// <summary>One station's figures for each of some periods: the whole range, its steps or its shifts.</summary>
internal sealed class PeriodTally(Periods periods, StationSight sight)
{
    private readonly Counts[] _counts = new Counts[periods.Spans.Count];

    public void Add(long at, Counts counts)
    {
        if (periods.IndexOf(at) is { } index)
        {
            _counts[index] += counts;
        }
    }

    /// <param name="seeing">When the channel that held a part could see.</param>
    public void AddBusy(Periods seeing, long from, long to)
    {
        for (var i = periods.FirstAfter(from); i < _counts.Length && periods.Spans[i].From < to; i++)
        {
            var span = periods.Spans[i];
            _counts[i] += new Counts(Busy: seeing.Within(Math.Max(from, span.From), Math.Min(to, span.To)));
        }
    }

    public T[] Each<T>(Func<Counts, T> figure) => [.. _counts.Select(figure)];

    public double[] ObservedShares() =>
        [.. periods.Spans.Select(at => StationTally.Share(sight.Observed.Within(at.From, at.To), at.To - at.From))];

    public double[] BusyShares() =>
    [
        .. periods.Spans.Zip(_counts, (span, counts) =>
            StationTally.Share(counts.Busy, sight.Seeing.Values.Sum(each => each.Within(span.From, span.To)))),
    ];
}
