using System.Text.Json.Serialization;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;

namespace FleetManager.History.Recalls;

/// <summary>
/// Which parts are wanted: those at a place in a range, those there with some part, or those with a lot.
/// </summary>
/// <param name="From">By default, since the place has been watched.</param>
/// <param name="To">By default, now.</param>
public sealed record RecallQuestion(string? Station = null, Instant? From = null, Instant? To = null)
{
    public string? Reader { get; init; }

    public int? Channel { get; init; }

    /// <summary>With <see cref="Around"/>, its time at the station stands for the range.</summary>
    public string? Part { get; init; }

    public TimeSpan? Around { get; init; }

    public string? Lot { get; init; }
}

public enum PartPresence
{
    /// <summary>It was seen there within the range.</summary>
    Seen,

    /// <summary>It has a visit there that may reach into the range.</summary>
    Uncertain,

    /// <summary>Its route may have led it there while the station could not see.</summary>
    Possible,
}

/// <summary>One part in a recall.</summary>
/// <param name="Presence">How sure it is that the part was there.</param>
/// <param name="Earliest">The earliest that it can have come there.</param>
/// <param name="Latest">The latest that it can have left; null while it may still be there.</param>
/// <param name="Reason">Why it is on the list, in plain words.</param>
public sealed record RecalledPart(PartPresence Presence, Instant Earliest, Instant? Latest, string Reason)
{
    [JsonPropertyOrder(-1)]
    public string Part => Label ?? Tag;

    [JsonPropertyOrder(-1)]
    public string Tag { get; init; } = "";

    [JsonPropertyOrder(-1)]
    public string? Label { get; init; }

    /// <summary>As in its record. It tells a carrier's parts apart. Null if only imported history knows it.</summary>
    public Instant? BeganAt { get; init; }

    /// <summary>As it is now.</summary>
    public PartStatus Status { get; init; }

    /// <summary>The containers and assemblies that it is in now, innermost first.</summary>
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>Those that it was in at the end of the range.</summary>
    public IReadOnlyList<string> WithinThen { get; init; } = [];

    /// <summary>It is on the list by imported history.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Imported { get; init; }

    /// <summary>0 for one that only imported history knows.</summary>
    internal long Id { get; init; }

    /// <summary>Its visits there.</summary>
    internal IReadOnlyList<long> Visits { get; init; } = [];

    /// <summary>Whether the station has not seen one of them begin, or end.</summary>
    internal bool HasUnseenEnd { get; init; }
}

/// <summary>A span in which a recall's station could not see.</summary>
/// <param name="Reader">Null if no channel served the station, and so is the channel.</param>
/// <param name="To">Null while it lasts.</param>
/// <param name="Reason">That of the gap, or 'unserved'.</param>
public sealed record RecallGap(
    string Station, string? Reader, int? Channel, Instant From, Instant? To, string Reason, string Detail);

/// <summary>A page of a recall's parts, and how far the whole list can be trusted.</summary>
/// <param name="Gaps">Those that touch the range. Of very many, the first 1,000.</param>
/// <param name="Caveats">Each way in which a part could be missing from the list.</param>
public sealed record Recall(IReadOnlyList<RecallGap> Gaps, IReadOnlyList<string> Caveats)
{
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<RecalledPart> Items { get; init; } = [];

    [JsonPropertyOrder(-1)]
    public string? Next { get; init; }

    /// <summary>Whether no part can be missing from the list.</summary>
    public bool Complete => Caveats.Count == 0;

    /// <summary>The station that was asked for, by today's name.</summary>
    public string? Station { get; init; }

    /// <summary>The start of the range; null for a lot.</summary>
    public Instant? From { get; init; }

    /// <summary>Its end.</summary>
    public Instant? To { get; init; }
}
