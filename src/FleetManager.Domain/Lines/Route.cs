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

    /// <summary>How long a part may take from one station to another.</summary>
    public TimeSpan? MaxTransit { get; init; }

    /// <summary>Whether it has a limit that can raise an alert.</summary>
    public bool RaisesAlerts => MaxTransit is not null || Dwell.Any(limit => limit.Max is not null);

    /// <summary>The length of the longest prefix by which the tag follows this route; null if it does not.</summary>
    public int? Match(string tag) => TagPrefixes.Count == 0
        ? 0
        : TagPrefixes.Where(prefix => tag.StartsWith(prefix, StringComparison.Ordinal))
            .Max(prefix => (int?)prefix.Length);

    public int IndexOf(string station) => Stations.FindIndex(other => other == station);

    public DwellLimit? LimitAt(string station) => Dwell.FirstOrDefault(limit => limit.Station == station);

    /// <summary>Whether a part that leaves this station is done: only optional ones follow.</summary>
    public bool MayEndAt(string station) => !Loop && RequiredBetween(IndexOf(station), Stations.Count) is [];

    /// <summary>Every station that is still to come. On a loop that is all the others.</summary>
    public IEnumerable<string> Beyond(string station) =>
        Stations.Skip(IndexOf(station) + 1).Concat(Stations.Take(Loop ? IndexOf(station) : 0));

    /// <summary>
    /// Where a part may go from a station: any optional ones that follow, and the required one after them.
    /// </summary>
    public IEnumerable<string> Next(string station)
    {
        var from = IndexOf(station);
        for (var i = from + 1; i < (Loop ? from + Stations.Count : Stations.Count); i++)
        {
            yield return Stations[i % Stations.Count];
            if (!Optional.Contains(Stations[i % Stations.Count]))
            {
                yield break;
            }
        }
    }

    /// <summary>The required stations strictly between two indexes. The second may run on into the next lap.</summary>
    public ValueList<string> RequiredBetween(int from, int to) => to == from + 1 ? [] :
    [
        .. Enumerable.Range(from + 1, to - from - 1)
            .Select(index => Stations[index % Stations.Count])
            .Where(station => !Optional.Contains(station)),
    ];
}

/// <summary>How long a part should stay at a station.</summary>
public sealed record DwellLimit(string Station, TimeSpan? Min, TimeSpan? Max);
