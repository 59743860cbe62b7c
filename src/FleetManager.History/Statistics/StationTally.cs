using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.History.Statistics;

/// <summary>A range, and the periods into which it is to be divided.</summary>
internal sealed record Division(long From, long To, Periods? Steps, Periods? Shifts);

/// <summary>One station's figures, gathered from its visits in order of arrival.</summary>
internal sealed class StationTally
{
    private readonly Tally _dwells = new();
    private readonly Tally _cycles = new();
    private readonly Dictionary<long, long> _busyUntil = [];
    private readonly Division _range;
    private readonly ClockSteps _clockSteps;
    private readonly PeriodTally _whole;
    private readonly PeriodTally? _steps;
    private readonly PeriodTally? _shifts;
    private VisitRow? _lastArrival;
    private long _visits;
    private long _partsWhileObserved;

    public StationTally(Division range, StationSight sight, ClockSteps clockSteps)
    {
        (_range, Sight, _clockSteps) = (range, sight, clockSteps);
        _whole = new PeriodTally(new Periods([(range.From, range.To)]), sight);
        _steps = range.Steps is null ? null : new PeriodTally(range.Steps, sight);
        _shifts = range.Shifts is null ? null : new PeriodTally(range.Shifts, sight);
    }

    public StationSight Sight { get; }

    public static long ToMilliseconds(long microseconds) => TimeSpan.FromMicroseconds(microseconds).ToMilliseconds();

    public static double Share(double part, long whole) => whole > 0 ? Math.Round(Math.Min(1, part / whole), 6) : 0;

    /// <summary>It is in the range only if its clock was wrong, so it says nothing of the range's pace.</summary>
    public void AddInDoubt() => _visits++;

    public void Add(VisitRow visit, bool beginsStay)
    {
        _visits++;
        Count(visit.ArrivedAt, new Counts(Arrivals: 1, Parts: beginsStay ? 1 : 0, Dropouts: visit.Dropouts ?? 0));
        if (beginsStay && visit.ArrivedAt >= _range.From && visit.ArrivedAt < _range.To)
        {
            AddPace(visit);
        }

        // A channel that holds several tags is busy only once.
        var start = Math.Max(visit.ArrivedAt, _busyUntil.GetValueOrDefault(visit.Assignment, _range.From));
        var end = Math.Min(visit.DepartedAt ?? _range.To, _range.To);
        if (end > start && Sight.Seeing.TryGetValue(visit.Assignment, out var seeing))
        {
            _whole.AddBusy(seeing, start, end);
            _shifts?.AddBusy(seeing, start, end);
            _busyUntil[visit.Assignment] = end;
        }
    }

    /// <param name="stay">With all its visits.</param>
    public void AddDwell(StayRow stay)
    {
        if (stay.SeenDwell is { } dwell)
        {
            _dwells.Add(ToMilliseconds(dwell));
        }
    }

    public void AddFirstResult(long at, bool passed) => Count(at, new Counts(Tested: 1, Passed: passed ? 1 : 0));

    public StationStatistics Conclude(string station, int waiting)
    {
        var (counts, observed) = (_whole.Each(each => each)[0], TimeSpan.FromMicroseconds(Sight.Observed.Length));
        var (dwell, cycle) = (_dwells.ToSpread(), _cycles.ToSpread()?.P50);
        return new(station, _visits, counts.Arrivals, dwell, cycle, _whole.ObservedShares()[0], _whole.BusyShares()[0])
        {
            Parts = counts.Parts,
            PartsPerHour = observed > TimeSpan.Zero ? Math.Round(_partsWhileObserved / observed.TotalHours, 3) : null,
            Waiting = waiting,
            Dropouts = counts.Dropouts,
            Tested = counts.Tested == 0 ? null : counts.Tested,
            FirstPassYield = counts.FirstPassYield,
            ArrivalsByStep = _steps?.Each(each => (long)each.Arrivals),
            PartsByStep = _steps?.Each(each => (long)each.Parts),
            ObservedShareByStep = _steps?.ObservedShares(),
            PartsByShift = _shifts?.Each(each => (long)each.Parts),
            ObservedShareByShift = _shifts?.ObservedShares(),
            BusyShareByShift = _shifts?.BusyShares(),
            DropoutsByShift = _shifts?.Each(each => each.Dropouts),
            FirstPassYieldByShift = counts.Tested == 0 ? null : _shifts?.Each(each => each.FirstPassYield),
        };
    }

    private void Count(long at, Counts counts)
    {
        _whole.Add(at, counts);
        _steps?.Add(at, counts);
        _shifts?.Add(at, counts);
    }

    /// <summary>Only what was observed tells the pace, since any number of parts may have passed in a gap.</summary>
    private void AddPace(VisitRow visit)
    {
        var period = visit.ArrivedAfter is null ? Sight.Observed.IndexOf(visit.ArrivedAt) : null;
        if (period is not null)
        {
            _partsWhileObserved++;
            if (_lastArrival is { ArrivedAfter: null } last && Sight.Observed.IndexOf(last.ArrivedAt) == period
                && !_clockSteps.LieBetween(visit, last.Id))
            {
                _cycles.Add(ToMilliseconds(visit.ArrivedAt - last.ArrivedAt));
            }
        }

        _lastArrival = visit;
    }
}
