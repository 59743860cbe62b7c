using System.Collections.Frozen;
using System.Runtime.CompilerServices;

namespace FleetManager.Domain.Lines;

/// <summary>Which way a part has to go from its last station on a route. The numbers are stored.</summary>
public enum Heading
{
    Onward = 0,

    /// <summary>It has failed there, and may be reworked.</summary>
    Rework = 1,

    /// <summary>It has failed for good, is scrapped, or its pass has ended.</summary>
    Nowhere = 2,
}

/// <summary>A route's stations as numbered steps, and where each leads.</summary>
public sealed class RouteMap
{
    public const int NoStep = -1;

    private static readonly ConditionalWeakTable<Route, RouteMap> Known = [];

    /// <summary>A station of a rework has <see cref="NoStep"/>.</summary>
    private readonly FrozenDictionary<string, int> _stepOf;

    private readonly FrozenDictionary<string, DwellLimit> _dwellAt;

    /// <summary>How many required steps come before each, and last how many there are.</summary>
    private readonly int[] _requiredBefore;

    /// <summary>The required steps of two laps.</summary>
    private readonly int[] _required;

    private RouteMap(Route route)
    {
        List<ValueList<string>> steps = [];
        Dictionary<string, int> stepOf = [];
        foreach (var station in route.Stations)
        {
            if (!route.Alternatives.Contains(station))
            {
                steps.Add([]);
            }

            steps[^1] = steps[^1].Add(station);
            stepOf[station] = steps.Count - 1;
        }

        foreach (var station in route.Rework.SelectMany(rework => rework.Via))
        {
            stepOf.TryAdd(station, NoStep);
        }

        (Route, Steps, _requiredBefore) = (route, [.. steps], new int[steps.Count + 1]);
        foreach (var (step, stations) in steps.Index())
        {
            _requiredBefore[step + 1] = _requiredBefore[step] + (stations.Any(route.Optional.Contains) ? 0 : 1);
        }

        _required = [.. Enumerable.Range(0, 2 * steps.Count).Select(step => step % steps.Count).Where(IsRequired)];
        _stepOf = stepOf.ToFrozenDictionary();
        _dwellAt = route.Dwell.DistinctBy(limit => limit.Station).ToFrozenDictionary(limit => limit.Station);
    }

    public Route Route { get; }

    /// <summary>Each with its alternatives.</summary>
    public ValueList<ValueList<string>> Steps { get; }

    /// <summary>Those of its steps, and then those on the ways of its reworks.</summary>
    public IEnumerable<string> Stations => Route.Stations.Union(Route.Rework.SelectMany(rework => rework.Via));

    public static RouteMap Of(Route route) => Known.GetValue(route, static each => new RouteMap(each));

    /// <summary>Whether the station is on a step or on the way of a rework.</summary>
    public bool Serves(string station) => _stepOf.ContainsKey(station);

    public int StepOf(string station) => _stepOf.TryGetValue(station, out var step) ? step : NoStep;

    public DwellLimit? DwellAt(string station) => _dwellAt.TryGetValue(station, out var limit) ? limit : null;

    public bool IsRequired(int step) => step >= 0 && _requiredBefore[step + 1] > _requiredBefore[step];

    public bool RequiresAnyBefore(int step) => _requiredBefore[step] > 0;

    public bool RequiresAnyAfter(int step) => _requiredBefore[^1] > _requiredBefore[step + 1];

    /// <summary>The required steps strictly between two. The second may run on into the next lap.</summary>
    public ReadOnlySpan<int> RequiredBetween(int from, int to) => to <= from + 1
        ? []
        : _required.AsSpan(
            _requiredBefore[from + 1]..((to / Steps.Count * _requiredBefore[^1]) + _requiredBefore[to % Steps.Count]));

    public ValueList<string> StationsOf(IEnumerable<int> steps) => [.. steps.SelectMany(step => Steps[step])];

    public IEnumerable<Rework> ReworksFrom(int step) => Route.Rework.Where(rework => StepOf(rework.From) == step);

    public IEnumerable<Rework> ReworksThrough(string station) => Route.Rework.Where(way => way.Via.Contains(station));

    public Rework? ReworkBetween(int from, int backTo) =>
        ReworksFrom(from).FirstOrDefault(rework => StepOf(rework.BackTo) == backTo);

    /// <summary>Whether a part that leaves this station is done: only optional ones follow.</summary>
    public bool MayEndAt(string station) =>
        !Route.Loop && StepOf(station) is >= 0 and var step && !RequiresAnyAfter(step);

    /// <summary>Every station that is still to come. On a loop that is all the others.</summary>
    public IEnumerable<string> Beyond(string station) => StepOf(station) is >= 0 and var step
        ? StationsOf(StepsAfter(step))
        : Next(station).SelectMany(next => StationsOf(StepsAfter(StepOf(next))).Prepend(next)).Distinct();

    /// <summary>Where a part may go from a station. Onward, that is the steps up to the next required one.</summary>
    public ValueList<string> Next(string station, Heading heading = Heading.Onward) => (heading, StepOf(station)) switch
    {
        (Heading.Nowhere, _) => [],
        (_, NoStep) => Union(ReworksThrough(station), way => way.Via.IndexOf(station) + 1),
        (Heading.Rework, var step) => Union(ReworksFrom(step), _ => 0),
        (_, var step) => StationsOf(
            StepsAfter(step).TakeWhile((_, passed) => passed == 0 || !IsRequired((step + passed) % Steps.Count))),
    };

    private IEnumerable<int> StepsAfter(int step) => step == NoStep
        ? []
        : Enumerable.Range(step + 1, Steps.Count - 1 - (Route.Loop ? 0 : step)).Select(later => later % Steps.Count);

    private ValueList<string> Union(IEnumerable<Rework> ways, Func<Rework, int> nextVia) =>
    [
        .. ways.SelectMany(way => nextVia(way) < way.Via.Count ? [way.Via[nextVia(way)]] : Steps[StepOf(way.BackTo)])
            .Distinct(),
    ];
}
