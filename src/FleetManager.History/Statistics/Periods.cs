namespace FleetManager.History.Statistics;

/// <summary>Spans of time, in order and not overlapping. Each holds its start, and not its end.</summary>
internal sealed class Periods
{
    private readonly long[] _ends;

    /// <summary>How long all those before each are together, and last how long all are.</summary>
    private readonly long[] _lengthBefore;

    public Periods(IEnumerable<(long From, long To)> spans)
    {
        Spans = [.. spans];
        _ends = [.. Spans.Select(span => span.To)];
        _lengthBefore = new long[Spans.Count + 1];
        foreach (var (index, (from, to)) in Spans.Index())
        {
            _lengthBefore[index + 1] = _lengthBefore[index] + to - from;
        }
    }

    public static Periods None { get; } = new([]);

    public IReadOnlyList<(long From, long To)> Spans { get; }

    public long Length => _lengthBefore[^1];

    /// <summary>The last may be short.</summary>
    public static Periods Steps(long from, long to, long step) => new(
        Enumerable.Range(0, (int)((to - from + step - 1) / step))
            .Select(index => (from + (index * step), Math.Min(to, from + ((index + 1) * step)))));

    /// <summary>The index of the first that ends after an instant, or else their number.</summary>
    public int FirstAfter(long at) => Array.BinarySearch(_ends, at) is var found && found >= 0 ? found + 1 : ~found;

    /// <returns>Null if none holds the instant.</returns>
    public int? IndexOf(long at) => FirstAfter(at) is var i && i < _ends.Length && Spans[i].From <= at ? i : null;

    /// <summary>How much of them lies between two instants.</summary>
    public long Within(long from, long to) => LengthBefore(to) - LengthBefore(from);

    private long LengthBefore(long at) => FirstAfter(at) is var i && i < _ends.Length
        ? _lengthBefore[i] + Math.Max(0, at - Spans[i].From)
        : Length;
}
