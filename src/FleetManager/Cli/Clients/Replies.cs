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
    IReadOnlyList<ChannelReply>? Channels,
    string? Node,
    string? PinnedTo);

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

internal sealed record NodeReply(
    string? Name,
    string? Address,
    string? State,
    DateTimeOffset? Since,
    bool? Oldest,
    IReadOnlyList<string>? Readers,
    bool? LineDiffers,
    double? ClockOffsetMs,
    string? Version);

internal sealed record OutputReply(
    string? Name,
    string? Address,
    string? State,
    DateTimeOffset? Since,
    double? LagMs,
    long? Delivered,
    string? Error,
    string? LastError,
    DateTimeOffset? LastErrorAt);

internal sealed record HealthReply(IReadOnlyList<ProblemReply>? Problems, long? DaysUntilDiskFull);

internal sealed record ProblemReply(string? Code, string? Detail);

internal sealed record TagReply(
    [property: JsonRequired] string Tag,
    string? Station,
    string? LastStation,
    DateTimeOffset? LastSeenAt,
    DateTimeOffset? AsOf,
    bool? Uncertain,
    string? Label,
    string? Route,
    IReadOnlyList<string>? Next,
    string? Epc);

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
    bool? Uncertain,
    string? Label,
    IReadOnlyList<string>? Deviations,
    bool? Overdue,
    bool? Stray = null,
    bool? Imported = null);

internal sealed record GapReply(
    string? Reader,
    int? Channel,
    string? Station,
    DateTimeOffset? From,
    DateTimeOffset? To,
    string? Reason,
    string? Detail);

internal sealed record DeviationReply(
    string? Kind,
    string? Tag,
    string? Label,
    string? Route,
    string? Station,
    DateTimeOffset? At,
    IReadOnlyList<string>? Stations,
    bool? MadeGood = null,
    string? Id = null,
    ReasonReply? Accepted = null);

internal sealed record StatsReply(
    [property: JsonRequired] IReadOnlyList<StationStatsReply> Items,
    DateTimeOffset? From,
    DateTimeOffset? To,
    double? WorkInProgress,
    string? Bottleneck,
    IReadOnlyList<TransitReply>? Transits,
    IReadOnlyList<ShiftReply>? Shifts);

internal sealed record ShiftReply(string? Name, DateTimeOffset? From, DateTimeOffset? To);

internal sealed record StationStatsReply(
    string? Station,
    long? Visits,
    long? Arrivals,
    SpreadReply? DwellMs,
    double? CycleMs,
    decimal? ObservedShare,
    decimal? BusyShare,
    long? Parts,
    long? Waiting,
    long? Dropouts,
    decimal? FirstPassYield,
    IReadOnlyList<long?>? PartsByShift,
    IReadOnlyList<long?>? DropoutsByShift,
    IReadOnlyList<decimal?>? FirstPassYieldByShift,
    IReadOnlyList<decimal?>? BusyShareByShift,
    IReadOnlyList<decimal?>? ObservedShareByShift);

internal sealed record TransitReply(string? From, string? To, long? Count, SpreadReply? TransitMs);

internal sealed record SpreadReply(double? P50, double? P95, double? Max);

internal sealed record RowFault(int? Row, string? Detail)
{
    /// <summary>The detail may name the row itself.</summary>
    public override string ToString() =>
        Detail?.StartsWith($"row {Row}", StringComparison.OrdinalIgnoreCase) == true ? Detail : $"row {Row}: {Detail}";
}

/// <summary>What every event has. Its other fields mean what its type says, so they are read by type.</summary>
internal sealed record EventReply(
    long Position, string? Type, DateTimeOffset? At, string? Reader, int? Channel, string? Station)
{
    public IReadOnlyList<DeviationReply>? Deviations { get; init; }

    /// <summary>The ids of earlier deviations that no longer hold.</summary>
    public IReadOnlyList<string>? Revises { get; init; }

    [JsonExtensionData]
    public Dictionary<string, JsonElement> Fields { get; init; } = [];
}
