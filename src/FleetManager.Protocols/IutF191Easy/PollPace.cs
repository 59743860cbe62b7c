using FleetManager.Domain.Tracking;

namespace FleetManager.Protocols.IutF191Easy;

/// <summary>Whether the master keeps up with a head that waits for nobody (7.2.4).</summary>
internal sealed class PollPace
{
    /// <summary>The head shows an image for at least this long.</summary>
    public static readonly TimeSpan HoldTime = TimeSpan.FromMilliseconds(40);

    private static readonly Diagnostic Slow = new(
        "SLOW",
        "The master cannot keep up: more than 40 ms pass between two images, so tags may be missed. "
        + "Lower PollMs, take load off the master, or use Expert mode, which loses nothing.");

    /// <summary>Late polls raise the warning once they add up to this, so that one hiccup does not.</summary>
    private static readonly TimeSpan Tolerance = TimeSpan.FromMilliseconds(200);

    /// <summary>Late polls are forgotten after this long without one.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(2);

    private TimeSpan? _previous;
    private TimeSpan _lastLate;
    private TimeSpan _unwatched;

    public Diagnostic? Warning => _unwatched >= Tolerance ? Slow : null;

    /// <summary>Notes an image's arrival.</summary>
    /// <returns>Whether another may have come and gone since the previous one.</returns>
    public bool IsLate(TimeSpan now)
    {
        var gap = now - (_previous ?? now);
        _previous = now;
        if (gap > HoldTime)
        {
            (_unwatched, _lastLate) = (_unwatched + gap, now);
        }
        else if (now - _lastLate >= Memory)
        {
            _unwatched = TimeSpan.Zero;
        }

        return gap > HoldTime;
    }
}
