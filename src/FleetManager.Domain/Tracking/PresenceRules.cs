using FleetManager.Domain.Events;

namespace FleetManager.Domain.Tracking;

/// <summary>How one channel judges what it observes.</summary>
/// <param name="Hold">How long a tag may go unseen and still be on the same visit.</param>
/// <param name="SeesOneTag">Whether a different tag ends a visit at once.</param>
public sealed record PresenceRules(RunId Run, TimeSpan Hold, bool SeesOneTag)
{
    /// <param name="next">The slot that the first resulting event will have.</param>
    public Decision Decide(
        Presence presence, ValueList<Hold> holds, ValueList<Observation> observations, EventSlot next)
    {
        var judge = new PresenceJudge(this, presence, holds, next);
        foreach (var observation in observations)
        {
            judge.Observe(observation);
        }

        return judge.Decision;
    }
}

/// <summary>The events to record, and the presence and holds that follow from them.</summary>
public sealed record Decision(ValueList<FleetEvent> Events, Presence Presence, ValueList<Hold> Holds);
