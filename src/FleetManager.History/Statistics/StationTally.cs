using FleetManager.Domain.Time;

namespace FleetManager.History.Statistics;

/// <summary>One station's figures, gathered from its visits in order of arrival.</summary>
internal sealed class StationTally(long from, long to)
{
    private readonly Tally _dwells = new();
    private readonly Tally _cycles = new();
    private readonly Dictionary<long, long> _busyUntil = [];
    private VisitRow? _lastArrival;
    private long _visits;
    private long _arrivals;
    private long _busy;

    public static long ToMilliseconds(long microseconds) => TimeSpan.FromMicroseconds(microseconds).ToMilliseconds();

    public void Add(VisitRow visit)
    {
        _visits++;
        if (visit is { Dwell: { } dwell, ArrivedAfter: null, DepartedBefore: null, Unobserved: 0 })
        {
            _dwells.Add(ToMilliseconds(dwell));
        }

        if (visit.ArrivedAt >= from && visit.ArrivedAt < to)
        {
            _arrivals++;
            AddCycle(visit);
        }

        // A channel that holds several tags is busy only once.
        var start = Math.Max(visit.ArrivedAt, _busyUntil.GetValueOrDefault(visit.Post, from));
        var end = Math.Min(visit.DepartedAt ?? to, to);
        if (end > start)
        {
            _busy += Math.Max(0, end - start - visit.Unobserved);
            _busyUntil[visit.Post] = end;
        }
    }

    public StationStatistics Conclude(string station, int channels, long observed)
    {
        double ShareOf(double span) => to > from ? Math.Round(Math.Min(1, span / (to - from)), 6) : 0;
        return new StationStatistics(
            station,
            _visits,
            _arrivals,
            _dwells.ToSpread(),
            _cycles.ToSpread()?.P50,
            ShareOf(observed),
            ShareOf((double)_busy / Math.Max(1, channels)));
    }

    private void AddCycle(VisitRow visit)
    {
        var isSamePart = _lastArrival?.Tag == visit.Tag && !(_lastArrival.DepartedAt <= visit.ArrivedAt);
        if (!isSamePart)
        {
            if (_lastArrival is { ArrivedAfter: null } last && visit.ArrivedAfter is null)
            {
                _cycles.Add(ToMilliseconds(visit.ArrivedAt - last.ArrivedAt));
            }

            _lastArrival = visit;
        }
    }
}
