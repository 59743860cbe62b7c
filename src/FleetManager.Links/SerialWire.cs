using System.IO.Ports;
using System.Threading.Channels;

namespace FleetManager.Links;

/// <summary>
/// A serial port at 8N1. Once a USB adapter is unplugged, any call on its port may hang, so no caller ever waits for
/// one: writes are queued, reads are abandoned, and the port is closed in the background.
/// </summary>
internal sealed class SerialWire : IWire
{
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(3);

    private readonly SerialPort _port;
    private readonly Stream _stream;
    private readonly Channel<byte[]> _writes = Channel.CreateBounded<byte[]>(
        new BoundedChannelOptions(64) { SingleReader = true, AllowSynchronousContinuations = true });

    private readonly CancellationTokenSource _closed = new();
    private volatile string? _writeFault;
    private int _disposed;

    private SerialWire(SerialPort port)
    {
        _port = port;

        // BaseStream throws once the port thinks itself closed, and then could not be disposed.
        _stream = port.BaseStream;
        _ = WriteQueuedAsync();
    }

    public static async Task<IWire> OpenAsync(SerialAddress address, CancellationToken cancel)
    {
        var opening = Task.Run(() => Open(address), CancellationToken.None);
        try
        {
            return await opening.WaitAsync(CallTimeout, cancel);
        }
        catch (Exception e) when (e is TimeoutException or OperationCanceledException)
        {
            _ = opening.ContinueWith(
                late => late.Result.Dispose(),
                CancellationToken.None,
                TaskContinuationOptions.OnlyOnRanToCompletion,
                TaskScheduler.Default);
            throw new LinkException($"cannot open {address.Path}: it does not respond; plug the adapter in again", e);
        }
    }

    public async ValueTask<int> ReadAsync(Memory<byte> buffer)
    {
        var advice = $"{_port.PortName} stopped working; was the adapter unplugged?";
        int count;
        try
        {
            count = await _stream.ReadAsync(buffer, _closed.Token).AsTask().WaitAsync(_closed.Token);
        }
        catch (Exception e) when (IsPortFailure(e))
        {
            throw new LinkException(_writeFault ?? advice, e);
        }

        return count > 0 ? count : throw new LinkException(advice);
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (!_writes.Writer.TryWrite(bytes.ToArray()))
        {
            FailWriting();
        }
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            _writes.Writer.TryComplete();
            new Thread(Close) { IsBackground = true, Name = $"close {_port.PortName}" }.Start();
        }
    }

    private static SerialWire Open(SerialAddress address)
    {
        var port = new SerialPort(address.Path, address.Baud, Parity.None, dataBits: 8, StopBits.One);
        try
        {
            port.Open();
            return new SerialWire(port);
        }
        catch (Exception e) when (IsPortFailure(e) || e is ArgumentException)
        {
            port.Dispose();
            throw new LinkException($"cannot open {address.Path}: {Explain(address, e)}", e);
        }
    }

    private static string Explain(SerialAddress address, Exception e) => e switch
    {
        _ when e is FileNotFoundException || (!OperatingSystem.IsWindows() && !File.Exists(address.Path)) =>
            "there is no such port; is the adapter plugged in?",
        UnauthorizedAccessException =>
            "it is in use by another program, or this user may not open it (on Linux, join the group 'dialout')",
        _ => e.Message,
    };

    private static bool IsPortFailure(Exception e) =>
        e is IOException or UnauthorizedAccessException or InvalidOperationException or TimeoutException
            or OperationCanceledException;

    private async Task WriteQueuedAsync()
    {
        try
        {
            await foreach (var bytes in _writes.Reader.ReadAllAsync())
            {
                await _stream.WriteAsync(bytes, _closed.Token).AsTask().WaitAsync(CallTimeout);
            }
        }
        catch (Exception e) when (IsPortFailure(e))
        {
            FailWriting();
        }
    }

    private void FailWriting()
    {
        _writeFault = $"{_port.PortName} takes no more data; was the adapter unplugged?";
        Dispose();
    }

    private void Close()
    {
        _closed.Cancel();
        foreach (var part in (IDisposable[])[_stream, _port])
        {
            try
            {
                part.Dispose();
            }
            catch (Exception e) when (IsPortFailure(e))
            {
                // An unplugged port fails to flush, and releases its handle all the same.
            }
        }
    }
}
