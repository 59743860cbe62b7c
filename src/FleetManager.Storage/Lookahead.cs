using FleetManager.Storage.Sealing;

namespace FleetManager.Storage;

/// <summary>Has the thread pool decode the next large records, while their reader works on those before.</summary>
internal static class Lookahead
{
    /// <summary>A smaller record is decoded sooner than another thread is woken. A quiet line has no other.</summary>
    private const int LargeBytes = 2048;

    /// <summary>About a page of the projection.</summary>
    private const int AheadBytes = 384 * 1024;

    /// <summary>
    /// A record that the pool has not come to is decoded by the reader. One that cannot be decoded fails in its turn,
    /// but a failure to read the journal may come before the records that had been read ahead.
    /// </summary>
    public static IEnumerable<T> Select<T>(IEnumerable<RawRecord> records, Func<RawRecord, T> decode)
    {
        var (ahead, bytes) = (new Queue<(Lazy<T> Decoded, int Bytes)>(), 0);
        foreach (var raw in records)
        {
            var isLarge = raw.Message.Length >= LargeBytes;
            if (!isLarge && ahead.Count == 0)
            {
                yield return decode(raw);
                continue;
            }

            var decoded = new Lazy<T>(() => decode(raw));
            _ = isLarge ? Task.Run(() => decoded.Value) : null;
            ahead.Enqueue((decoded, raw.Message.Length));
            for (bytes += raw.Message.Length; bytes > AheadBytes; bytes -= ahead.Dequeue().Bytes)
            {
                yield return ahead.Peek().Decoded.Value;
            }
        }

        while (ahead.TryDequeue(out var next))
        {
            yield return next.Decoded.Value;
        }
    }
}
