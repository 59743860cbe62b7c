using System.Text.Json.Serialization;
using FleetManager.Domain.Time;

namespace FleetManager.History.Imports;

/// <summary>The numbers are stored.</summary>
public enum ImportState
{
    /// <summary>Its visits are on their way into the history, and do not count yet.</summary>
    Storing = 0,
    Imported = 1,
    Withdrawn = 2,

    /// <summary>It was cut off, and none of its visits has ever counted.</summary>
    Abandoned = 3,
}

/// <summary>One file of old history.</summary>
/// <param name="Id">Names the import.</param>
/// <param name="Source">Where it came from. Its visits have that for their reader.</param>
/// <param name="State">Only the visits of one that is imported count.</param>
/// <param name="Visits">How many it adds.</param>
/// <param name="Stored">How many of those are stored so far.</param>
/// <param name="At">When it was imported or, until then, when it last made progress.</param>
public sealed record HistoryImport(
    long Id, string Source, ImportState State, long Visits, long Stored, Instant At, string By)
{
    /// <summary>How many have been published as visit.imported so far.</summary>
    public long Published { get; init; }

    /// <summary>Its stations, by name.</summary>
    public IReadOnlyList<ImportedStation> Stations { get; init; } = [];

    /// <summary>Its first arrival.</summary>
    public Instant? From => Stations.Min(station => (Instant?)station.From);

    /// <summary>Its last departure.</summary>
    public Instant? To => Stations.Max(station => (Instant?)station.To);

    /// <summary>Who has withdrawn it, when and why.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Withdrawal? Withdrawn { get; init; }
}

/// <summary>What an import holds of one station.</summary>
/// <param name="Visits">How many were there.</param>
/// <param name="From">The first arrival.</param>
/// <param name="To">The last departure.</param>
public sealed record ImportedStation(string Name, long Visits, Instant From, Instant To);

/// <summary>The end of the imports from one source.</summary>
/// <param name="Reason">In a person's words, if any were given.</param>
public sealed record Withdrawal(Instant At, string By, string? Reason);
