using FleetManager.Domain.Events;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>
/// Keeps a part's pending alerts true by the present routes, and ends its open ones when it moves on. It never looks
/// for alerts in the past: a span is taken up at its own arrival or departure, or while its visit is open.
/// </summary>
/// <param name="subjects">Room for the spans under review, which is lent so that no event needs its own.</param>
internal readonly struct AlertRules(
    PartState part,
    LineState line,
    AlertExcuses excuses,
    PartChanges changes,
    List<(PartVisit Visit, AlertKind Kind)> subjects)
{
    private readonly SpanJudge _judge = new(part, line);

    /// <summary>Judges anew after any event that bears on the part.</summary>
    /// <param name="changed">The visit that has begun or ended, or whose channel has lost or gained sight.</param>
    public void Review(Instant at, PartVisit? changed)
    {
        // What was over before the changed visit began cannot depend on it.
        var settledBefore = changed is null ? LabelPeriod.Always : _judge.Show(_judge.Include(changed)).Earliest;
        FindSubjects(changed, settledBefore);
        var pending = part.PendingAlerts.Without(settledBefore, static (alert, before) => !(alert.EndedAt < before));
        EndAlerts(at);
        foreach (var (visit, kind) in subjects)
        {
            if (!IsLimited(kind, visit.Stamped.Station))
            {
                continue;
            }

            if (kind == AlertKind.Missing)
            {
                pending = _judge.Transit(visit) is { } transit ? Expect(transit, pending) : pending;
                continue;
            }

            pending = Expect(_judge.StayOf(visit), pending);
            foreach (var later in visit == changed ? _judge.StaysAfter(visit) : [])
            {
                pending = Expect(later, pending);
            }
        }

        changes.SetPending(part, pending);
    }

    public void AfterAlert(AlertRaised alert, long position)
    {
        var visit = part.VisitOf(alert.VisitId);
        visit.Alerts = visit.Alerts.Add((alert.Kind, alert.Route));
        changes.SetPending(
            part, part.PendingAlerts.Without(due => due.IsAbout(alert.VisitId, alert.Kind, alert.Route)));
        if (alert.EndedAt is null)
        {
            part.OpenAlerts = part.OpenAlerts.Add(
                new OpenAlert(position, alert.Kind, visit.Key, alert.Route, alert.Assignment.Station!));
        }

        // The part may have moved on while the alert was being written.
        EndAlerts(alert.At);
    }

    private static ValueList<PendingAlert> Put(PendingAlert alert, ValueList<PendingAlert> pending) => pending
        .Without(alert, static (other, own) => other.IsAbout(own.Visit.Position, own.Kind, own.Route)).Add(alert);

    private void FindSubjects(PartVisit? changed, Instant settledBefore)
    {
        subjects.Clear();
        foreach (var current in _judge.Current)
        {
            subjects.Add((current, AlertKind.Overdue));
        }

        if (changed is { IsOpen: false })
        {
            subjects.Add((changed, AlertKind.Missing));
        }

        foreach (var alert in part.PendingAlerts)
        {
            if (!(alert.EndedAt < settledBefore)
                && (_judge.Include(part.VisitAt(alert.Visit)), alert.Kind) is var subject
                && !subjects.Contains(subject))
            {
                subjects.Add(subject);
            }
        }
    }

    private bool IsLimited(AlertKind kind, string station)
    {
        foreach (var map in line.AlertingRoutes)
        {
            if (LimitedSpan.LimitOf(map, kind, station) is not null && map.Route.Match(part.Tag) is not null)
            {
                return true;
            }
        }

        return false;
    }

    private ValueList<PendingAlert> Expect(LimitedSpan seen, ValueList<PendingAlert> pending)
    {
        foreach (var map in line.AlertingRoutes)
        {
            var route = map.Route;
            if (route.Match(part.Tag) is not null && seen.LimitAtRisk(map) is not null
                && excuses.Judge(seen, part.VisitAt(seen.Visit.Key), route) is { } span
                && span.LimitAtRisk(map) is { } limit
                && !IsRaised(span, route.Name) && !BeginsNewPass(span, due: span.From + limit))
            {
                var due = span.IsInDoubt ? (Instant?)null : span.From + limit;
                pending = Put(new(span.Visit.Key, span.Kind, route.Name, limit, due, span.EndedAt), pending);
            }
        }

        return pending;
    }

    /// <summary>A part cannot be overdue twice at once at one station, however its visits there are grouped.</summary>
    private bool IsRaised(LimitedSpan span, string route) =>
        part.VisitAt(span.Visit.Key).Alerts.Contains((span.Kind, route))
        || (span.Kind == AlertKind.Overdue && part.OpenAlerts.Count > 0 && IsOverdueAt(span.Visit.Station, route));

    private bool IsOverdueAt(string station, string route) =>
        part.OpenAlerts.Any(alert => (alert.Kind, alert.Route, alert.Station) == (AlertKind.Overdue, route, station));

    private bool BeginsNewPass(LimitedSpan span, Instant due) =>
        span.Kind == AlertKind.Missing && part.LastRelabelledBy(due) > span.Visit.DepartedAt;

    /// <param name="at">Dates the end for a missing part that proves to be at a channel that it never left.</param>
    private void EndAlerts(Instant at)
    {
        foreach (var alert in part.OpenAlerts)
        {
            var visit = _judge.Include(part.VisitAt(alert.Visit));
            var span = alert.Kind == AlertKind.Missing ? _judge.Transit(visit) : _judge.StayOf(visit);
            if (span is not { IsInDoubt: false, EndedAt: null })
            {
                changes.End(part, alert, span?.EndedAt ?? at);
            }
            else if (excuses.EndOfWait(visit, alert.Kind) is { } end)
            {
                changes.End(part, alert, end);
            }
        }
    }
}
