using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;
using static FleetManager.History.Projecting.TagPathReader;

namespace FleetManager.History.Projecting;

/// <summary>
/// Keeps the table <c>wait</c>, and ends the alerts of parts that move on. After any event that bears on a tag, it
/// judges that tag's waits anew by the present routes. It never looks for waits in the past: one is taken up at its own
/// arrival or departure, or while its visit is open.
/// </summary>
internal sealed class WaitWriter(
    SqlSession session, VisitWriter visits, PostWriter posts, LabelWriter labels, LineWriter lines)
{
    private const string Unsettled = "FROM wait WHERE tag = ? AND coalesce(ended_at >= ?, true)";

    private readonly TagPathReader _paths = new(session, posts, lines);
    private readonly AlertWriter _alerts = new(session);
    private readonly Statement _read = session.Prepare($"SELECT visit, kind {Unsettled}");
    private readonly Statement _clear = session.Prepare($"DELETE {Unsettled}");

    private readonly Statement _put = session.Prepare(
        """
        INSERT INTO wait (tag, visit, kind, route, time_limit, due, ended_at) VALUES (?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (tag, visit, kind, route)
        DO UPDATE SET time_limit = excluded.time_limit, due = excluded.due, ended_at = excluded.ended_at
        """);

    private readonly Statement _drop = session.Prepare(
        "DELETE FROM wait WHERE tag = ? AND visit = ? AND kind = ? AND route = ?");

    private Route[] _routes = WithLimits(lines);

    private bool IsIdle => _routes.Length == 0 && !_alerts.MayHaveOpen;

    /// <summary>A visit has begun or ended, or its channel has lost or gained sight.</summary>
    public void AfterVisit(VisitRow visit, Instant at)
    {
        if (!IsIdle)
        {
            Review(visit.Tag, at, visit.Id);
        }
    }

    public void AfterRelabelling(string tag, Instant at)
    {
        if (!IsIdle)
        {
            Review(tag, at, changed: null);
        }
    }

    /// <summary>The routes or the clock have changed, which bears on every part that is awaited or present.</summary>
    public void AfterChangeOfLine(Instant at)
    {
        _routes = WithLimits(lines);
        if (_routes.Length == 0)
        {
            session.Run("DELETE FROM wait");
            return;
        }

        visits.Flush();
        var tags = session.Rows(
            "SELECT tag FROM wait UNION SELECT tag FROM visit INDEXED BY visit_open WHERE departed_at IS NULL");
        foreach (var tag in tags.Select(row => row.Text(0)!).ToList())
        {
            Review(tag, at, changed: null);
        }
    }

    public void AfterAlert(long position, AlertRaised alert)
    {
        _alerts.Add(position, alert);
        _drop.With(alert.Tag.Hex).With(alert.VisitId).With((long)alert.Kind).With(alert.Route).Run();

        // The part may have moved on while the alert was being written.
        visits.Flush();
        EndAlerts(_paths.Of(alert.Tag.Hex), alert.At);
    }

    private static Route[] WithLimits(LineWriter lines) =>
        lines.Editions is [.., var current] ? [.. current.Routes.Where(route => route.RaisesAlerts)] : [];

    private void Review(string tag, Instant at, long? changed)
    {
        visits.Flush();
        var path = _paths.Of(tag);
        var visit = changed is { } id ? path.Include(id) : null;

        // What was over before the changed visit began cannot depend on it.
        var taken = Take(tag, notOverBefore: visit?.Earliest.Microseconds ?? -Selection.EndOfTime);
        var subjects = path.Current
            .Select(current => (Visit: current, Kind: AlertKind.Overdue))
            .Concat(visit?.DepartedAt is null ? [] : [(visit, AlertKind.Missing)])
            .ToHashSet();
        subjects.UnionWith(taken.Select(wait => (path.Include(wait.Visit), wait.Kind)));

        var open = EndAlerts(path, at);
        var judge = new WaitJudge(path);
        var routes = Array.FindAll(_routes, route => route.Match(tag) is not null);
        foreach (var (subject, kind) in subjects)
        {
            if (Array.Exists(routes, route => Wait.LimitOf(route, kind, subject.Station) is not null))
            {
                var waits = kind == AlertKind.Missing ? [judge.Transit(subject)]
                    : subject == visit ? judge.Stays(subject)
                    : judge.Stays(subject).Take(1).Cast<Wait?>();
                foreach (var wait in waits.OfType<Wait>())
                {
                    Put(tag, wait, routes, open);
                }
            }
        }
    }

    /// <summary>Reads and deletes a tag's waits. That is cheaper in two statements than with RETURNING.</summary>
    private List<(long Visit, AlertKind Kind)> Take(string tag, long notOverBefore)
    {
        var waits = _read.With(tag).With(notOverBefore).Rows()
            .Select(row => (row.Number(0), (AlertKind)row.Number(1)))
            .ToList();
        if (waits.Count > 0)
        {
            _clear.With(tag).With(notOverBefore).Run();
        }

        return waits;
    }

    private void Put(string tag, Wait wait, Route[] routes, List<OpenAlert> open)
    {
        foreach (var route in routes)
        {
            if (wait.LimitAtRisk(route) is { } limit && !IsRaised(route.Name) && !BeginsNewPass(wait.From + limit))
            {
                _put.With(tag).With(wait.Visit.Id).With((long)wait.Kind).With(route.Name).With(limit.ToMicroseconds())
                    .With(wait.IsInDoubt ? null : (wait.From + limit).Microseconds).With(wait.EndedAt?.Microseconds)
                    .Run();
            }
        }

        // A part cannot be overdue twice at once at one station, however its visits there are grouped.
        bool IsRaised(string route) => _alerts.WasRaised(wait.Visit.Id, wait.Kind, route)
            || (wait.Kind == AlertKind.Overdue && open.Exists(
                alert => (alert.Kind, alert.Route, alert.Station) == (wait.Kind, route, wait.Visit.Station)));

        bool BeginsNewPass(Instant due) =>
            wait.Kind == AlertKind.Missing && labels.LastRelabelledBy(tag, due) > wait.Visit.DepartedAt;
    }

    /// <param name="at">Dates the end for a missing part that proves to be at a channel that it never left.</param>
    /// <returns>Those that stay open.</returns>
    private List<OpenAlert> EndAlerts(TagPath path, Instant at)
    {
        var (judge, open) = (new WaitJudge(path), new List<OpenAlert>());
        foreach (var alert in _alerts.OpenOf(path.Tag))
        {
            var visit = path.Include(alert.Visit);
            var wait = alert.Kind == AlertKind.Missing ? judge.Transit(visit) : judge.Stays(visit).First();
            if (wait is { IsInDoubt: false, EndedAt: null })
            {
                open.Add(alert);
            }
            else
            {
                _alerts.End(alert, wait?.EndedAt ?? at);
            }
        }

        return open;
    }
}
