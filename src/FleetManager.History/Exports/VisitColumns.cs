using FleetManager.Domain;
using FleetManager.History.Queries;
using static FleetManager.History.Exports.Words;

namespace FleetManager.History.Exports;

internal static class VisitColumns
{
    private const string Uncertain = "uncertain: may have been there while the station could not see";

    /// <summary>What people ask for most comes first.</summary>
    public static IReadOnlyList<Column<ExportRow>> Of(Export export) =>
    [
        new("tag", "Tag", row => new Hex(row.Visit.Tag)),
        new("label", "Label", row => row.Visit.Label),
        new("station", "Station", row => row.Visit.Station),
        new("arrivedAt", $"Arrived ({Zone})", row => row.Visit.ArrivedAt, ColumnType.Time),
        new("departedAt", $"Departed ({Zone})", row => row.Visit.DepartedAt, ColumnType.Time),
        new("dwellMs", "Dwell (s)", row => Span(row.Visit.DwellMs), ColumnType.Span),
        new("presence", "Presence", row => row.Visit.Uncertain ? Uncertain : "seen"),
        new("partDeviations", "Deviations of the part", row => List(row.PartDeviations)),
        new("deviations", "Deviations of this visit", row => List(DeviationsOf(row))),
        new("arrival", "Arrival", row => Spelling.Of(row.Visit.Arrival)),
        new("arrivedAfter", $"Arrived after ({Zone})", row => row.Visit.ArrivedAfter, ColumnType.Time),
        new("departure", "Departure", row => row.Visit.Departure is { } certainty ? Spelling.Of(certainty) : null),
        new("departedBefore", $"Departed before ({Zone})", row => row.Visit.DepartedBefore, ColumnType.Time),
        new("unobservedMs", "Unobserved (s)", row => Span(row.Visit.UnobservedMs), ColumnType.Span),
        new("reader", "Reader", row => row.Visit.Reader),
        new("channel", "Channel", row => (long)row.Visit.Channel, ColumnType.Number),
        new("epc", "EPC", row => export.EpcOf(row.Visit.Tag, row.Visit.IsIso)),
        new("data", "Data", row => row.Visit.Data is { } data ? new Hex(data) : null),
        new("rssi", "RSSI", row => (long?)row.Visit.Rssi, ColumnType.Number),
        new("visitId", "Visit", row => row.Visit.VisitId, ColumnType.Number),
        new("imported", "Imported", row => row.Visit.Imported, ColumnType.Truth),
        new("dropouts", "Dropouts", row => DropoutsOf(row.Visit), ColumnType.Number),
        .. export.Warning is { } warning ? [new("warning", "Warning", _ => warning)] : (Column<ExportRow>[])[],
    ];

    private static IEnumerable<string> DeviationsOf(ExportRow row) =>
        row.Visit.Deviations.Select(Spelling.Of).Concat(row.Visit.Overdue ? ["overdue"] : []);

    /// <summary>They are counted when the tag leaves, and an old log has none to tell of.</summary>
    private static long? DropoutsOf(Visit visit) => visit.DepartedAt is null || visit.Imported ? null : visit.Dropouts;

    private static TimeSpan? Span(long? milliseconds) => milliseconds is { } ms ? TimeSpan.FromMilliseconds(ms) : null;
}
