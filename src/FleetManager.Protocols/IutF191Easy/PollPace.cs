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

    private (TimeSpan Asked, TimeSpan Answered)? _previous;
    private TimeSpan _lastLate;
    private TimeSpan _unwatched;

    public Diagnostic? Warning => _unwatched >= Tolerance ? Slow : null;

    /// <summary>Whether an image may have come and gone between the last two exchanges.</summary>
    public bool IsLate { get; private set; }

    /// <summary>A clock that stands still while a poll is late: only quiet that was seen counts as quiet.</summary>
    public TimeSpan Watched { get; private set; }

    /// <summary>Notes an exchange with the master.</summary>
    public void Note(TimeSpan asked, TimeSpan answered)
    {
        var previous = _previous ?? (asked, answered);
        var gap = answered - previous.Answered;
        _previous = (asked, answered);

        // An answer that was held up on its way back shows the past. The hole then lies after it, and not before.
        IsLate = gap > HoldTime || asked - previous.Asked > HoldTime;
        Watched += gap > HoldTime ? HoldTime : gap;
        if (gap > HoldTime)
        {
            (_unwatched, _lastLate) = (_unwatched + gap, answered);
        }
        else if (answered - _lastLate >= Memory)
        {
            _unwatched = TimeSpan.Zero;
        }
    }
}
