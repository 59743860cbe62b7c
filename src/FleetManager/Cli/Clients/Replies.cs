using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetManager.Cli.Clients;

// The parts of the API's replies that the clients show. They are apart from the server's types, and ignore what they
// do not know, because the instance that answers may be of another release.

internal sealed record PageReply<T>([property: JsonRequired] IReadOnlyList<T> Items, string? Next);

internal sealed record ReaderReply(
    string? Name,
    string? Model,
    string? Address,
    string? State,
    DateTimeOffset? Since,
    string? Error,
    IReadOnlyList<ChannelReply>? Channels);

internal sealed record ChannelReply(
    int Number,
    string? Mode,
    string? Station,
    string? State,
    string? Reason,
    string? Detail,
    IReadOnlyList<string>? Tags,
    IReadOnlyList<DiagnosticReply>? Diagnostics);

internal sealed record DiagnosticReply(string? Code, string? Text);

internal sealed record TagReply(
    [property: JsonRequired] string Tag,
    string? Station,
    string? LastStation,
    DateTimeOffset? LastSeenAt,
    DateTimeOffset? AsOf,
    bool? Uncertain);

internal sealed record VisitReply(
    string? Tag,
    string? Station,
    string? Reader,
    int? Channel,
    DateTimeOffset? ArrivedAt,
    string? Arrival,
    DateTimeOffset? ArrivedAfter,
    DateTimeOffset? DepartedAt,
    string? Departure,
    DateTimeOffset? DepartedBefore,
    double? DwellMs,
    double? UnobservedMs,
    bool? Uncertain);

/// <summary>What every event has. Its other fields mean what its type says, so they are read by type.</summary>
internal sealed record EventReply(
    long Position, string? Type, DateTimeOffset? At, string? Reader, int? Channel, string? Station)
{
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Fields { get; init; } = [];
}
