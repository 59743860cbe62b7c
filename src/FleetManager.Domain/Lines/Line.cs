namespace FleetManager.Domain.Lines;

/// <summary>The rules that judge the visits which begin under a line. The numbers are stored.</summary>
public enum RuleSet
{
    /// <summary>Those of release 1.0, which knows tags and no parts.</summary>
    Tags = 0,
    Parts = 1,
}

/// <summary>What the history needs to know of the configuration: no addresses and no secrets.</summary>
/// <param name="Name">The <c>source</c> of every event.</param>
public sealed record Line(string Name, ValueList<StationAssignment> Assignments, ValueList<Route> Routes)
{
    public RuleSet Rules { get; init; }

    public PartSetup Parts { get; init; } = PartSetup.None;

    /// <summary>The id of the plant's; null for the host's.</summary>
    public string? TimeZone { get; init; }

    /// <summary>No two of them overlap.</summary>
    public ValueList<WorkShift> Shifts { get; init; }

    /// <summary>Whether an id that has the form of a GS1 identifier is taken for one.</summary>
    public bool DecodesGs1 { get; init; } = true;

    /// <summary>Every station once: those on routes in route order, then the rest in the order of the file.</summary>
    public IEnumerable<string> Stations => Routes.SelectMany(route => route.Stations)
        .Union(Assignments.Select(assignment => assignment.Station).OfType<string>());

    /// <summary>The routes that judge a part at a station: that with the longest prefix first, then by name.</summary>
    public IEnumerable<Route> RoutesOf(string tag, string? station, string? variant) => Routes
        .Where(route => station is not null && RouteMap.Of(route).Serves(station) && route.Match(tag) is not null
            && route.Takes(variant))
        .OrderByDescending(route => route.Match(tag))
        .ThenBy(route => route.Name, StringComparer.Ordinal);

    /// <summary>Whether a part that has stood this long is past a limit of any of its routes.</summary>
    public bool IsOverdue(string tag, string? station, string? variant, TimeSpan stood) =>
        RoutesOf(tag, station, variant).Any(route => stood > RouteMap.Of(route).DwellAt(station!)?.Max);

    /// <summary>The same line, with a station under another name.</summary>
    public Line With(Renaming renaming) => this with
    {
        Assignments = [.. Assignments.Select(each => each with { Station = renaming.Apply(each.Station) })],
        Routes = [.. Routes.Select(route => route.With(renaming))],
        Parts = Parts with
        {
            StartingStations = renaming.Apply(Parts.StartingStations),
            PackingStations = [.. Parts.PackingStations.Select(at => at with { Station = renaming.Apply(at.Station) })],
        },
    };
}

/// <summary>
/// A channel and the station that it serves. A channel that is moved to another station has a new one.
/// </summary>
/// <param name="Station">Null only for an input or output that serves no station.</param>
public sealed record StationAssignment(ChannelId Channel, string? Station);
