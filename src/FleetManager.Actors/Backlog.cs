namespace FleetManager.Actors;

/// <summary>Counts the observations that wait in memory for the journal, across all of a node's channels.</summary>
public sealed class Backlog(int limit = Backlog.DefaultLimit)
{
    public const int DefaultLimit = 1_000_000;

    private int _count;

    public int Count => Volatile.Read(ref _count);

    public bool IsFull => Count >= limit;

    /// <summary>Well below full, so that a journal that barely keeps up does not cause gap after gap.</summary>
    internal bool HasRoom => Count <= limit / 2;

    internal void Add(int observations) => Interlocked.Add(ref _count, observations);
}
