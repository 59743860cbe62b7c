using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

/// <summary>Which figures of a range are wanted. Each period takes memory, so the caller bounds their number.</summary>
/// <param name="Route">Only the parts of this one, at its stations.</param>
public sealed record Breakdown(TimeSpan? Step = null, string? Route = null, IReadOnlyList<ShiftPeriod>? Shifts = null)
{
    /// <summary>The inputs and outputs, which hold no part. The journal does not tell them from idle heads.</summary>
    public IReadOnlyCollection<ChannelId> DigitalChannels { get; init; } = [];
}

/// <summary>Goes once through the visits of a range.</summary>
internal sealed class StatisticsQuery
{
    private readonly OrderedDictionary<string, StationTally> _stations = [];
    private readonly SqlSession _session;
    private readonly Breakdown _breakdown;
    private readonly Division _range;
    private readonly Dictionary<string, StationSight> _sights;
    private readonly ClockSteps _clockSteps;
    private readonly List<(Instant From, Line Line)> _versions;
    private readonly RouteFilter? _route;

    /// <summary>As it was configured at the range's end.</summary>
    private readonly Line _line;

    public StatisticsQuery(SqlSession session, LineQuery lines, Instant from, Instant to, Breakdown breakdown)
    {
        var (start, end) = (from.Microseconds, to.Microseconds);
        (_session, _breakdown, _line) = (session, breakdown, lines.Read(session, to));
        var shifts = breakdown.Shifts?.Select(shift => (shift.From.Microseconds, shift.To.Microseconds));
        _range = new Division(
            start,
            end,
            breakdown.Step is { } step ? Periods.Steps(start, end, step.ToMicroseconds()) : null,
            shifts is null ? null : new Periods(shifts));
        _sights = StationSight.Read(session, start, end, breakdown.DigitalChannels);
        _clockSteps = new ClockSteps(session);
        _versions = [.. lines.ReadVersions(session, from).Where((version, index) => index == 0 || version.From <= to)];
        _route = breakdown.Route is { } name ? new RouteFilter(session, _versions, name) : null;
    }

    /// <param name="from">Null for when the first channel came up.</param>
    public static Instant ReadStart(SqlSession session, Instant? from, Instant to) => Instant.Min(
        from ?? Instant.OrNull(session.Number("SELECT min(first_up_at) FROM assignment")) ?? to, to);

    public LineStatistics Read(CancellationToken cancel)
    {
        var (from, to) = (new Instant(_range.From), new Instant(_range.To));
        foreach (var station in _route?.Stations ?? _line.Stations)
        {
            TallyOf(station);
        }

        var flow = TallyVisits(new VisitQuery(_session, new Selection(From: from, To: to)), cancel);
        var results = new FirstResultQuery(_session, _range.From, _range.To).Read(cancel);
        foreach (var (result, _) in Judge(results, each => (each.At, each.Station, each.TagId, each.Part))
            .Where(each => each.Counts))
        {
            TallyOf(result.Station).AddFirstResult(result.At, result.Passed);
        }

        var waiting = new WaitingQuery(_session, _line, to).Read(_breakdown.Route)
            .SelectMany(queue => queue.Stations, (queue, station) => (station, queue.Count))
            .ToLookup(each => each.station, each => each.Count);
        StationStatistics[] items = [.. _stations.Select(at => at.Value.Conclude(at.Key, waiting[at.Key].Sum()))];
        var underWay = new UnderWayQuery(_session, _line, _range.To).Among(flow.LastStays, _breakdown.Route);
        return new(items, Next: null, from, to, underWay.Count(), Bottleneck(items), flow.Transits([.. _stations.Keys]))
        {
            Routes = [.. _versions.SelectMany(version => version.Line.Routes, (_, route) => route.Name).Distinct()],
            Shifts = _breakdown.Shifts,
        };
    }

    private FlowTally TallyVisits(VisitQuery visits, CancellationToken cancel)
    {
        var stays = new StayQuery(_session);
        var flow = new FlowTally(_range, stays, _clockSteps, stay => TallyOf(stay.Station).AddDwell(stay));
        (long, string, long, long) Describe(VisitRow row) => (row.ArrivedAt, stays.StationOf(row), row.TagId, row.Part);
        foreach (var (visit, counts) in Judge(visits.ReadRows(), Describe))
        {
            cancel.ThrowIfCancellationRequested();
            var station = stays.StationOf(visit);
            var beginsStay = flow.Add(visit, station, counts);
            if (counts)
            {
                TallyOf(station).Add(visit, beginsStay);
            }
        }

        flow.EndStays();
        foreach (var (visit, _) in Judge(visits.ReadRowsInDoubt(), Describe).Where(each => each.Counts))
        {
            cancel.ThrowIfCancellationRequested();
            TallyOf(stays.StationOf(visit)).AddInDoubt();
        }

        return flow;
    }

    private IEnumerable<(T Item, bool Counts)> Judge<T>(
        IEnumerable<T> all, Func<T, (long, string, long, long)> describe) =>
        _route?.Judge(all, describe) ?? all.Select(item => (item, true));

    private StationTally TallyOf(string station) => _stations.TryGetValue(station, out var tally)
        ? tally
        : _stations[station] = new(_range, _sights.GetValueOrDefault(station, StationSight.None), _clockSteps);

    /// <summary>A station that saw for only a moment may have been busy for all of it, and proves nothing.</summary>
    private string? Bottleneck(IEnumerable<StationStatistics> items)
    {
        var visited = items.Where(item => item.Visits > 0)
            .Select(item => (item.Station, item.BusyShare, Seeing: _stations[item.Station].Sight.AnySeeing)).ToList();
        var longest = visited.Select(each => each.Seeing).DefaultIfEmpty().Max();
        return longest == 0
            ? null
            : visited.Where(each => 2 * each.Seeing >= longest).MaxBy(each => each.BusyShare).Station;
    }
}
