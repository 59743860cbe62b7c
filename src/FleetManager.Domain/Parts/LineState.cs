using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>
/// All that the rules need to know of the line: its stations' channels, their gaps, its routes and its clock.
/// </summary>
public sealed class LineState(ICoverageArchive gaps)
{
    private readonly List<RouteVersion> _versions = [];
    private readonly List<RouteRules> _routes = [];
    private readonly Dictionary<long, string?> _stations = [];
    private readonly Dictionary<string, int> _assignmentsAt = [];
    private readonly Dictionary<string, StationCoverage> _coverage = [];
    private readonly Dictionary<long, Instant?> _blindSince = [];

    /// <summary>One route for each set of prefixes that any route has ever had.</summary>
    private readonly List<Route> _matchers = [];
    private bool _hasEverHadSerials;
    private bool? _isAnyBlind;

    /// <summary>Oldest first. A visit keeps the routes that held when it began.</summary>
    public IReadOnlyList<RouteVersion> Versions => _versions;

    /// <summary>The present rules, routes and setup.</summary>
    public Line Current { get; private set; } = new("", [], []);

    /// <summary>Those of the present routes that have a limit which can raise an alert.</summary>
    public ValueList<RouteMap> AlertingRoutes { get; private set; }

    public StepLog Steps { get; } = new();

    /// <summary>How many times a channel has been assigned to a station, or to none.</summary>
    public int AssignmentCount => _stations.Count;

    public bool HasEverHadRoutes => _matchers.Count > 0;

    /// <summary>Every route that there has been, each with its rules.</summary>
    internal List<RouteRules> Routes => _routes;

    /// <summary>Whether any visit may have begun under the rules of release 1.0.</summary>
    internal bool HasHadTagRules { get; private set; }

    /// <summary>Whether any route has ever been for some variants only.</summary>
    internal bool HasEverHadVariants { get; private set; }

    /// <summary>Whether a line is judged by anything else than the present one.</summary>
    public bool IsNewVersion(Line line) => _versions.Count == 0
        || (Current.Rules, Current.Routes, Current.Parts) != (line.Rules, line.Routes, line.Parts);

    /// <summary>A station that it renames has its new name in all earlier versions too.</summary>
    public void BeginVersion(long position, Line line)
    {
        if (_versions.Count > 0)
        {
            _versions[^1] = _versions[^1] with { Until = position };
        }

        foreach (var renaming in line.Parts.Renamings)
        {
            Rename(renaming);
        }

        Current = line with { Assignments = [] };
        _versions.Add(new RouteVersion(Current, position));
        Define(_versions[^1]);
        var routes = line.Routes;
        _matchers.AddRange(routes.Where(route => !_matchers.Exists(
            known => (known.TagPrefixes, known.ExceptedPrefixes) == (route.TagPrefixes, route.ExceptedPrefixes))));
        _hasEverHadSerials |= line.Parts.HasSerials;
        HasHadTagRules |= line.Rules == RuleSet.Tags;
        HasEverHadVariants |= routes.Any(route => route.Variants is not []);
        AlertingRoutes = [.. routes.Where(route => route.RaisesAlerts).Select(RouteMap.Of)];
    }

    /// <summary>The line by which the visit with that id is judged.</summary>
    public Line At(long position)
    {
        var index = _versions.Count - 1;
        while (index > 0 && _versions[index].From > position)
        {
            index--;
        }

        return index < 0 ? Current : _versions[index].Line;
    }

    public void AddAssignment(long id, string? station)
    {
        _stations[id] = station;
        if (station is not null)
        {
            _assignmentsAt[station] = _assignmentsAt.GetValueOrDefault(station) + 1;
        }
    }

    /// <summary>Gaps have begun, ended or been moved.</summary>
    public void ForgetCoverage()
    {
        _coverage.Clear();
        _blindSince.Clear();
        _isAnyBlind = null;
    }

    /// <summary>
    /// Whether any route or serial, past or present, may be for this tag. Another is of no concern to any rule, until
    /// somebody says something about it.
    /// </summary>
    public bool Judges(string tag)
    {
        foreach (var route in _matchers)
        {
            if (route.Match(tag) is not null)
            {
                return true;
            }
        }

        return _hasEverHadSerials;
    }

    public string? StationOf(long assignment) => _stations[assignment];

    /// <summary>Whether more than one channel has ever served the station.</summary>
    internal bool IsShared(string station) => _assignmentsAt.GetValueOrDefault(station) > 1;

    /// <inheritdoc cref="IRouteFacts.WasObserved"/>
    internal bool WasObserved(string station, RouteVisit left, Instant leftAt, RouteVisit reached)
    {
        var (began, ended) = (gaps.EraOf(left.Assignment, left.Id), gaps.EraOf(reached.Assignment, reached.Id));

        // Gaps lie at their era's placement. A departure may be another era's, so the dwell leads to it.
        var to = reached.ArrivedAt + (ended?.Shift ?? TimeSpan.Zero);
        var from = Instant.Min(
            began is { Shift.Ticks: not 0, Shift: var shift }
                ? left.ArrivedAt + (left.SeenDwell ?? TimeSpan.Zero) + shift
                : leftAt,
            to);
        var coverage = CoverageOf(station);
        return from >= coverage.ClearSince
            || (!(to >= coverage.BlindSince)
                && gaps.WasObserved(station, from, to, began?.Era == ended?.Era ? ended?.Era : null));
    }

    /// <inheritdoc cref="ICoverageArchive.HadGap"/>
    internal bool HadGap(string station, Instant from, Instant to) =>
        CoverageOf(station).LastGap is { } last && last.To > from && (last.From < to || gaps.HadGap(station, from, to));

    /// <summary>When the channel of an open visit last saw, on today's clock, if it cannot see now.</summary>
    internal Instant? BlindSince(RouteVisit open)
    {
        if (!(_isAnyBlind ??= gaps.IsAnyChannelBlind()))
        {
            return null;
        }

        if (!_blindSince.TryGetValue(open.Assignment, out var since))
        {
            since = _blindSince[open.Assignment] = gaps.ReadBlindSince(open.Assignment);
        }

        return since is { } at ? Steps.Carry(at, open.Key) : null;
    }

    private StationCoverage CoverageOf(string station) =>
        _coverage.TryGetValue(station, out var known) ? known : _coverage[station] = gaps.ReadCoverage(station);

    private void Define(RouteVersion version)
    {
        var routes = version.Line.Routes.ToDictionary(route => route.Name);
        foreach (var history in _routes.Select(rules => rules.Route).Where(each => each.Until == long.MaxValue))
        {
            if (routes.Remove(history.Name, out var route))
            {
                history.Define(version.From, route);
            }
            else
            {
                history.Until = version.From;
            }
        }

        foreach (var route in version.Line.Routes.Where(route => routes.ContainsKey(route.Name)))
        {
            _routes.Add(new RouteRules(new RouteHistory(route.Name, _versions), Steps, IsShared));
            _routes[^1].Route.Define(version.From, route);
        }
    }

    private void Rename(Renaming renaming)
    {
        foreach (var (id, _) in _stations.Where(each => each.Value == renaming.Former).ToList())
        {
            AddAssignment(id, renaming.Station);
        }

        _assignmentsAt.Remove(renaming.Former);
        ForgetCoverage();
        _routes.Clear();
        for (var i = 0; i < _versions.Count; i++)
        {
            Define(_versions[i] = _versions[i] with { Line = _versions[i].Line.With(renaming) });
        }
    }
}
