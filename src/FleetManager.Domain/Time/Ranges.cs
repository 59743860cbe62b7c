namespace FleetManager.Domain.Time;

/// <summary>Sets of times or of spans, as ranges of microseconds.</summary>
public static class Ranges
{
    /// <summary>In order and apart. If that leaves too many, the nearest are joined with what lies between.</summary>
    public static List<(long From, long To)> Merge(IEnumerable<(long From, long To)> ranges, int most = int.MaxValue)
    {
        List<(long From, long To)> merged = [];
        foreach (var range in ranges.Order())
        {
            if (merged is [.., var last] && range.From <= last.To)
            {
                merged[^1] = (last.From, Math.Max(last.To, range.To));
            }
            else
            {
                merged.Add(range);
            }
        }

        while (merged.Count > most)
        {
            var nearest = Enumerable.Range(1, merged.Count - 1).MinBy(i => merged[i].From - merged[i - 1].To);
            merged[nearest - 1] = (merged[nearest - 1].From, merged[nearest].To);
            merged.RemoveAt(nearest);
        }

        return merged;
    }

    /// <summary>What is left of some ranges outside the others, in order and apart.</summary>
    public static IEnumerable<(long From, long To)> Subtract(
        IEnumerable<(long From, long To)> ranges, IEnumerable<(long From, long To)> others)
    {
        var cuts = new Queue<(long From, long To)>(Merge(others.Where(other => other.From < other.To)));
        foreach (var (start, end) in Merge(ranges))
        {
            var from = start;
            while (cuts.TryPeek(out var cut) && cut.From < end)
            {
                if (cut.From > from)
                {
                    yield return (from, cut.From);
                }

                from = Math.Max(from, cut.To);
                if (cut.To > end)
                {
                    break;
                }

                cuts.Dequeue();
            }

            if (from < end)
            {
                yield return (from, end);
            }
        }
    }
}
