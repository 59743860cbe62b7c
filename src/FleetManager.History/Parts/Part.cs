using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Permits;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.History.Parts;

/// <summary>One physical part, in brief.</summary>
public record Part
{
    /// <summary>What to ask for it by: its label or, while it has none, its tag's id.</summary>
    [JsonPropertyName("part")]
    public string Name => Label ?? Tags[^1];

    /// <summary>Null if it has none.</summary>
    public required string? Label { get; init; }

    /// <summary>Null while that is not known.</summary>
    public required string? Variant { get; init; }

    /// <summary>Every tag that has carried it, in the order in which they got it.</summary>
    public required ValueList<string> Tags { get; init; }

    /// <summary>That of its latest visit on any route.</summary>
    public required string? Route { get; init; }

    /// <summary>
    /// The first that applies of scrapped, quarantined, incomplete, nonconforming, finished, in-progress, unseen.
    /// </summary>
    public required PartStatus Status { get; init; }

    /// <summary>Where it is now; null between stations.</summary>
    public required string? Station { get; init; }

    /// <summary>It was at that station when the channel last saw, and the channel cannot see now.</summary>
    public required bool Uncertain { get; init; }

    public required string? LastStation { get; init; }

    /// <summary>Null if it has not been seen yet.</summary>
    public required Instant? LastSeenAt { get; init; }

    /// <summary>Where it may go next.</summary>
    public required ValueList<string> Next { get; init; }

    /// <summary>Its first arrival or, until then, when it got its label.</summary>
    public required Instant BeganAt { get; init; }

    /// <summary>When it left its route's last station, was scrapped, or its carrier went on without it.</summary>
    public required Instant? EndedAt { get; init; }

    /// <summary>That of its first visit. It is not positive while it has none.</summary>
    internal long Id { get; init; }

    /// <summary>That of its latest visit, or the one that has its label.</summary>
    internal string Tag { get; init; } = "";

    internal ValueList<Fault> Faults { get; init; }

    internal PartMention Mention => new(TagId.Parse(Tag), Label, Id > 0 ? Id : null);
}

/// <summary>All that is known of one part, and nothing of what its carriers did before or after.</summary>
public sealed record PartRecord : Part
{
    [SetsRequiredMembers]
    internal PartRecord(Part part)
        : base(part)
    {
    }

    /// <summary>The latest value of each field that has been read from its tags or written to them.</summary>
    [JsonPropertyOrder(1)]
    public JsonObject Fields { get; init; } = [];

    /// <summary>Every one, oldest first.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<PartResult> Results { get; init; } = [];

    /// <summary>What the routes now find wrong with it, oldest first. Of very many, the latest 1,000.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<Deviation> Deviations { get; init; } = [];

    /// <summary>The visits that do not count, since their permit was refused. Of very many, the latest 100.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<PartRefusal> Refusals { get; init; } = [];

    /// <summary>Null unless it is scrapped.</summary>
    [JsonPropertyOrder(1)]
    public PartScrap? Scrap { get; init; }

    /// <summary>Those that hold it now.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<PartQuarantine> Quarantines { get; init; } = [];

    /// <summary>The containers and assemblies that it is in, innermost first.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>The parts and the lots that are in it, oldest first.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<PartContent> Contents { get; init; } = [];

    /// <summary>Why it may hold, or be in, something other than a station has recorded.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<string> PackingProblems { get; init; } = [];

    /// <summary>What people have done to it, oldest first. Of very many, the latest 1,000.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<PartChange> Changes { get; init; } = [];
}

/// <param name="Id">That of the quarantine.</param>
/// <param name="Reason">In the words of whoever opened it.</param>
/// <param name="By">Who did.</param>
/// <param name="Through">The part in it, or the container around it, by which it is held; null if by itself.</param>
public sealed record PartQuarantine(long Id, string Reason, Instant At, string By, string? Through);

/// <summary>A part or a lot that has gone into another part.</summary>
/// <param name="Part">Null for a lot.</param>
/// <param name="Lot">Null for a part.</param>
/// <param name="By">Who said so; 'tag' for a station that packs.</param>
public sealed record PartContent(string? Part, string? Lot, Instant At, string By);

/// <param name="Type">That of its event.</param>
/// <param name="By">Who did it.</param>
/// <param name="Reason">Why, if that was said.</param>
/// <param name="Before">The label, the container or the quarantine that it took the part from.</param>
/// <param name="After">The one that it gave it, or the deviation that it accepted.</param>
public sealed record PartChange(string Type, Instant At, string By, string? Reason, string? Before, string? After);

/// <summary>What a station has reported of a part.</summary>
/// <param name="Passed">Whether the part is good.</param>
/// <param name="Values">What was measured: numbers or text, by name.</param>
/// <param name="By">Who reported it.</param>
/// <param name="VisitId">Null if the part was not seen there.</param>
public sealed record PartResult(string Station, bool Passed, JsonObject Values, Instant At, string By, long? VisitId);

/// <summary>A visit whose last answer was a refusal, so that the part went through unworked.</summary>
/// <param name="Reasons">Those of that answer.</param>
public sealed record PartRefusal(string Station, long VisitId, Instant At, IReadOnlyList<PermitReason> Reasons);

/// <param name="Reason">In the words of whoever scrapped it.</param>
/// <param name="By">Who did.</param>
public sealed record PartScrap(string Reason, Instant At, string By)
{
    internal long Id { get; init; }

    /// <summary>The tag for which it was recorded.</summary>
    internal string Tag { get; init; } = "";
}

/// <summary>Which parts are wanted: those that match every part that is given.</summary>
/// <param name="From">With <paramref name="To"/>, it selects those that were under way in the range.</param>
public sealed record PartSelection(
    PartStatus? Status = null, string? Route = null, string? Variant = null, Instant? From = null, Instant? To = null);
