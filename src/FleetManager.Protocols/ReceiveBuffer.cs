namespace FleetManager.Protocols;

/// <summary>
/// Carries the start of an unfinished frame from one read to the next. It holds at most one frame and one read, and
/// copies nothing while reads end between frames.
/// </summary>
internal sealed class ReceiveBuffer
{
    private byte[] _bytes = [];
    private int _kept;

    /// <summary>What was kept, followed by what has arrived. Valid until <see cref="Keep"/>.</summary>
    public ReadOnlySpan<byte> Join(ReadOnlySpan<byte> arrived)
    {
        if (_kept == 0)
        {
            return arrived;
        }

        Reserve(_kept + arrived.Length);
        arrived.CopyTo(_bytes.AsSpan(_kept));
        return _bytes.AsSpan(0, _kept + arrived.Length);
    }

    /// <summary>Keeps these bytes for the next read, and drops all others.</summary>
    public void Keep(ReadOnlySpan<byte> unfinished)
    {
        Reserve(unfinished.Length);
        unfinished.CopyTo(_bytes);
        _kept = unfinished.Length;
    }

    private void Reserve(int length)
    {
        if (length > _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Max(length, 2 * _bytes.Length));
        }
    }
}
