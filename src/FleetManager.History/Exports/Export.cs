using FleetManager.Domain;
using FleetManager.Domain.Gs1;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;

namespace FleetManager.History.Exports;

/// <summary>A file of visits, written a batch at a time.</summary>
/// <param name="Line">The line's name.</param>
/// <param name="Zone">The zone that a table's times are given in.</param>
public sealed record Export(ExportFormat Format, string Line, TimeZoneInfo Zone, Instant CreatedAt)
{
    private const int BatchSize = 500;

    /// <summary>The zone whose offset an EPCIS event has.</summary>
    public TimeZoneInfo PlantZone { get; init; } = Zone;

    /// <inheritdoc cref="Domain.Lines.Line.DecodesGs1"/>
    public bool DecodesGs1 { get; init; } = true;

    /// <summary>Whether EPCIS events leave out all that may change later.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Those of the station or the reader whose visits it holds.</summary>
    public IReadOnlyList<RecallGap> Gaps { get; init; } = [];

    /// <summary>For EPCIS: what went into containers, and came out. It is read after the visits.</summary>
    public IEnumerable<IReadOnlyList<Aggregation>> Aggregations { get; init; } = [];

    /// <summary>Called once the rows have run out. If it throws, the file does not get its end.</summary>
    public Func<CancellationToken, Task> ConfirmWholeAsync { get; init; } = _ => Task.CompletedTask;

    /// <summary>Only ASCII, so that a header can hold it.</summary>
    public string? Warning => Gaps.Count == 0 ? null
        : "The range had a gap, and parts that passed within it are not in this file. "
            + "A recall lists them: fleetmanager recall, or /api/v1/recall.";

    /// <summary>With the header. The default is Excel's limit.</summary>
    internal int RowsPerSheet { get; init; } = 1 << 20;

    /// <summary>Of a Parquet file. One group is in memory at a time.</summary>
    internal int RowsPerGroup { get; init; } = 1 << 14;

    public static IEnumerable<IReadOnlyList<ExportRow>> BatchesOf(HistoryQueries history, IEnumerable<Visit> all) =>
        all.Chunk(BatchSize).Select(visits =>
            visits.Zip(history.DeviationsOfParts(visits), (visit, path) => new ExportRow(visit, path)).ToList());

    /// <inheritdoc cref="ExportPump.RunAsync"/>
    public Task WriteAsync(IEnumerable<IReadOnlyList<ExportRow>> batches, Stream output, CancellationToken cancel) =>
        Format == ExportFormat.Epcis
            ? ExportPump.RunAsync(
                spool => Task.FromResult<IExportWriter<IEpcisEntry>>(new EpcisExport(spool, this, recall: null)),
                batches.Concat<IReadOnlyList<IEpcisEntry>>(Aggregations),
                this,
                output,
                cancel)
            : ExportPump.RunAsync(OpenTableAsync, batches, this, output, cancel);

    internal string? EpcOf(string tag, bool isIso) => DecodesGs1 && !isIso ? Epc.ToUri(TagId.Parse(tag)) : null;

    private async Task<IExportWriter<ExportRow>> OpenTableAsync(Stream spool)
    {
        if (Format == ExportFormat.Csv)
        {
            return new CsvExport<ExportRow>(spool, Zone, VisitColumns.Of(this));
        }

        if (Format == ExportFormat.Parquet)
        {
            return await ParquetExport<ExportRow>.OpenAsync(spool, this, VisitColumns.Of(this), ("warning", Warning));
        }

        var sheets = await Sheets.OpenAsync(spool, Zone);
        return new XlsxExport<ExportRow>(sheets, "Visits", VisitColumns.Of(this), RowsPerSheet)
        {
            Appendix = () => Warning is null
                ? Task.CompletedTask
                : SummarySheet.WriteAsync(sheets, "Gaps", [("Warning", Warning)], Gaps),
        };
    }
}
