using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using FleetManager.Domain;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.History.Queries;

public enum Certainty
{
    Seen,

    /// <summary>It happened at some time in a gap.</summary>
    Inferred,
}

/// <summary>One stay of one tag at one channel.</summary>
public sealed record Visit
{
    /// <summary>The position of its arrival.</summary>
    public required long VisitId { get; init; }

    public required string Tag { get; init; }

    public required string? Station { get; init; }

    public required string Reader { get; init; }

    public required int Channel { get; init; }

    public required Instant ArrivedAt { get; init; }

    public required Certainty Arrival { get; init; }

    /// <summary>When the tag was first missed; null while it is there.</summary>
    public required Instant? DepartedAt { get; init; }

    public required Certainty? Departure { get; init; }

    /// <summary>From arrival to departure, with any clock step left out; null while the tag is there.</summary>
    public required long? DwellMs { get; init; }

    /// <summary>How much of the visit lay in gaps that have ended.</summary>
    public required long UnobservedMs { get; init; }

    /// <summary>With an inferred arrival: the earliest that it can have been.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Instant? ArrivedAfter { get; init; }

    /// <summary>With an inferred departure: the latest that it can have been.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Instant? DepartedBefore { get; init; }

    /// <summary>What the channel's ReadOnArrival has read, in hex.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Data { get; init; }

    /// <summary>The tag's signal on arrival, in the device's own unit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Rssi { get; init; }

    /// <summary>How often the tag vanished and came back within the hold. It is known once the tag has left.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Dropouts { get; init; }

    /// <summary>The label that the tag had when it arrived.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Label { get; init; }

    /// <summary>That of its part.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Variant { get; init; }

    /// <summary>The fields that were read or written during it, each with its latest value or null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonObject? Fields => FieldsAsJson is null ? null : JsonNode.Parse(FieldsAsJson)!.AsObject();

    /// <summary>It lies wholly within the tag's visit at another station, and changes no verdict.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Stray { get; init; }

    /// <summary>What the routes now find wrong with this visit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public ValueList<DeviationKind> Deviations { get; init; }

    /// <summary>It is still open, and past its station's limit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Overdue { get; init; }

    /// <summary>The tag may have been there in the range that was asked for, but was not seen in it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Uncertain { get; init; }

    /// <summary>It comes from a file. Its reader is the import's source, and its channel is 0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Imported { get; init; }

    /// <inheritdoc cref="Domain.Tracking.TagDetails.IsIso"/>
    internal bool IsIso { get; init; }

    internal long Part { get; init; }

    internal string? FieldsAsJson { get; init; }
}
