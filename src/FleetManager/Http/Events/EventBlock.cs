namespace FleetManager.Http.Events;

/// <summary>All events beyond one position and up to another, as the stream sends them.</summary>
/// <param name="Positions">Of the events, in order. There may be none.</param>
/// <param name="Starts">Where each of them begins in the text.</param>
internal sealed record EventBlock(long After, long Last, long[] Positions, int[] Starts, byte[] Text)
{
    /// <summary>Whether a stream that has come as far as that goes on here.</summary>
    public bool Follows(long position) => After <= position && position < Last;

    public ReadOnlyMemory<byte> TextAfter(long position)
    {
        var found = Array.BinarySearch(Positions, position);
        var next = found >= 0 ? found + 1 : ~found;
        return next < Starts.Length ? Text.AsMemory(Starts[next]) : default;
    }
}
