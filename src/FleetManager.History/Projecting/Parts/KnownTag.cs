using FleetManager.Domain.Parts;

namespace FleetManager.History.Projecting.Parts;

/// <summary>A row of the table <c>tag</c>, or one that is about to be.</summary>
internal sealed class KnownTag(string hex)
{
    public string Hex => hex;

    /// <summary>0 until an event has named it, so that the ids follow the journal and not its pages.</summary>
    public long Id { get; set; }

    public bool IsStored { get; set; }

    /// <summary>The id of its one part, for as long as no rule is about it.</summary>
    public long? FirstVisit { get; set; }

    /// <summary>Whether it has ever had a label, a result or a scrap.</summary>
    public bool HasNotes { get; set; }

    /// <inheritdoc cref="Domain.Tracking.TagDetails.IsIso"/>
    public bool IsIso { get; set; }

    /// <summary>As it was stored. Its state has the present one.</summary>
    public LastRead Memory { get; init; }

    /// <summary>Whether an event of the page at hand needs its state.</summary>
    public bool IsWanted { get; set; }

    /// <summary>Whether its state has been used since it was last trimmed.</summary>
    public bool IsUsed { get; set; }

    public PartState? State { get; set; }

    /// <summary>Whether it has been loaded for an event that is still to come.</summary>
    public bool IsExpected { get; set; }
}
