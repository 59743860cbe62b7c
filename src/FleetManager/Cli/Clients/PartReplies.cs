using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetManager.Cli.Clients;

internal sealed record PartReply(
    [property: JsonRequired] string Part,
    string? Variant,
    IReadOnlyList<string>? Tags,
    string? Route,
    string? Status,
    string? Station,
    bool? Uncertain,
    string? LastStation,
    DateTimeOffset? LastSeenAt,
    IReadOnlyList<string>? Next,
    Dictionary<string, JsonElement>? Fields,
    IReadOnlyList<ResultReply>? Results,
    IReadOnlyList<DeviationReply>? Deviations,
    IReadOnlyList<RefusedVisitReply>? Refusals,
    ReasonReply? Scrap,
    IReadOnlyList<QuarantineReply>? Quarantines,
    IReadOnlyList<string>? Within,
    IReadOnlyList<ContentReply>? Contents,
    IReadOnlyList<string>? PackingProblems,
    IReadOnlyList<ChangeReply>? Changes);

internal sealed record ResultReply(
    string? Station, bool Passed, Dictionary<string, JsonElement>? Values, DateTimeOffset? At, string? By);

internal sealed record RefusedVisitReply(string? Station, DateTimeOffset? At, IReadOnlyList<RefusalReply>? Reasons);

internal sealed record ReasonReply(string? Reason, DateTimeOffset? At, string? By);

/// <summary>The answer to a label, a result, a scrap or a correction. Each has some of these.</summary>
internal sealed record StatementReply(
    string? Part,
    string? Tag,
    string? Label,
    string? Variant,
    DateTimeOffset? From,
    long? VisitsChanged,
    string? Station,
    bool? Passed,
    long? VisitId,
    bool? Scrapped,
    string? Reason,
    string? Before);

internal sealed record LabelImportReply(
    [property: JsonRequired] int Imported,
    long? VisitsChanged,
    int? PassedOver,
    IReadOnlyList<RowFault>? Notes,
    string? Encoding);

internal sealed record AlertReply(
    string? Type,
    DateTimeOffset? At,
    string? Tag,
    string? Label,
    string? Route,
    string? Station,
    double? LimitMs,
    IReadOnlyList<string>? BlindStations,
    IReadOnlyList<string>? Next,
    DateTimeOffset? EndedAt);
