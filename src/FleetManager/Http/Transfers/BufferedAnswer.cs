using System.Buffers;

namespace FleetManager.Http.Transfers;

/// <summary>
/// Takes a whole answer before any of it is sent. So it is written on the worker that made it, what it was made from is
/// not kept for a slow client, and it states its length, by which any client can tell if it is cut off.
/// </summary>
internal sealed class BufferedAnswer(HttpContext http, Transfer transfer) : WriteOnlyStream
{
    private const int PieceBytes = Transfer.PieceBytes;

    private readonly Queue<byte[]> _pieces = new();
    private Memory<byte> _room;
    private long _length;

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        // It is too late to refuse a request that has changed something, and the answers to those are small.
        if (HttpMethods.IsGet(http.Request.Method))
        {
            transfer.Hold(_length + buffer.Length);
        }

        _length += buffer.Length;
        while (!buffer.IsEmpty)
        {
            if (_room.IsEmpty)
            {
                var piece = ArrayPool<byte>.Shared.Rent(PieceBytes);
                _pieces.Enqueue(piece);
                _room = piece.AsMemory(0, PieceBytes);
            }

            var count = Math.Min(buffer.Length, _room.Length);
            buffer[..count].CopyTo(_room);
            buffer = buffer[count..];
            _room = _room[count..];
        }

        return ValueTask.CompletedTask;
    }

    public async Task SendAsync()
    {
        if (_length > 0)
        {
            http.Response.ContentLength = _length;
        }

        for (var left = _length; _pieces.TryDequeue(out var piece); left -= PieceBytes)
        {
            await transfer.WriteAsync(piece.AsMemory(0, (int)Math.Min(left, PieceBytes)));
            ArrayPool<byte>.Shared.Return(piece);
        }
    }
}
