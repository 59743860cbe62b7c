namespace FleetManager.Cluster.Membership;

/// <summary>Why a node was put out, as far as the last reports show.</summary>
/// <param name="CutFrom">The nodes that it had lost touch with, while others reached both.</param>
/// <param name="WasIsolated">Whether it had lost touch with nodes in any other way.</param>
/// <param name="Reason">Worded to follow "since".</param>
internal sealed record DowningCause(IReadOnlyList<string> CutFrom, bool WasIsolated, string Reason);

/// <summary>
/// Who has lately failed to hear whom. Akka's resolver decides by the same facts, but keeps them to itself, and tells
/// its decision only on the node that takes it.
/// </summary>
internal sealed class ReachabilityLog(TimeProvider time)
{
    /// <summary>
    /// How long a report counts. A node that is put out stops sooner than this. A dead node is put out later than this,
    /// so its own last report no longer counts then.
    /// </summary>
    private static readonly TimeSpan Recent = TimeSpan.FromSeconds(2);

    /// <summary>A node that thaws misses all the others for a moment, through no fault of the network.</summary>
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(750);

    private readonly Dictionary<string, long> _witnesses = [];
    private readonly Dictionary<(string Observer, string Subject), (long First, long Last)> _unheard = [];

    public void Note(string observer, IEnumerable<string> unheard)
    {
        var now = _witnesses[observer] = time.GetTimestamp();
        foreach (var subject in unheard)
        {
            var first = Misses(observer, subject) ? _unheard[(observer, subject)].First : now;
            _unheard[(observer, subject)] = (first, now);
        }
    }

    public DowningCause Explain(string node)
    {
        var lasting = _unheard
            .Where(each => IsRecent(each.Value.Last))
            .Where(each => time.GetElapsedTime(each.Value.First, each.Value.Last) >= Shortest)
            .Select(each => each.Key)
            .ToList();
        List<string> lost = [.. lasting.Where(pair => pair.Observer == node).Select(pair => pair.Subject)];
        List<string> lostBy = [.. lasting.Where(pair => pair.Subject == node).Select(pair => pair.Observer)];
        List<string> cutFrom = IsHeard(node) ? [.. lost.Union(lostBy).Where(IsHeard)] : [];
        var reason = (cutFrom, lostBy, lost) switch
        {
            ([_, ..], _, _) => $"it is cut off from {Names(cutFrom)}, while other nodes reach both ends. "
                + "Both are put out, and only one comes back while the cut lasts",
            (_, [_, ..], _) => $"it does not answer {Names(lostBy)}. It has died, is frozen or is cut off",
            (_, _, [_, ..]) => $"it cannot reach {Names(lost)}, and only the side with most nodes may go on",
            _ => "it has lost its place in the database, has given it up, or has been started anew",
        };
        return new DowningCause(cutFrom, WasIsolated: cutFrom is [] && lost is not [], reason);
    }

    private static string Names(List<string> nodes) => string.Join(" and ", nodes.Order(StringComparer.Ordinal));

    private bool IsHeard(string node) =>
        _witnesses.Any(witness => witness.Key != node && IsRecent(witness.Value) && !Misses(witness.Key, node));

    private bool Misses(string observer, string subject) =>
        _unheard.TryGetValue((observer, subject), out var noted) && IsRecent(noted.Last);

    private bool IsRecent(long timestamp) => time.GetElapsedTime(timestamp) < Recent;
}
