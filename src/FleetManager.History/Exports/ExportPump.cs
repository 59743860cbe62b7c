using System.IO.Pipelines;

namespace FleetManager.History.Exports;

/// <summary>Writes one format. Its stream is in memory, so it may write synchronously.</summary>
internal interface IExportWriter<in TRow> : IAsyncDisposable
{
    ValueTask WriteAsync(IReadOnlyList<TRow> rows);

    ValueTask FinishAsync();
}

/// <summary>Sends a file a batch of rows at a time.</summary>
internal static class ExportPump
{
    /// <summary>
    /// Touches the output only asynchronously, and not before the first batch is read. After a failure it writes
    /// nothing more, so the file lacks its end.
    /// </summary>
    public static async Task RunAsync<TRow>(
        Func<Stream, Task<IExportWriter<TRow>>> open,
        IEnumerable<IReadOnlyList<TRow>> batches,
        Export export,
        Stream output,
        CancellationToken cancel)
    {
        // A zip archive writes synchronously at times, and ends itself neatly even when it is disposed by a failure.
        var spool = new Pipe(new PipeOptions(pauseWriterThreshold: 0));
        await using (var writer = await open(spool.Writer.AsStream(leaveOpen: true)))
        {
            foreach (var batch in batches)
            {
                cancel.ThrowIfCancellationRequested();
                await writer.WriteAsync(batch);
                await DrainAsync(spool.Reader, output, cancel);

                // A fast client never makes us wait, and other exports share these threads.
                await Task.Yield();
            }

            await export.ConfirmWholeAsync(cancel);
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
}
