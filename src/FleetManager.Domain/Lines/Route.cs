namespace FleetManager.Domain.Lines;

/// <summary>The stations that a part should pass, in order.</summary>
public sealed record Route(string Name, ValueList<string> Stations)
{
    /// <summary>Whether the first station follows the last.</summary>
    public bool Loop { get; init; }

    /// <summary>The stations that share a step with the one before them. A part passes any one of a step.</summary>
    public ValueList<string> Alternatives { get; init; }

    /// <summary>Stations that a part may pass over.</summary>
    public ValueList<string> Optional { get; init; }

    /// <summary>Upper-case hex prefixes of the tags that follow this route; empty for every tag.</summary>
    public ValueList<string> TagPrefixes { get; init; }

    /// <summary>Those of the tags that do not follow it all the same: the containers at its stations.</summary>
    public ValueList<string> ExceptedPrefixes { get; init; }

    /// <summary>Those of the parts that follow this route; empty for every part.</summary>
    public ValueList<string> Variants { get; init; }

    public ValueList<DwellLimit> Dwell { get; init; }

    public ValueList<TimeLimit> Between { get; init; }

    /// <summary>The stations that must report a passed result before a part goes on.</summary>
    public ValueList<string> Results { get; init; }

    public ValueList<Rework> Rework { get; init; }

    /// <summary>How long a part may take from one station to another.</summary>
    public TimeSpan? MaxTransit { get; init; }

    /// <summary>Whether it has a limit that can raise an alert.</summary>
    public bool RaisesAlerts => MaxTransit is not null || Dwell.Any(limit => limit.Max is not null);

    /// <summary>The length of the longest prefix by which the tag follows this route; null if it does not.</summary>
    public int? Match(string tag)
    {
        int? longest = TagPrefixes.Count == 0 ? 0 : null;
        foreach (var prefix in TagPrefixes)
        {
            longest = !(prefix.Length <= longest) && tag.StartsWith(prefix, StringComparison.Ordinal)
                ? prefix.Length
                : longest;
        }

        foreach (var prefix in ExceptedPrefixes)
        {
            longest = prefix.Length > longest && tag.StartsWith(prefix, StringComparison.Ordinal) ? null : longest;
        }

        return longest;
    }

    public bool Takes(string? variant) => Variants is [] || (variant is not null && Variants.Contains(variant));

    /// <summary>The same route, with a station under another name.</summary>
    public Route With(Renaming name) => Stations.Contains(name.Station) ? this : this with
    {
        Stations = name.Apply(Stations),
        Alternatives = name.Apply(Alternatives),
        Optional = name.Apply(Optional),
        Results = name.Apply(Results),
        Dwell = [.. Dwell.Select(limit => limit with { Station = name.Apply(limit.Station) })],
        Between = [.. Between.Select(limit => limit with { From = name.Apply(limit.From), To = name.Apply(limit.To) })],
        Rework =
        [
            .. Rework.Select(way => new Rework(
                name.Apply(way.From), name.Apply(way.Via), name.Apply(way.BackTo), way.Max)),
        ],
    };
}

/// <summary>How long a part should stay at a station.</summary>
public sealed record DwellLimit(string Station, TimeSpan? Min, TimeSpan? Max);

/// <summary>How long a part should take from leaving a station to reaching a later one, as glue cures.</summary>
public sealed record TimeLimit(string From, string To, TimeSpan? Min, TimeSpan? Max);

/// <summary>A way back: from a station, through others that are on no step, to itself or an earlier one.</summary>
/// <param name="Max">How often a part may take it; null for no limit.</param>
public sealed record Rework(string From, ValueList<string> Via, string BackTo, int? Max);
