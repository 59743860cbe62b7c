using FleetManager.Domain;
using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>A part on its way along a route.</summary>
/// <param name="Family">The routes whose parts share its carrier: one for each variant, or else only its own.</param>
/// <param name="Step">The index of the step that it goes to next.</param>
internal sealed record MovingPart(ValueList<RouteMap> Family, RouteMap Map, TagId Tag, int Step)
{
    /// <summary>A wait beyond this is left out, since the line would seem to stand still.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(60);

    /// <summary>A host measures a time only to within a poll or two.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(0.25);

    /// <summary>The stations of a rework that it has yet to pass before that step.</summary>
    public ValueList<string> Detour { get; init; }

    /// <summary>The station of each rework that it has had.</summary>
    public ValueList<string> Reworks { get; init; }

    /// <summary>The furthest step from which it has been sent back.</summary>
    public int FailedStep { get; init; } = RouteMap.NoStep;

    /// <inheritdoc cref="TagMove.ReworkNumber"/>
    public int ReworkNumber => Step <= FailedStep ? Reworks.Count : 0;

    /// <summary>Those that a limit runs from.</summary>
    public ValueList<(string Station, TimeSpan At)> Departures { get; init; }

    public ValueList<string> Candidates => Detour is [var next, ..] ? [next] : Map.Steps[Step];

    /// <summary>Not before the route's limits let it.</summary>
    public TimeSpan EarliestAt(string station) => (
        from limit in Map.Route.Between
        where limit.To == station && limit.Min <= LongestWait
        join left in Departures on limit.From equals left.Station
        select left.At + limit.Min!.Value + Margin).DefaultIfEmpty().Max();

    /// <returns>Null if it cannot be reworked from its present step.</returns>
    public Rework? WayBack() => Map.ReworksFrom(Step)
        .FirstOrDefault(way => !(Reworks.Count(station => station == way.From) >= way.Max));

    /// <summary>One that has failed with no way back is taken off the line.</summary>
    public MovingPart After(string station, TimeSpan leftAt, bool hasFailed)
    {
        var part = Map.Route.Between.Any(limit => limit.From == station)
            ? this with { Departures = Departures.Without(left => left.Station == station).Add((station, leftAt)) }
            : this;
        return (Detour, hasFailed ? WayBack() : null) switch
        {
            ([_, ..], _) => part with { Detour = Detour.RemoveAt(0) },
            (_, { } way) => part with
            {
                Step = Map.StepOf(way.BackTo),
                Detour = way.Via,
                Reworks = Reworks.Add(way.From),
                FailedStep = Math.Max(FailedStep, Step),
            },
            _ => part with { Step = hasFailed ? Map.Steps.Count : Step + 1 },
        };
    }
}
