using FleetManager.Domain.Routing;

namespace FleetManager.Domain.Parts;

/// <summary>
/// Tells how far a part has come on a route as of any of its visits. That follows from the visit before, where it is
/// nearly always known. Failing that, it is worked out from the start of the pass.
/// </summary>
internal sealed class ProgressTracker(LineState line, Journeys journeys)
{
    /// <returns>Null if the part has not come to that route yet.</returns>
    public RouteProgress? At(PartVisit visit, RouteRules route)
    {
        if (visit.KnowsProgress(route, out var progress))
        {
            return progress;
        }

        List<PartVisit> unknown = [];
        var later = -1;
        for (var earlier = visit; earlier is not null; earlier = journeys.Before(earlier))
        {
            if (earlier.KnowsProgress(route, out progress))
            {
                break;
            }

            progress = null;
            if (IsOn(earlier, route))
            {
                if (later >= 0 && SurelyRestarts(earlier.Stamped, unknown[later], route)
                    && !WasRefused(earlier) && !WasRefused(unknown[later]))
                {
                    progress = route.Restart(earlier.Stamped, ArrivalOf(unknown[later], earlier.Stamped));
                    progress = Excuse(progress, unknown[later], before: null, carried: []);
                    unknown[later].Remember(route, progress);
                    unknown.RemoveRange(later, unknown.Count - later);
                    break;
                }

                later = unknown.Count;
            }

            unknown.Add(earlier);
        }

        for (var i = unknown.Count - 1; i >= 0; i--)
        {
            progress = Advance(progress, unknown[i], route);
        }

        return progress;
    }

    /// <param name="before">As of the part's visit before this one.</param>
    public RouteProgress? Advance(RouteProgress? before, PartVisit visit, RouteRules route)
    {
        var after = IsOn(visit, route) ? Move(before, visit, route)
            : before is null ? null
            : Excuse(Take(before, visit.Results, visit, route), visit, before, carried: []);
        visit.Remember(route, after);
        return after;
    }

    /// <summary>A tag that drops out and comes back has not been worked either, unless it has asked again.</summary>
    public bool WasRefused(PartVisit visit)
    {
        while (visit.Decision is null && journeys.Before(visit) is { } before
            && before.Stamped.Station == visit.Stamped.Station)
        {
            visit = before;
        }

        return visit.Decision is { IsAllowed: false };
    }

    /// <inheritdoc cref="RouteRules.SurelyRestarts"/>
    public bool SurelyRestarts(RouteVisit previous, PartVisit visit, RouteRules route) =>
        route.SurelyRestarts(previous, ArrivalOf(visit, previous));

    /// <summary>Whether a route may have anything to say about the part of a visit, from that visit on.</summary>
    /// <param name="station">One that it must have, if any.</param>
    public bool Concerns(RouteRules route, PartVisit visit, string? station) =>
        route.Route.Until > visit.Id
        && route.Route.MayJudge(visit.Carrier.Tag, journeys.PeriodOf(visit)?.Variant, station);

    /// <summary>The progress on a visit's own route: that with the longest prefix, or the first by name.</summary>
    /// <returns>Null if the visit is on none.</returns>
    public RouteProgress? OnOwnRoute(PartVisit visit)
    {
        RouteRules? best = null;
        foreach (var route in line.Routes)
        {
            if (route.Route.Covers(visit.Id) && Concerns(route, visit, visit.Stamped.Station) && IsOn(visit, route)
                && (best is null || GoesBefore(route, best, visit)))
            {
                best = route;
            }
        }

        return best is null ? null : At(visit, best);
    }

    /// <summary>Whether a part begins with this visit. On a tag with no label, one does with each pass.</summary>
    /// <param name="before">The visit before it on its journey.</param>
    public bool BeginsPart(PartVisit visit, PartVisit? before) => before is null
        || (journeys.PeriodOf(before)?.Label is null
            && OnOwnRoute(visit) is { Lap: Lap.New } pass && pass.Stay.First.Id == visit.Id);

    /// <summary>A part's visits, from one of them back to its first.</summary>
    public IEnumerable<PartVisit> UpTo(PartVisit visit)
    {
        yield return visit;
        while (journeys.Before(visit) is { } before && !BeginsPart(visit, before))
        {
            yield return visit = before;
        }
    }

    /// <summary>The event by which the part was scrapped, as seen from its latest visit.</summary>
    public Scrap? ScrapOf(PartVisit visit) =>
        journeys.PeriodOf(visit) is var period && (visit.Carrier.Scraps is not [] || period is { IsJoined: true })
            ? ScrapOf(visit.Carrier, period) ?? ScrapWithoutLabel(visit)
            : null;

    public Scrap? ScrapOf(PartState carrier, LabelPeriod? period) => period?.Label is { } label
        ? journeys.CarriersOf(carrier, period).SelectMany(each => each.Scraps).FirstOrDefault(s => s.Label == label)
        : null;

    /// <summary>Whether the carrier travels on without its part, towards where it gets the next.</summary>
    public bool IsEmpty(PartVisit visit) =>
        journeys.PeriodOf(visit) is { Origin: LabelOrigin.Scrap } && line.At(visit.Id).Parts.StartingStations is not [];

    public static bool GoesBefore(RouteRules route, RouteRules other, PartVisit visit)
    {
        var (own, others) = (LengthOfPrefix(route), LengthOfPrefix(other));
        return own != others ? own > others : string.CompareOrdinal(route.Route.Name, other.Route.Name) < 0;

        int LengthOfPrefix(RouteRules each) => each.Route.At(visit.Id).Route.Match(visit.Carrier.Tag) ?? -1;
    }

    /// <summary>A stay's deviations, and so their acceptances, are those of its first visit.</summary>
    /// <param name="carried">Those of a stay before that was refused, whose deviations come again.</param>
    private static RouteProgress Excuse(
        RouteProgress part, PartVisit visit, RouteProgress? before, ValueList<Acceptance> carried) =>
        (visit.Accepted, part.Accepted, carried) is ([], [], []) ? part
        : part.Stay.First.Id != visit.Id ? part.Excuse(part.Accepted, earlier: [])
        : part.Excuse([.. carried, .. visit.Accepted], earlier: part.Lap == Lap.New ? [] : before?.Worked.Faults ?? []);

    private static RouteProgress Take(
        RouteProgress part, ValueList<StepResult> results, PartVisit visit, RouteRules route) =>
        part.BeforeRefusal is { } worked && results is not []
            ? route.Take(part, results, visit.Stamped) with
            {
                BeforeRefusal = route.Take(worked, results, visit.Stamped),
            }
            : route.Take(part, results, visit.Stamped);

    private static RouteProgress EnterLabelled(PartVisit visit, Arrival arrival, LabelPeriod period, RouteRules route)
    {
        var early = visit.Carrier.EarlyResults.Where(each => each.Label == period.Label).Select(each => each.Result);
        var labelledAt = visit.Carrier.Visits.UpTo(visit.Key).Skip(1).Take(PartState.RecentItems)
            .FirstOrDefault(earlier => !earlier.IsStray && earlier.Stamped.ArrivedAt < period.From)?.Stamped;
        var isLabelledThere = period.Origin != LabelOrigin.Start && !(labelledAt?.DepartedAt <= period.From);
        return route.Enter(
            arrival with { Results = [.. early, .. arrival.Results] }, isLabelledThere ? labelledAt : null);
    }

    /// <summary>A station that has not worked the part cannot have passed it. Any other result stands.</summary>
    private static RouteProgress Refuse(RouteProgress after, RouteProgress? worked, PartVisit visit, RouteRules route)
    {
        var results = visit.Results.Without(result => result.Passed && result.Station == visit.Stamped.Station);
        return after.Refuse(worked is null || after.Lap == Lap.New ? null : route.Take(worked, results, visit.Stamped));
    }

    private RouteProgress Move(RouteProgress? before, PartVisit visit, RouteRules route)
    {
        var (worked, followsRefusal) = (before?.Worked, before?.BeforeRefusal is not null);
        var after = worked is null ? Enter(visit, route) : route.Follow(worked, ArrivalOf(visit, worked.Stay.Last));
        after = Excuse(after, visit, worked, carried: followsRefusal ? before!.Accepted : []);
        var isRefused = visit.Decision is null ? followsRefusal && WasRefused(visit) : !visit.Decision.IsAllowed;
        return isRefused ? Refuse(after, worked, visit, route) : after;
    }

    private bool IsOn(PartVisit visit, RouteRules route) =>
        !visit.IsStray && route.Route.At(visit.Id).Serves(visit.Stamped.Station) && !IsEmpty(visit);

    private Scrap? ScrapWithoutLabel(PartVisit visit)
    {
        var scraps = visit.Carrier.Scraps.Without(scrap => scrap.Label is not null);
        return (scraps is [] ? [] : UpTo(visit))
            .SelectMany(own => scraps.Where(scrap => scrap.Visit == own.Id)).FirstOrDefault();
    }

    private Arrival ArrivalOf(PartVisit visit, RouteVisit previous) =>
        new(visit.Stamped, line.At(visit.Id).Parts, visit.Results)
        {
            FollowsStart = journeys.PeriodOf(visit) is { Origin: LabelOrigin.Start } period
                && previous.Tag == visit.Carrier.Tag && previous.ArrivedAt < period.From
                && previous.Key.Epoch == visit.Key.Epoch,
            Decision = visit.Decision,
        };

    private RouteProgress Enter(PartVisit visit, RouteRules route)
    {
        var arrival = new Arrival(visit.Stamped, line.At(visit.Id).Parts, visit.Results);
        return journeys.PeriodOf(visit) is { } period
            ? EnterLabelled(visit, arrival, period, route)
            : route.Enter(arrival, labelledAt: null);
    }
}
