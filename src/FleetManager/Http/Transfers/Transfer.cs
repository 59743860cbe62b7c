using System.Buffers;
using System.Diagnostics;
using Microsoft.AspNetCore.Http.Features;

namespace FleetManager.Http.Transfers;

/// <summary>
/// The bytes of one request, both ways. They go a piece at a time, and a client that takes too long over a piece is
/// dropped. Kestrel's own watch goes by the average rate, so a fast start buys a client hours of silence.
/// </summary>
internal sealed class Transfer(HttpContext http, TimeSpan slowest, TransferMemory memory) : WriteOnlyStream
{
    public const int PieceBytes = 16 * 1024;

    private readonly Stream _body = http.Response.Body;
    private readonly Lock _ending = new();
    private CancellationTokenSource? _patience;
    private long _waitingSince;
    private bool _hasEnded;

    /// <summary>How long the client has been at the present piece.</summary>
    public TimeSpan Waiting =>
        Volatile.Read(ref _waitingSince) is not 0 and var since ? Stopwatch.GetElapsedTime(since) : TimeSpan.Zero;

    /// <summary>Whether the client has left, or has been dropped.</summary>
    public bool IsLost => Volatile.Read(ref _hasEnded) || http.RequestAborted.IsCancellationRequested;

    public static Transfer Of(HttpContext http) => http.Features.GetRequiredFeature<Transfer>();

    /// <summary>Counts this many bytes against the memory for all clients, until the request ends.</summary>
    /// <exception cref="ApiException">There is no room.</exception>
    public void Hold(long bytesInAll) => memory.Hold(this, bytesInAll);

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        for (var sent = 0; sent < buffer.Length; sent += PieceBytes)
        {
            using (AwaitClient())
            {
                await _body.WriteAsync(
                    buffer.Slice(sent, Math.Min(PieceBytes, buffer.Length - sent)), cancellationToken);
            }

            // Kestrel passes over what is written to a client that has gone.
            ThrowIfLost();
        }
    }

    /// <summary>Hands on the request's body, a piece at a time.</summary>
    public async Task ReceiveAsync(Action<ReadOnlyMemory<byte>> take)
    {
        using var rented = MemoryPool<byte>.Shared.Rent(PieceBytes);
        var piece = rented.Memory[..PieceBytes];
        for (var count = PieceBytes; count == PieceBytes;)
        {
            try
            {
                using var waiting = AwaitClient();
                count = await http.Request.Body.ReadAtLeastAsync(
                    piece, PieceBytes, throwOnEndOfStream: false, http.RequestAborted);
            }
            catch (IOException e) when (e is not BadHttpRequestException)
            {
                Drop();
            }

            ThrowIfLost();
            take(piece[..count]);
        }
    }

    /// <summary>Resets the connection, so that no client takes what it has got for the whole.</summary>
    public void Drop()
    {
        // Once the request has ended, its context serves the connection's next.
        lock (_ending)
        {
            if (!_hasEnded)
            {
                _hasEnded = true;
                http.Abort();
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        lock (_ending)
        {
            _hasEnded = true;
        }

        _patience?.Dispose();
        memory.Release(this);
        base.Dispose(disposing);
    }

    private void ThrowIfLost()
    {
        if (IsLost)
        {
            throw new OperationCanceledException("The client has gone.");
        }
    }

    private ClientTurn AwaitClient()
    {
        if (_patience is null)
        {
            _patience = new CancellationTokenSource();
            _patience.Token.UnsafeRegister(_ => Drop(), null);
        }

        Volatile.Write(ref _waitingSince, Stopwatch.GetTimestamp());
        _patience.CancelAfter(slowest);
        return new ClientTurn(this);
    }

    private void StopWaiting()
    {
        Volatile.Write(ref _waitingSince, 0);
        _patience!.CancelAfter(Timeout.InfiniteTimeSpan);
    }

    private readonly struct ClientTurn(Transfer transfer) : IDisposable
    {
        public void Dispose() => transfer.StopWaiting();
    }
}
