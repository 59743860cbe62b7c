namespace FleetManager.Domain.Lines;

/// <summary>What the history needs to know of the configuration: no addresses and no secrets.</summary>
/// <param name="Name">The <c>source</c> of every event.</param>
public sealed record Line(string Name, ValueList<Post> Posts, ValueList<Route> Routes)
{
    /// <summary>Every station once: those on routes in route order, then the rest in the order of the file.</summary>
    public IEnumerable<string> Stations =>
        Routes.SelectMany(route => route.Stations).Union(Posts.Select(post => post.Station).OfType<string>());
}

/// <summary>
/// A channel and the station that it serves. A channel that is moved to another station is a new post.
/// </summary>
/// <param name="Station">Null only for an input or output that serves no station.</param>
public sealed record Post(ChannelId Channel, string? Station);
