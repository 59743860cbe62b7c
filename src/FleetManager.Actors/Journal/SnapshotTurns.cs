namespace FleetManager.Actors.Journal;

/// <summary>
/// Spreads a node's snapshots over time. Channels that are equally busy come to theirs together, and hundreds of those
/// would keep the journal from its lock.
/// </summary>
internal sealed class SnapshotTurns(TimeProvider time)
{
    public static readonly TimeSpan Spacing = TimeSpan.FromMilliseconds(100);

    private readonly Lock _lock = new();
    private (string Writer, long At)? _last;

    /// <summary>A writer cannot crowd itself, so it may take one turn after another.</summary>
    /// <returns>Whether the caller may save one now. If not, it asks again after its next record.</returns>
    public bool TryTake(string writer)
    {
        lock (_lock)
        {
            var isFree = _last is not var (other, at) || other == writer || time.GetElapsedTime(at) >= Spacing;
            _last = isFree ? (writer, time.GetTimestamp()) : _last;
            return isFree;
        }
    }
}
