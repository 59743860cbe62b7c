namespace FleetManager.Storage.Sealing;

/// <summary>A record as it is stored, and where it stands in the journal and among its writer's.</summary>
internal readonly record struct RawRecord(
    long Ordering, string Writer, long SequenceNumber, ReadOnlyMemory<byte> Message)
{
    public bool Equals(RawRecord other) =>
        (Ordering, Writer, SequenceNumber) == (other.Ordering, other.Writer, other.SequenceNumber)
        && Message.Span.SequenceEqual(other.Message.Span);

    public override int GetHashCode() => Ordering.GetHashCode();
}

/// <summary>A block, unpacked. It needs no other to say at which position each of its visits began.</summary>
/// <param name="after">The last ordering of the block before, or 0.</param>
/// <param name="links">The orderings of the earlier records that its own may refer to.</param>
internal sealed class BlockContent(
    long after, IReadOnlyList<RawRecord> records, IReadOnlyDictionary<(string Writer, long Sequence), long> links)
{
    private Dictionary<(string, long), long>? _orderings;

    public long After => after;

    /// <summary>In order. There is at least one.</summary>
    public IReadOnlyList<RawRecord> Records => records;

    public IReadOnlyDictionary<(string Writer, long Sequence), long> Links => links;

    /// <summary>Both orderings are included.</summary>
    public IEnumerable<RawRecord> Between(long first, long last, bool backwards = false)
    {
        var (from, until) = (CountUpTo(first - 1), CountUpTo(last));
        for (var i = 0; i < until - from; i++)
        {
            yield return records[backwards ? until - 1 - i : from + i];
        }
    }

    /// <returns>Null if that record is neither here nor referred to.</returns>
    public long? OrderingOf(string writer, long sequenceNumber)
    {
        _orderings ??= records.ToDictionary(each => (each.Writer, each.SequenceNumber), each => each.Ordering);
        var key = (writer, sequenceNumber);
        return _orderings.TryGetValue(key, out var ordering) || links.TryGetValue(key, out ordering) ? ordering : null;
    }

    private int CountUpTo(long ordering)
    {
        var (low, high) = (0, records.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = records[middle].Ordering <= ordering ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
