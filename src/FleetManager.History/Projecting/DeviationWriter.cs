using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting.Clocks;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>
/// Keeps the table <c>deviation</c>. Whatever may have changed a verdict, it does the same: it judges that part of the
/// tag's path anew, and puts the difference down to the event at hand. So the order of commits cannot matter.
/// </summary>
internal sealed class DeviationWriter(
    SqlSession session, VisitWriter visits, PostWriter posts, LabelWriter labels, LineWriter lines, ClockWriter clocks)
{
    private readonly PathReader _paths = new(session, posts, lines);

    private readonly Statement _current = session.Prepare(
        "SELECT id, kind, at, stations FROM deviation WHERE visit = ? AND route = ? AND revised_by IS NULL");

    private readonly Statement _passings = session.Prepare(
        $"""
        SELECT tag, at, visit, station FROM deviation INDEXED BY deviation_by_time
        WHERE revised_by IS NULL AND at >= ?
            AND kind IN ({(int)DeviationKind.Skipped}, {(int)DeviationKind.Unconfirmed})
        ORDER BY at, id
        """);

    private readonly Statement _revise = session.Prepare("UPDATE deviation SET revised_by = ? WHERE id = ?");

    private readonly Statement _raise = session.Prepare(
        """
        INSERT INTO deviation (id, raised_by, route, tag, visit, kind, station, at, stations)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
        """);

    private long _lastId = session.Number("SELECT max(id) FROM deviation") ?? 0;

    /// <summary>A visit has begun or ended.</summary>
    public void AfterVisit(long position, VisitRow visit, string? station) => JudgeAround(
        new PathPoint(visit.Tag, new Instant(visit.ArrivedAt), visit.Id),
        since: visit.Id,
        station,
        position,
        isDeparture: visit.DepartedAt is not null);

    public void AfterRelabelling(long position, string tag, Instant from) =>
        JudgeAround(new PathPoint(tag, from - TimeSpan.FromMicroseconds(1), position), since: 0, null, position);

    /// <summary>A channel has lost or gained sight, which bears on every station passed over since.</summary>
    public void AfterChangeOfSight(long position, Instant at)
    {
        var passings = _passings.With(at.Microseconds).Rows()
            .Select(row => (row.Text(0)!, row.Number(1), row.Number(2), row.Text(3)))
            .ToList();
        foreach (var (tag, arrivedAt, visit, station) in passings)
        {
            JudgeAround(new PathPoint(tag, new Instant(arrivedAt), visit), since: visit, station, position);
        }
    }

    /// <param name="since">Routes that had been replaced by this position have nothing to judge there.</param>
    /// <param name="station">Only the routes through it; null for all.</param>
    private void JudgeAround(PathPoint point, long since, string? station, long position, bool isDeparture = false)
    {
        for (var i = lines.Editions.Count - 1; i >= 0 && lines.Editions[i].Until > since; i--)
        {
            foreach (var route in lines.Editions[i].Routes)
            {
                if ((station is not null && !route.Stations.Contains(station)) || route.Match(point.Tag) is null)
                {
                    continue;
                }

                // A departure bears only on a limit of the dwell, and on the visits after it.
                visits.Flush();
                if (!isDeparture || station is null || route.LimitAt(station) is not null || _paths.GoesOn(point))
                {
                    Judge(point, route, lines.Editions[i], position);
                }
            }
        }
    }

    private void Judge(PathPoint point, Route route, RouteEdition edition, long position)
    {
        var (path, context) = _paths.Around(point, route);
        var facts = new Facts(point.Tag, posts, labels, clocks);
        var verdicts = new RouteJudge(route, facts).Judge(path).ToLookup(verdict => verdict.VisitId);
        foreach (var visit in path.Skip(context).Where(visit => visit.Id > edition.From && visit.Id < edition.Until))
        {
            var stored = _current.With(visit.Id).With(route.Name).Rows()
                .Select(row => (Id: row.Number(0), Verdict: (row.Number(1), row.Number(2), row.Text(3)!)))
                .ToList();
            if (stored.Count == 0 && !verdicts.Contains(visit.Id))
            {
                continue;
            }

            var due = verdicts[visit.Id].Select(v => ((long)v.Kind, v.At.Microseconds, ToJson(v))).ToList();
            foreach (var outdated in stored.Where(row => !due.Contains(row.Verdict)))
            {
                _revise.With(position).With(outdated.Id).Run();
            }

            foreach (var (kind, at, stations) in due.Except(stored.Select(row => row.Verdict)))
            {
                _raise.With(++_lastId).With(position).With(route.Name).With(point.Tag).With(visit.Id).With(kind)
                    .With(visit.Station).With(at).With(stations).Run();
            }
        }
    }

    private static string ToJson(Verdict verdict) => StationList.ToJson(verdict.Stations);

    private sealed class Facts(string tag, PostWriter posts, LabelWriter labels, ClockWriter clocks) : IRouteFacts
    {
        public bool WasObserved(string station, RouteVisit left, Instant leftAt, RouteVisit reached)
        {
            var (began, ended) = (clocks.EraOf(left.Post, left.Id), clocks.EraOf(reached.Post, reached.Id));

            // Gaps lie at their era's placement. A departure may be another era's, so the dwell leads to it.
            var to = reached.ArrivedAt + TimeSpan.FromMicroseconds(ended?.Placement ?? 0);
            var from = began is { Placement: not 0 }
                ? left.ArrivedAt + (left.SeenDwell ?? TimeSpan.Zero) + TimeSpan.FromMicroseconds(began.Placement)
                : leftAt;
            return posts.Sight.WasObserved(
                station, Instant.Min(from, to), to, era: began?.Era == ended?.Era ? ended?.Era : null);
        }

        public Instant? LastRelabelledBy(Instant at) => labels.LastRelabelledBy(tag, at);
    }
}
