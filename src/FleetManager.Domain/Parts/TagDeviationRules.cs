using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>
/// Keeps the deviations of the visits that began under <see cref="RuleSet.Tags"/> true. Whatever may have changed one,
/// it judges the few stays around that point of the tag's path anew, and puts the difference down to the event at hand.
/// </summary>
/// <param name="position">That of the event.</param>
internal sealed class TagDeviationRules(PartState part, LineState line, PartChanges changes, long position)
    : IRouteFacts
{
    /// <summary>
    /// How many visits before a point are judged anew. Two would do for the change at hand. The others may catch up
    /// with a change of route or clock, and stored events have said what came of that.
    /// </summary>
    public const int LookBack = 16;

    /// <summary>A visit has begun or ended.</summary>
    public void AfterVisit(PartVisit visit)
    {
        var station = visit.Stamped.Station;

        // A departure bears only on a limit of the dwell, and on the visits after it.
        JudgeAround(visit.Key, since: visit.Key.Position, route => route.Stations.Contains(station)
            && (visit.IsOpen || RouteMap.Of(route).DwellAt(station) is not null
                || part.Visits.FirstAfter(visit.Key) is not null));
    }

    /// <summary>An arrival from that time on may begin a new pass, or cease to.</summary>
    public void AfterRelabelling(Instant from)
    {
        var point = line.Steps.KeyOf(from - TimeSpan.FromMicroseconds(1), position);
        if (line.Current.Rules != RuleSet.Tags
            && (part.Visits.FirstAfter(point) is not { } next || line.At(next.Id).Rules != RuleSet.Tags))
        {
            return;
        }

        JudgeAround(point, since: 0, route => part.Visits.UpTo(point).Take(LookBack)
            .Concat(part.Visits.After(point)).Any(visit => route.Stations.Contains(visit.Stamped.Station)));
    }

    /// <summary>
    /// A station that the part passed over on its way to this visit may have been blind after all, or not.
    /// </summary>
    public void AfterChangeOfCoverage(PathKey visit, string station) =>
        JudgeAround(visit, since: visit.Position, route => route.Stations.Contains(station));

    bool IRouteFacts.WasObserved(string station, RouteVisit left, Instant leftAt, RouteVisit reached) =>
        line.WasObserved(station, left, leftAt, reached);

    Instant? IRouteFacts.LastRelabelledBy(Instant at) => part.LastRelabelledBy(at);

    /// <param name="since">Routes that had been replaced by this position have nothing to judge there.</param>
    private void JudgeAround(PathKey point, long since, Func<Route, bool> isConcerned)
    {
        for (var i = line.Versions.Count - 1; i >= 0 && line.Versions[i].Until > since; i--)
        {
            foreach (var route in line.Versions[i].Line is { Rules: RuleSet.Tags } old ? old.Routes : [])
            {
                if (route.Match(part.Tag) is not null && isConcerned(route))
                {
                    Judge(point, route, line.Versions[i]);
                }
            }
        }
    }

    /// <summary>
    /// A change touches the stay that it lies in, the one before (which it may split or end) and the one after.
    /// </summary>
    private void Judge(PathKey point, Route route, RouteVersion version)
    {
        var path = new PartPath(part, line, route);
        var visits = path.Around(point, LookBack);
        var judge = new RouteJudge(route, this);
        for (var first = 0; first < visits.Count;)
        {
            var (stay, end) = (path.StayUpTo(visits[first]), first + 1);
            while (end < visits.Count && path.StayUpTo(visits[end]) is var more && more.First.Id == stay.First.Id)
            {
                (stay, end) = (more, end + 1);
            }

            // A stay's deviations are those of its first visit, and the others have none.
            Reconcile(part.VisitAt(stay.First.Key), judge.Judge(stay));
            for (; first < end; first++)
            {
                if (visits[first].Key != stay.First.Key)
                {
                    Reconcile(visits[first], due: []);
                }
            }
        }

        void Reconcile(PartVisit visit, ValueList<RouteDeviation> due)
        {
            if (visit.Key.Position > version.From && visit.Key.Position < version.Until)
            {
                changes.Replace(visit, route.Name, due, position);
            }
        }
    }
}
