namespace FleetManager.Actors;

/// <summary>
/// Notices when the program itself does not run: it is frozen, collects garbage, or has no thread free. A timer's
/// callback waits for the same threads as the actors do, so its lateness is time in which no device was heard.
/// </summary>
public sealed class StallWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(125);

    /// <summary>Less is the ordinary jitter of a busy host.</summary>
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan Necessary = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan Sufficient = TimeSpan.FromSeconds(1);

    /// <summary>A device that fails has had about this long. An earlier stall is not the cause.</summary>
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private readonly Queue<(long EndedAt, TimeSpan Length)> _stalls = new();
    private readonly TimeProvider _time;
    private readonly ITimer? _timer;
    private long _lastTick;

    public StallWatch(TimeProvider time)
    {
        (_time, _lastTick) = (time, time.GetTimestamp());
        _timer = time.CreateTimer(_ => Tick(), null, Interval, Interval);
    }

    private StallWatch() => _time = TimeProvider.System;

    /// <summary>
    /// Notices no stall. It is for a line in a test, where other tests can stall the process, and a device's fault must
    /// still keep its own name.
    /// </summary>
    public static StallWatch Off { get; } = new();

    /// <summary>
    /// Whether it is our own doing that a device seems to have failed: we have stalled for half of the time in which
    /// nothing was heard, or for so long that any of its time-outs may have run out.
    /// </summary>
    /// <returns>Words for the gap, or null if it is not.</returns>
    public string? Explain(TimeSpan unheardFor)
    {
        var span = unheardFor < LongestTimeout ? unheardFor : LongestTimeout;

        // What waited during a stall is heard just after it, and may be the device's giving up.
        var lost = LostIn(span + Interval + Shortest);
        return lost >= Sufficient || (lost >= Necessary && lost >= span / 2) ? Describe(lost) : null;
    }

    public static string Describe(TimeSpan lost) => FormattableString.Invariant(
        $"the program was frozen or too busy to listen for {lost.TotalSeconds:0.0} s; check its host's load");

    /// <summary>The whole length of the stalls that reach into that much of the recent past.</summary>
    public TimeSpan LostIn(TimeSpan past)
    {
        if (_timer is null)
        {
            return TimeSpan.Zero;
        }

        lock (_lock)
        {
            // After a stall, the caller may get to run before the timer does.
            Tick();
            var lost = TimeSpan.Zero;
            foreach (var (endedAt, length) in _stalls)
            {
                lost += _time.GetElapsedTime(endedAt, _lastTick) <= past ? length : TimeSpan.Zero;
            }

            return lost;
        }
    }

    public void Dispose() => _timer?.Dispose();

    private void Tick()
    {
        lock (_lock)
        {
            var now = _time.GetTimestamp();
            if (_time.GetElapsedTime(_lastTick, now) - Interval is var late && late >= Shortest)
            {
                _stalls.Enqueue((now, late));
            }

            _lastTick = now;
            while (_stalls.TryPeek(out var oldest) && _time.GetElapsedTime(oldest.EndedAt, now) > Memory)
            {
                _stalls.Dequeue();
            }
        }
    }
}
