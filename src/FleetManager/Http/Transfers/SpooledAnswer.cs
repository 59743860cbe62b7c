using System.Diagnostics;
using FleetManager.Http.Access;

namespace FleetManager.Http.Transfers;

/// <summary>
/// A file for a client that speaks HTTP/1.0, as nginx does by default. HTTP/1.0 has no chunks, so a file of unknown
/// length that is cut off looks whole. The file is therefore written to disk first, and sent with its length. If that
/// takes so long that a proxy would give up, or takes too much room, the file goes out as it comes, and <see
/// cref="ResetUnlessWhole"/> guards it.
/// </summary>
internal sealed class SpooledAnswer(HttpContext http, Transfer transfer, Limits limits) : WriteOnlyStream
{
    private const int RoomCheckBytes = 4 * 1024 * 1024;

    private readonly long _began = Stopwatch.GetTimestamp();
    private FileStream? _file;
    private long _spooled;
    private long _roomUntil;
    private ResetUnlessWhole? _guard;

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (_guard is null)
        {
            if (TrySpool(buffer.Span))
            {
                return;
            }

            _guard = new ResetUnlessWhole(http);
            await SendSpooledAsync();
        }

        await transfer.WriteAsync(buffer, cancellationToken);
    }

    public async Task FinishAsync()
    {
        if (_guard is { } guard)
        {
            guard.MarkWhole();
            return;
        }

        http.Response.ContentLength = _spooled;
        await SendSpooledAsync();
    }

    protected override void Dispose(bool disposing)
    {
        _file?.Dispose();
        base.Dispose(disposing);
    }

    private bool TrySpool(ReadOnlySpan<byte> bytes)
    {
        if (_spooled + bytes.Length > limits.LargestSpool || Stopwatch.GetElapsedTime(_began) > limits.LongestSpool)
        {
            return false;
        }

        try
        {
            if (_spooled >= _roomUntil)
            {
                if (!TemporaryFile.HasRoom)
                {
                    return false;
                }

                _roomUntil = _spooled + RoomCheckBytes;
            }

            (_file ??= TemporaryFile.Create()).Write(bytes);
            _spooled += bytes.Length;
            return true;
        }
        catch (Exception e) when (TemporaryFile.IsFailure(e))
        {
            return false;
        }
    }

    private async Task SendSpooledAsync()
    {
        using var file = _file;
        var piece = new byte[Transfer.PieceBytes];
        file?.Position = 0;
        for (var left = _spooled; left > 0; left -= piece.Length)
        {
            var count = (int)Math.Min(left, piece.Length);
            file!.ReadExactly(piece, 0, count);
            await transfer.WriteAsync(piece.AsMemory(0, count));

            // A fast client never makes us wait, and other exports share the thread.
            await Task.Yield();
        }
    }
}
