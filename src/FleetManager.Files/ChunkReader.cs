namespace FleetManager.Files;

/// <summary>Feeds chunks of text to the parser, and stops one that would gather a whole file into one row.</summary>
internal sealed class ChunkReader(IEnumerable<ReadOnlyMemory<char>> chunks) : TextReader
{
    private const int LongestRow = 1024 * 1024;

    private readonly IEnumerator<ReadOnlyMemory<char>> _chunks = chunks.GetEnumerator();
    private ReadOnlyMemory<char> _rest;
    private int _sinceLastRow;

    public void OnRow() => _sinceLastRow = 0;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    /// <exception cref="NotSupportedException">The row is too long. The parser says so in the same way.</exception>
    public override int Read(Span<char> buffer)
    {
        while (_rest.IsEmpty && _chunks.MoveNext())
        {
            _rest = _chunks.Current;
        }

        var count = Math.Min(buffer.Length, _rest.Length);
        _rest.Span[..count].CopyTo(buffer);
        _rest = _rest[count..];
        return (_sinceLastRow += count) <= LongestRow ? count : throw new NotSupportedException("The row is too long.");
    }

    protected override void Dispose(bool disposing)
    {
        _chunks.Dispose();
        base.Dispose(disposing);
    }
}
