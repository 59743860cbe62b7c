using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Routing;

/// <summary>What a route's deviations on one tag depend on, besides its visits.</summary>
public interface IRouteFacts
{
    /// <summary>Whether all the station's channels could see from a time of one visit until another began.</summary>
    bool WasObserved(string station, RouteVisit left, Instant leftAt, RouteVisit reached);

    /// <summary>When the tag last went from one label to another, up to that time.</summary>
    Instant? LastRelabelledBy(Instant at);
}

/// <summary>
/// The route rules of <see cref="RuleSet.Tags"/>, which compare each stay of a tag with the one before. They must stay
/// as they are, so that a rebuild gives the verdicts that release 1.0 gave.
/// </summary>
public sealed class RouteJudge(Route route, IRouteFacts facts)
{
    private readonly RouteMap _map = RouteMap.Of(route);

    /// <param name="stay">Among the tag's visits at this route's stations.</param>
    public ValueList<RouteDeviation> Judge(Stay stay) =>
        (JudgeArrival(stay.Previous, stay.First), JudgeDwell(stay)) switch
        {
            ({ } step, { } dwell) => [step, dwell],
            var (step, dwell) => (step ?? dwell) is { } only ? [only] : [],
        };

    private static RouteDeviation Against(
        RouteVisit visit, DeviationKind kind, ValueList<string> stations = default) =>
        new(visit.Id, kind, visit.Station, visit.ArrivedAt, stations);

    private ValueList<string> RequiredBetween(int from, int to) =>
        _map.StationsOf([.. _map.RequiredBetween(from, to)]);

    private RouteDeviation? JudgeArrival(PreviousStay? before, RouteVisit visit)
    {
        if (before is not { } previous)
        {
            return JudgeEntry(visit);
        }

        if (facts.LastRelabelledBy(visit.ArrivedAt) is not { } relabelled || relabelled <= previous.First.ArrivedAt)
        {
            return JudgeStep(previous, visit);
        }

        // A carrier is often given its new label at a station. That stay may end the old pass or begin the new one.
        var isRelabelledThere = !(previous.DepartedAt <= relabelled);
        return JudgeEntry(visit) is { } entry ? isRelabelledThere ? JudgeStep(previous, visit) : entry : null;
    }

    private RouteDeviation? JudgeEntry(RouteVisit visit) =>
        !route.Loop && RequiredBetween(-1, _map.StepOf(visit.Station)) is [_, ..] passed
            ? Against(visit, DeviationKind.Joined, passed)
            : null;

    private RouteDeviation? JudgeStep(PreviousStay previous, RouteVisit visit)
    {
        var (from, to) = (_map.StepOf(previous.First.Station), _map.StepOf(visit.Station));
        if (!route.Loop && to <= from)
        {
            var isNewPass = (to < from || route.Stations.Count == 1)
                && RequiredBetween(from, route.Stations.Count) is []
                && RequiredBetween(-1, to) is [];
            return isNewPass ? null : Against(visit, to == from ? DeviationKind.Repeated : DeviationKind.Backward);
        }

        if (to == from)
        {
            return Against(visit, DeviationKind.Repeated);
        }

        if (RequiredBetween(from, to > from ? to : to + route.Stations.Count) is not [_, ..] passed)
        {
            return null;
        }

        // Until its departure is known, the part may have left at any time since it came.
        var leftAt = previous.DepartedAt ?? previous.First.ArrivedAt;
        var isCertain = passed.All(station => facts.WasObserved(station, previous.First, leftAt, visit));
        return Against(visit, isCertain ? DeviationKind.Skipped : DeviationKind.Unconfirmed, passed);
    }

    private RouteDeviation? JudgeDwell(Stay stay)
    {
        var limit = RouteMap.Of(route).DwellAt(stay.First.Station);
        DeviationKind? kind = stay.SeenDwell < limit?.Min ? DeviationKind.TooShort
            : stay.SeenDwell > limit?.Max ? DeviationKind.TooLong
            : null;
        return kind is null ? null : Against(stay.First, kind.Value) with { At = stay.DepartedAt!.Value };
    }
}
