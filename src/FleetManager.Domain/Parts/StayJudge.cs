using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>What follows a stay on its route.</summary>
/// <param name="Lap">That of the next stay; null if there is none.</param>
/// <param name="End">If there is none: what has ended the part's pass, unless it is scrapped.</param>
internal readonly record struct Sequel(Lap? Lap, LabelPeriod? End = null)
{
    public Instant? EndedAt => End?.From;
}

/// <summary>Gives one stay its deviations on one route, now that its sequel and the gaps are known.</summary>
internal sealed class StayJudge(LineState line, Journeys journeys)
{
    /// <summary>How long before a tag's first sighting a gap may have hidden its earlier steps.</summary>
    private static readonly TimeSpan LongestUnseenPast = TimeSpan.FromHours(24);

    /// <param name="first">The stay's first visit, which has all its deviations.</param>
    public ValueList<RouteDeviation> Judge(PartVisit first, RouteProgress part, RouteHistory route, Sequel sequel)
    {
        var (variant, own) = (journeys.PeriodOf(first)?.Variant, part.Map.Route);
        if (own.Match(first.Carrier.Tag) is null)
        {
            return [];
        }

        if (!own.Takes(variant))
        {
            return variant is null && IsUnidentified(part, route, sequel)
                ? [Against(part, DeviationKind.Unidentified, [], part.Stay.DepartedAt)]
                : [];
        }

        ValueList<RouteDeviation> found = [];
        foreach (var finding in Merge(part.Findings))
        {
            found = Add(found, Against(part, Explain(finding, first, part), finding.Stations));
        }

        found = part.BeforeRefusal is null && JudgeDwell(part, route) is { } dwell ? Add(found, dwell) : found;
        found = Untested(part, route, sequel) is [_, ..] tests
            ? Add(found, Against(part, DeviationKind.NotPassed, tests, part.Stay.DepartedAt))
            : found;
        found = sequel.End is { } end && Unreached(part, route, end) is [_, ..] steps
            ? Add(found, JudgeEnd(part, steps, end.From))
            : found;
        var isDue = found is [] || !route.WasEdited(part.Since, first.Id) || HasAlwaysTaken(part, route, variant);
        return isDue ? found : [];
    }

    /// <summary>The results that a part lacks at the end of its route, where no later stay can be blamed.</summary>
    public static ValueList<string> Untested(RouteProgress part, RouteHistory route, Sequel sequel)
    {
        part = part.Worked;
        var hasLeft = part.Stay.DepartedAt is not null || sequel.EndedAt is not null;
        return part.Map.Route.Results is not [] && part.IsAtStep && sequel.Lap != Lap.Same
            && (sequel.Lap == Lap.New || ((hasLeft || sequel.Lap is not null) && !part.Map.RequiresAnyAfter(part.Step)))
            ? Asked(part.LacksResultOf(part.Step, part.Station), part, route)
            : [];

        static ValueList<string> Asked(ValueList<string> tests, RouteProgress part, RouteHistory route) =>
            tests.Without(test => !HasAlwaysAsked(part, route, map => map.Route.Results.Contains(test)));
    }

    /// <summary>The steps for which a part whose pass ends here is incomplete.</summary>
    public ValueList<int> Unreached(RouteProgress part, RouteHistory route, LabelPeriod end) =>
        line.At(part.Since).Parts.HasSerials && line.At(part.Stay.First.Id).Parts.HasSerials
            ?
            [
                .. part.Remaining.Where(step => route.HasAlwaysAsked(
                    part.Stay.First.Tag,
                    part.Since,
                    Math.Max(end.SetBy, part.Stay.Last.Id),
                    map => part.Map.Steps[step].Any(station => map.IsRequired(map.StepOf(station))
                        && !part.Passed.Any(passed => map.StepOf(passed.Station) == map.StepOf(station))))),
            ]
            : [];

    /// <summary>Of all the routes that wait for the variant, only the first says so.</summary>
    public bool IsUnidentified(RouteProgress part, RouteHistory route, Sequel sequel)
    {
        var visit = part.Stay.First;
        if (part.Moves != 1 || part.Stay.Previous?.First.Station == visit.Station
            || (sequel == default && part.Stay.DepartedAt is null))
        {
            return false;
        }

        var routes = line.At(visit.Id).Routes
            .Without(other => other.Match(visit.Tag) is null || !RouteMap.Of(other).Serves(visit.Station));
        return routes is [var first, ..] && first.Name == route.Name && routes.All(other => other.Variants is not [])
            && HasAlwaysAsked(part, route, map => map.Route.Variants is not []);
    }

    private static bool HasAlwaysAsked(RouteProgress part, RouteHistory route, Func<RouteMap, bool> asks) =>
        route.HasAlwaysAsked(part.Stay.First.Tag, part.Since, part.Stay.First.Id, asks);

    /// <summary>During a gap within a visit, its carrier may have gone all the way round.</summary>
    private static Instant SurelyThereUntil(RouteVisit visit) => visit.ArrivedAt + (visit.SeenDwell ?? TimeSpan.Zero);

    private static bool HasAlwaysTaken(RouteProgress part, RouteHistory route, string? variant) =>
        HasAlwaysAsked(part, route, map => map.Route.Takes(variant));

    private static RouteDeviation Against(
        RouteProgress part, DeviationKind kind, ValueList<string> stations, Instant? at = null) =>
        new(part.Stay.First.Id, kind, part.Station, at ?? part.Stay.First.ArrivedAt, stations);

    private static ValueList<Finding> Merge(ValueList<Finding> findings) => findings.Count < 2
        ? findings
        : [.. findings.GroupBy(each => each.Kind, (kind, same) => new Finding(kind, Union(same, f => f.Stations)))];

    private static ValueList<string> Union<T>(IEnumerable<T> items, Func<T, ValueList<string>> stationsOf) =>
        [.. items.SelectMany(item => stationsOf(item)).Distinct()];

    /// <summary>A deviation's id is made of its visit, kind and route, so a visit has one of each kind.</summary>
    private static ValueList<RouteDeviation> Add(ValueList<RouteDeviation> found, RouteDeviation more) =>
        found.FindIndex(more.Kind, static (other, kind) => other.Kind == kind) is >= 0 and var at
            ? found.RemoveAt(at).Add(more with { Stations = Union([found[at], more], each => each.Stations) })
            : found.Add(more);

    private static RouteDeviation? JudgeDwell(RouteProgress part, RouteHistory route)
    {
        return Break(part.Map, part.Stay) is { } kind && HasAlwaysBroken(part, route, kind)
            ? Against(part, kind, [], part.Stay.DepartedAt)
            : null;

        static bool HasAlwaysBroken(RouteProgress part, RouteHistory route, DeviationKind kind) =>
            HasAlwaysAsked(part, route, map => Break(map, part.Stay) == kind);

        static DeviationKind? Break(RouteMap map, Stay stay) =>
            stay.SeenDwell is not { } dwell || map.DwellAt(stay.First.Station) is not { } limit ? null
            : dwell < limit.Min ? DeviationKind.TooShort
            : dwell > limit.Max ? DeviationKind.TooLong
            : null;
    }

    private DeviationKind Explain(Finding finding, PartVisit first, RouteProgress part) => finding.Kind switch
    {
        DeviationKind.Skipped when !WereObserved(finding.Stations, part.Stay) => DeviationKind.Unconfirmed,
        DeviationKind.Joined when MayHaveComeUnseen(finding.Stations, first, part.Map) => DeviationKind.Unconfirmed,
        var kind => kind,
    };

    /// <summary>Until its departure is known, the part may have left at any time since it came.</summary>
    private bool WereObserved(ValueList<string> stations, Stay stay)
    {
        var (left, departedAt) = stay.Previous!.Value;
        foreach (var station in stations)
        {
            if (!line.WasObserved(station, left, departedAt ?? left.ArrivedAt, stay.First))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Gaps explain it only if there was one at each step, since the tag was last seen.</summary>
    private bool MayHaveComeUnseen(ValueList<string> stations, PartVisit first, RouteMap map)
    {
        var (visit, previous) = (first.Stamped, first.Carrier.Visits.Before(first)?.Stamped);
        var since = previous is null ? visit.ArrivedAt - LongestUnseenPast : SurelyThereUntil(previous);
        foreach (var station in stations)
        {
            if (!HadGap(map.Steps[map.StepOf(station)], since, visit.ArrivedAt))
            {
                return false;
            }
        }

        return true;
    }

    private bool HadGap(ValueList<string> step, Instant from, Instant to)
    {
        foreach (var station in step)
        {
            if (line.HadGap(station, Instant.Min(from, to), to))
            {
                return true;
            }
        }

        return false;
    }

    private RouteDeviation JudgeEnd(RouteProgress part, ValueList<int> steps, Instant end)
    {
        var left = SurelyThereUntil(part.Stay.Last);
        var mayBeComplete = steps.All(step => HadGap(part.Map.Steps[step], left, end));
        var kind = mayBeComplete ? DeviationKind.Unconfirmed : DeviationKind.Incomplete;
        return Against(part, kind, part.Map.StationsOf(steps), Instant.Max(end, part.Stay.First.ArrivedAt));
    }
}
