namespace FleetManager.Links.IoLink;

/// <summary>
/// What is known of a master's way of ending connections unannounced: after how many requests it does so, how often it
/// has happened, and whether the master was away for long. Safe to use from any thread.
/// </summary>
internal sealed class Reconnects(TimeProvider time)
{
    /// <summary>A new connection that costs less than this is no worse than a late poll.</summary>
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(100);

    private const int Remembered = 4;

    private readonly Lock _gate = new();

    /// <summary>How many requests each of the last connections answered before the master ended it.</summary>
    private readonly Queue<int> _lifetimes = [];
    private long _usualTicks;
    private int _count;
    private long _awayTicks;

    public TimeProvider Time => time;

    public int Count => Volatile.Read(ref _count);

    /// <summary>The time lost in all the reconnects that were not brief.</summary>
    public TimeSpan TimeAway => TimeSpan.FromTicks(Volatile.Read(ref _awayTicks));

    /// <summary>What a slow master is allowed on top of any short wait: the time of two ordinary exchanges.</summary>
    public TimeSpan Allowance => TimeSpan.FromTicks(2 * Volatile.Read(ref _usualTicks));

    /// <summary>Whether the master is likely to end a connection that has answered so many requests.</summary>
    public bool IsEndNear(int answers)
    {
        lock (_gate)
        {
            return _lifetimes.Count > 0
                && answers >= _lifetimes.Min() - 1 - ((_lifetimes.Max() - _lifetimes.Min()) / 2);
        }
    }

    /// <param name="lifetime">The requests that it had answered, if the master ended it in use.</param>
    public void NoteEnd(int? lifetime)
    {
        lock (_gate)
        {
            _count++;
            if (lifetime is { } answers)
            {
                _lifetimes.Enqueue(answers);
            }

            if (_lifetimes.Count > Remembered)
            {
                _lifetimes.Dequeue();
            }
        }
    }

    /// <summary>A connection that far outlives the earlier ones shows that those ended by chance.</summary>
    public void NoteAlive(int answers)
    {
        lock (_gate)
        {
            if (_lifetimes.Count > 0 && answers > 2 * _lifetimes.Max())
            {
                _lifetimes.Clear();
            }
        }
    }

    public void NoteAnswer(TimeSpan took, bool hasReconnected)
    {
        lock (_gate)
        {
            if (!hasReconnected)
            {
                _usualTicks = took.Ticks;
            }
            else if (took > Brief + Allowance)
            {
                _awayTicks += (took - Allowance).Ticks;
            }
        }
    }
}
