using FleetManager.Domain;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;
using static FleetManager.History.Exports.Words;

namespace FleetManager.History.Exports;

/// <summary>A recall as one file that can be sent to a customer.</summary>
/// <param name="question">As it was asked.</param>
public sealed class RecallExport(Export export, RecallQuestion question, RecallSpool recall)
{
    private static readonly Column<RecalledPart>[] Columns =
    [
        new("part", "Part", part => part.Label ?? (object)new Hex(part.Tag)),
        new("presence", "Presence", part => Spelling.Of(part.Presence)),
        new("status", "Status", part => Spelling.Of(part.Status)),
        new("within", "Now in", part => List(part.Within)),
        new("withinThen", "Then in", part => List(part.WithinThen)),
        new("earliest", $"Earliest ({Zone})", part => part.Earliest, ColumnType.Time),
        new("latest", $"Latest ({Zone})", part => part.Latest, ColumnType.Time),
        new("tag", "Tag", part => new Hex(part.Tag)),
        new("label", "Label", part => part.Label),
        new("reason", "Why it is listed", part => part.Reason) { MaxWidth = 130 },
    ];

    private Recall Summary => recall.Summary;

    /// <inheritdoc cref="ExportPump.RunAsync"/>
    public Task WriteAsync(HistoryQueries history, Stream output, CancellationToken cancel) =>
        export.Format == ExportFormat.Epcis
            ? ExportPump.RunAsync(
                spool => Task.FromResult<IExportWriter<IEpcisEntry>>(new EpcisExport(spool, export, Summary)),
                EntriesOf(history),
                export,
                output,
                cancel)
            : ExportPump.RunAsync(OpenTableAsync, recall.Read(), export, output, cancel);

    /// <summary>The visits that were seen, the parts' containers, and then the list itself.</summary>
    private IEnumerable<IReadOnlyList<IEpcisEntry>> EntriesOf(HistoryQueries history)
    {
        HashSet<long> sent = [];
        var visits = Export.BatchesOf(history, recall.Read().SelectMany(parts => history.VisitsOf(parts)));
        var packings = recall.Read()
            .Select(parts => history.AggregationsOf(parts).FindAll(each => sent.Add(each.Position)));
        var list = recall.Read().Select(parts => parts.Select(part => new EpcisListing(part)).ToList());
        return visits.Concat<IReadOnlyList<IEpcisEntry>>(packings).Concat(list);
    }

    private async Task<IExportWriter<RecalledPart>> OpenTableAsync(Stream spool)
    {
        var caveats = Summary.Caveats.Any() ? string.Join(' ', Summary.Caveats) : null;
        Column<RecalledPart>[] withVerdict =
        [
            .. Columns, new("complete", "", _ => Summary.Complete, ColumnType.Truth), new("caveats", "", _ => caveats),
        ];
        if (export.Format == ExportFormat.Csv)
        {
            return new CsvExport<RecalledPart>(spool, export.Zone, withVerdict);
        }

        if (export.Format == ExportFormat.Parquet)
        {
            return await ParquetExport<RecalledPart>.OpenAsync(
                spool, export, withVerdict, ("complete", Summary.Complete ? "true" : "false"), ("caveats", caveats));
        }

        var sheets = await Sheets.OpenAsync(spool, export.Zone);
        await SummarySheet.WriteAsync(sheets, "Recall", Facts(), Summary.Gaps);
        return new XlsxExport<RecalledPart>(sheets, "Parts", Columns, export.RowsPerSheet);
    }

    private (string? Name, object? Value)[] Facts() =>
    [
        ("Recall", InWords()),
        ("Line", export.Line),
        ($"From ({Zone})", Summary.From),
        ($"To ({Zone})", Summary.To),
        ($"Made ({Zone})", export.CreatedAt),
        (null, null),
        ("Parts", (long)Enum.GetValues<PartPresence>().Sum(recall.CountOf)),
        ("Seen there", (long)recall.CountOf(PartPresence.Seen)),
        ("Uncertain", (long)recall.CountOf(PartPresence.Uncertain)),
        ("Possible", (long)recall.CountOf(PartPresence.Possible)),
        ("What those mean", question.Lot is not null ? null
            : "An uncertain part was seen there at a time that may reach into the range. A possible one may have "
                + "passed while the station could not see. The sheet Parts lists them all."),
        (null, null),
        ("Complete", Summary.Complete ? "Yes. No part can be missing from the list." : "No. A part could be missing."),
        .. Summary.Caveats.Select((string?, object?) (caveat) => ("Why not", caveat)),
        ("Gaps", question.Lot is null ? (long)Summary.Gaps.Count : null),
    ];

    private string InWords()
    {
        var channel = question.Channel is { } number ? $"{question.Reader}/{number}" : question.Reader;
        var place = string.Join(", at the reader ", new[] { Summary.Station, channel }.OfType<string>());
        return question switch
        {
            { Lot: { } lot } => $"Every part that the lot {lot} has gone into",
            { Part: { } part } => $"Every part that was at {place} around the time that {part} was",
            _ => $"Every part that was at {place} between these times",
        };
    }
}
