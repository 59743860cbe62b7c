namespace FleetManager.History.Statistics;

/// <summary>When each post could not see.</summary>
internal sealed class BlindSpans(IEnumerable<(long Post, long From, long To)> spans)
{
    private readonly Dictionary<long, Queue<(long From, long To)>> _ofPost = spans
        .OrderBy(span => span.From)
        .GroupBy(span => span.Post, span => (span.From, span.To))
        .ToDictionary(post => post.Key, post => new Queue<(long From, long To)>(post));

    /// <summary>How long a post was blind between two times. It forgets what is over by the first.</summary>
    public long Within(long post, long from, long to)
    {
        if (!_ofPost.TryGetValue(post, out var left))
        {
            return 0;
        }

        while (left.TryPeek(out var first) && first.To <= from)
        {
            left.Dequeue();
        }

        if (!left.TryPeek(out var next) || next.From >= to)
        {
            return 0;
        }

        return left.TakeWhile(span => span.From < to)
            .Sum(span => Math.Max(0, Math.Min(to, span.To) - Math.Max(from, span.From)));
    }
}
