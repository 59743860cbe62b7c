using System.Text.Json.Serialization;

namespace FleetManager.Cli.Clients;

internal sealed record ImportReportReply(
    [property: JsonRequired] string Source,
    bool DryRun,
    [property: JsonRequired] int Imported,
    int Known,
    int Rows,
    int Merged,
    int Repeated,
    int Tags,
    [property: JsonRequired] List<ImportedStationReply> Stations,
    [property: JsonRequired] Dictionary<string, string> Columns,
    [property: JsonRequired] List<string> Ignored,
    [property: JsonRequired] List<SampleVisitReply> Sample,
    string? Encoding);

internal sealed record ImportedStationReply(string? Name, long Visits, DateTimeOffset? From, DateTimeOffset? To);

internal sealed record SampleVisitReply(
    int Row, string? Tag, string? Label, string? Station, DateTimeOffset? ArrivedAt, DateTimeOffset? DepartedAt);

internal sealed record ListedImportReply(
    string? Source,
    string? State,
    long Visits,
    long Stored,
    DateTimeOffset? At,
    string? By,
    DateTimeOffset? From,
    DateTimeOffset? To,
    List<ImportedStationReply>? Stations,
    WithdrawnReply? Withdrawn);

internal sealed record WithdrawnReply(DateTimeOffset? At, string? By, string? Reason);
