using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>A part has the highest that applies. The numbers are stored.</summary>
public enum PartStatus
{
    /// <summary>It has a label, and no visit yet.</summary>
    Unseen = 0,
    InProgress = 1,
    Finished = 2,

    /// <summary>It has a fault that has not been made good, or a failed result.</summary>
    Nonconforming = 3,
    Incomplete = 4,

    /// <summary>It is never stored, since a quarantine is a rule that is applied when somebody asks.</summary>
    Quarantined = 5,
    Scrapped = 6,

    /// <summary>Only in a recall: all that is known of it is imported history, which no rule judges.</summary>
    Imported = 7,
}

/// <summary>Where a part stands as of its latest visit.</summary>
/// <param name="Last">Its latest visit that is not stray.</param>
public sealed record PartSummary(PartVisit Last, string? Label, string? Variant, PartStatus Status)
{
    /// <summary>That of its first visit.</summary>
    public long Id => Last.Part;

    /// <summary>Null if its first visit is known to be as it was.</summary>
    public Instant? BeganAt { get; init; }

    /// <summary>When it left its route's last station, was scrapped, or its carrier went on without it.</summary>
    public Instant? EndedAt { get; init; }

    /// <summary>That of its latest visit on any.</summary>
    public string? Route { get; init; }

    /// <summary>Its latest station on that route.</summary>
    public string? Reached { get; init; }

    /// <summary>Its start counts only with <see cref="BeganAt"/>.</summary>
    public PartExtent Extent { get; init; }

    public Heading Heading { get; init; }

    /// <summary>Those that have not been made good, on all its routes.</summary>
    public ValueList<Fault> Faults { get; init; }
}

/// <summary>A label on a tag, which is a part even while it has no visit.</summary>
/// <param name="IsJoined">Whether it is the same part on every tag.</param>
public sealed record LabelledPart(PartState Carrier, string Label, bool IsJoined, bool IsScrapped);
