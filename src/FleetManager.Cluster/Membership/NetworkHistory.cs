namespace FleetManager.Cluster.Membership;

/// <summary>
/// How this node's connections to the others have lately failed, and so how long each must hold before it joins again.
/// One lasts through all the runs of a program, since a run ends with the failure that the next must know of.
/// </summary>
public sealed class NetworkHistory(TimeProvider time)
{
    /// <summary>Stands for the connection to any node at all. No node can have this name.</summary>
    internal const string Anyone = "";

    /// <summary>How much longer a connection must hold than it last did.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(10);

    /// <summary>A connection that holds for this long between two failures does not count as flapping.</summary>
    private static readonly TimeSpan Steady = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Failure> _failures = [];
    private (long At, IReadOnlyList<string> From)? _cut;
    private long? _displacedAt;

    internal TimeProvider Time => time;

    internal void NotePutOut(DowningCause cause)
    {
        lock (_lock)
        {
            _cut = (time.GetTimestamp(), cause.CutFrom);
            foreach (var node in cause.WasIsolated ? [Anyone] : cause.CutFrom)
            {
                NoteFailure(node);
            }
        }
    }

    /// <summary>The nodes that were put out along with this one, if that happened within the given time.</summary>
    internal IReadOnlyList<string> CutFrom(TimeSpan within)
    {
        lock (_lock)
        {
            return _cut is var (at, from) && time.GetElapsedTime(at) < within ? from : [];
        }
    }

    /// <summary>Whether this node may put another out. It may do so only once in the given time.</summary>
    internal bool MayDisplace(TimeSpan onceIn) => _displacedAt is not { } at || time.GetElapsedTime(at) >= onceIn;

    internal void NoteDisplaced() => _displacedAt = time.GetTimestamp();

    internal void NoteFailure(string node)
    {
        lock (_lock)
        {
            // A node that had lost all the others risks only its own place, so it may try once without a wait.
            var first = node == Anyone ? TimeSpan.Zero : Margin;
            var probation = Find(node) switch
            {
                null => first,
                { HoldsSince: null } lasting => lasting.Probation,
                { HoldsSince: { } since } earlier => time.GetElapsedTime(since) is var held && held < Steady
                    ? new[] { earlier.Probation, held + Margin }.Max()
                    : first,
            };
            _failures[node] = new Failure(time.GetTimestamp(), probation, HoldsSince: null);
        }
    }

    /// <returns>How long the connection must hold in all, or null once it has held for that long.</returns>
    internal TimeSpan? NoteAnswer(string node)
    {
        lock (_lock)
        {
            if (Find(node) is not { } failure)
            {
                return null;
            }

            var since = failure.HoldsSince ?? time.GetTimestamp();
            _failures[node] = failure with { HoldsSince = since };
            return time.GetElapsedTime(since) < failure.Probation ? failure.Probation : null;
        }
    }

    private Failure? Find(string node) =>
        _failures.GetValueOrDefault(node) is { } failure && time.GetElapsedTime(failure.At) < 2 * Steady
            ? failure
            : null;

    private sealed record Failure(long At, TimeSpan Probation, long? HoldsSince);
}
