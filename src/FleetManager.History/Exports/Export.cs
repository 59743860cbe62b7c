using System.IO.Pipelines;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.History.Exports;

/// <summary>Writes one format. Its stream is in memory, so it may write synchronously.</summary>
internal interface IExportWriter : IAsyncDisposable
{
    ValueTask WriteAsync(IReadOnlyList<ExportRow> rows);

    ValueTask FinishAsync();
}

/// <summary>A file of visits, written a batch at a time.</summary>
/// <param name="Line">The line's name.</param>
/// <param name="Zone">The zone that times are given in.</param>
public sealed record Export(ExportFormat Format, string Line, TimeZoneInfo Zone, Instant CreatedAt)
{
    private const int BatchSize = 500;

    /// <summary>With the header. The default is Excel's limit.</summary>
    internal int RowsPerSheet { get; init; } = 1 << 20;

    public static IEnumerable<IReadOnlyList<ExportRow>> BatchesOf(HistoryQueries history, IEnumerable<Visit> all) =>
        all.Chunk(BatchSize).Select(visits =>
            visits.Zip(history.DeviationsOfParts(visits), (visit, path) => new ExportRow(visit, path)).ToList());

    /// <summary>
    /// Touches the output only asynchronously, and not before the first batch is read. After a failure it writes
    /// nothing more, so the file lacks its end.
    /// </summary>
    public async Task WriteAsync(IEnumerable<IReadOnlyList<ExportRow>> batches, Stream output, CancellationToken cancel)
    {
        // A zip archive writes synchronously at times, and ends itself neatly even when it is disposed by a failure.
        var spool = new Pipe(new PipeOptions(pauseWriterThreshold: 0));
        await using (var writer = await OpenAsync(spool.Writer.AsStream(leaveOpen: true)))
        {
            foreach (var batch in batches)
            {
                cancel.ThrowIfCancellationRequested();
                await writer.WriteAsync(batch);
                await DrainAsync(spool.Reader, output, cancel);

                // A fast client never makes us wait, and other exports share these threads.
                await Task.Yield();
            }

            await writer.FinishAsync();
        }

        await DrainAsync(spool.Reader, output, cancel);
    }

    private static async Task DrainAsync(PipeReader spool, Stream output, CancellationToken cancel)
    {
        if (spool.TryRead(out var written))
        {
            foreach (var segment in written.Buffer)
            {
                await output.WriteAsync(segment, cancel);
            }

            spool.AdvanceTo(written.Buffer.End);
        }
    }

    private async ValueTask<IExportWriter> OpenAsync(Stream spool) =>
        Format == ExportFormat.Xlsx ? await XlsxExport.OpenAsync(spool, Zone, RowsPerSheet)
        : Format == ExportFormat.Epcis ? new EpcisExport(spool, this)
        : new CsvExport(spool, Zone);
}
