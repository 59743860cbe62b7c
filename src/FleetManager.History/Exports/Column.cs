using System.Text.Json;
using FleetManager.Domain;
using FleetManager.Domain.Gs1;

namespace FleetManager.History.Exports;

/// <summary>A column of the CSV file and of the workbook.</summary>
/// <param name="Name">For the CSV file, spelled as in the API.</param>
/// <param name="Heading">For the workbook.</param>
/// <param name="Value">Gives text, <see cref="Hex"/>, an instant, a span, a whole number, or null.</param>
internal sealed record Column(string Name, string Heading, Func<ExportRow, object?> Value)
{
    /// <summary>Stands for the zone's name in a heading.</summary>
    public const string Zone = "{zone}";

    private const string Uncertain = "uncertain: may have been there while the station could not see";

    /// <summary>What a recall asks comes first.</summary>
    public static IReadOnlyList<Column> All { get; } =
    [
        new("tag", "Tag", row => new Hex(row.Visit.Tag)),
        new("label", "Label", row => row.Visit.Label),
        new("station", "Station", row => row.Visit.Station),
        new("arrivedAt", $"Arrived ({Zone})", row => row.Visit.ArrivedAt),
        new("departedAt", $"Departed ({Zone})", row => row.Visit.DepartedAt),
        new("dwellMs", "Dwell (s)", row => Span(row.Visit.DwellMs)),
        new("presence", "Presence", row => row.Visit.Uncertain ? Uncertain : "seen"),
        new("partDeviations", "Deviations of the part", row => List(row.PartDeviations)),
        new("deviations", "Deviations of this visit", row => List(DeviationsOf(row))),
        new("arrival", "Arrival", row => Spell(row.Visit.Arrival)),
        new("arrivedAfter", $"Arrived after ({Zone})", row => row.Visit.ArrivedAfter),
        new("departure", "Departure", row => row.Visit.Departure is { } certainty ? Spell(certainty) : null),
        new("departedBefore", $"Departed before ({Zone})", row => row.Visit.DepartedBefore),
        new("unobservedMs", "Unobserved (s)", row => Span(row.Visit.UnobservedMs)),
        new("reader", "Reader", row => row.Visit.Reader),
        new("channel", "Channel", row => (long)row.Visit.Channel),
        new("epc", "EPC", row => Epc.ToUri(TagId.Parse(row.Visit.Tag))),
        new("data", "Data", row => row.Visit.Data is { } data ? new Hex(data) : null),
        new("rssi", "RSSI", row => (long?)row.Visit.Rssi),
        new("visitId", "Visit", row => row.Visit.VisitId),
    ];

    /// <summary>As the API spells it, such as <c>too-short</c>.</summary>
    public static string Spell(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static IEnumerable<string> DeviationsOf(ExportRow row) =>
        row.Visit.Deviations.Select(kind => Spell(kind)).Concat(row.Visit.Overdue ? ["overdue"] : []);

    private static string? List(IEnumerable<string> items) =>
        string.Join("; ", items) is { Length: > 0 } text ? text : null;

    private static TimeSpan? Span(long? milliseconds) => milliseconds is { } ms ? TimeSpan.FromMilliseconds(ms) : null;

    /// <summary>Bytes, whose digits must not be taken for a number.</summary>
    internal sealed record Hex(string Digits);
}
