namespace FleetManager.Domain.Lines;

/// <summary>The stations that a part should pass, in order.</summary>
public sealed record Route(string Name, ValueList<string> Stations)
{
    /// <summary>Whether the first station follows the last.</summary>
    public bool Loop { get; init; }

    /// <summary>Stations that a part may pass over.</summary>
    public ValueList<string> Optional { get; init; }

    /// <summary>Upper-case hex prefixes of the tags that follow this route; empty for every tag.</summary>
    public ValueList<string> TagPrefixes { get; init; }

    public ValueList<DwellLimit> Dwell { get; init; }
}

/// <summary>How long a part should stay at a station.</summary>
public sealed record DwellLimit(string Station, TimeSpan? Min, TimeSpan? Max);
