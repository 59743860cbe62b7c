using System.Buffers;
using System.Threading.Channels;

namespace FleetManager.Simulator.Devices;

/// <summary>The way back to one host. Sending never blocks, and frames that queue up leave in one write.</summary>
internal sealed class HostConnection(Stream stream)
{
    /// <summary>A host that falls this many frames behind has stopped reading, and is dropped.</summary>
    private const int MaxQueuedFrames = 1_000_000;
    private const int BatchBytes = 32 * 1024;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(1);

    private readonly Channel<Outgoing> _queue = Channel.CreateBounded<Outgoing>(MaxQueuedFrames);
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsOpen => !_closed.Task.IsCompleted;

    public Task Closed => _closed.Task;

    /// <param name="thenPause">Keeps these bytes apart from the next ones.</param>
    public void Send(ReadOnlyMemory<byte> bytes, bool thenPause = false) => Queue(new Outgoing(bytes, thenPause, null));

    /// <summary>Completes when all that was sent so far is written, or the connection has closed.</summary>
    public Task FlushAsync()
    {
        var written = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Queue(new Outgoing(default, ThenPause: false, written));
        return Task.WhenAny(written.Task, Closed);
    }

    public void Close() => _closed.TrySetResult();

    public async Task WriteQueuedAsync(CancellationToken cancel)
    {
        var batch = new ArrayBufferWriter<byte>();
        while (true)
        {
            var last = await _queue.Reader.ReadAsync(cancel);
            batch.Write(last.Bytes.Span);
            while (!last.EndsBatch && batch.WrittenCount < BatchBytes && _queue.Reader.TryRead(out var next))
            {
                last = next;
                batch.Write(last.Bytes.Span);
            }

            if (batch.WrittenCount > 0)
            {
                await stream.WriteAsync(batch.WrittenMemory, cancel);
                await stream.FlushAsync(cancel);
                batch.ResetWrittenCount();
            }

            last.Written?.SetResult();
            if (last.ThenPause)
            {
                await Task.Delay(Pause, cancel);
            }
        }
    }

    private void Queue(Outgoing outgoing)
    {
        if (!_queue.Writer.TryWrite(outgoing))
        {
            Close();
        }
    }

    private readonly record struct Outgoing(ReadOnlyMemory<byte> Bytes, bool ThenPause, TaskCompletionSource? Written)
    {
        public bool EndsBatch => ThenPause || Written is not null;
    }
}
