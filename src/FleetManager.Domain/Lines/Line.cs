namespace FleetManager.Domain.Lines;

/// <summary>What the history needs to know of the configuration: no addresses and no secrets.</summary>
/// <param name="Name">The <c>source</c> of every event.</param>
public sealed record Line(string Name, ValueList<Post> Posts, ValueList<Route> Routes)
{
    /// <summary>Every station once: those on routes in route order, then the rest in the order of the file.</summary>
    public IEnumerable<string> Stations =>
        Routes.SelectMany(route => route.Stations).Union(Posts.Select(post => post.Station).OfType<string>());

    /// <summary>The routes that judge a tag at a station: that with the longest prefix first, then by name.</summary>
    public IEnumerable<Route> RoutesOf(string tag, string? station) => Routes
        .Where(route => station is not null && route.Stations.Contains(station) && route.Match(tag) is not null)
        .OrderByDescending(route => route.Match(tag))
        .ThenBy(route => route.Name, StringComparer.Ordinal);

    /// <summary>Whether a tag that has stood this long is past a limit of any of its routes.</summary>
    public bool IsOverdue(string tag, string? station, TimeSpan stood) =>
        RoutesOf(tag, station).Any(route => stood > route.LimitAt(station!)?.Max);
}

/// <summary>
/// A channel and the station that it serves. A channel that is moved to another station is a new post.
/// </summary>
/// <param name="Station">Null only for an input or output that serves no station.</param>
public sealed record Post(ChannelId Channel, string? Station);
