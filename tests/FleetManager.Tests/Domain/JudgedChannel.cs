using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Tracking;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Domain;

/// <summary>A channel that is only its rules. Times are milliseconds after noon.</summary>
internal sealed class JudgedChannel(int holdMs = 200, bool seesOneTag = true)
{
    public static readonly RunId Run = new(7);

    private readonly PresenceRules _rules = new(Run, Ms(holdMs), seesOneTag);
    private int _taken;

    public List<FleetEvent> Events { get; } = [];

    public Presence Presence { get; private set; } = Presence.Vacant;

    public ValueList<Hold> Holds { get; private set; }

    /// <summary>Added and up with an empty field, in slots 0 and 1.</summary>
    public static JudgedChannel Up(int holdMs = 200, bool seesOneTag = true)
    {
        var channel = new JudgedChannel(holdMs, seesOneTag).Observe(new Resumed(T(-20), [])).Sees(-10);
        channel.Take();
        return channel;
    }

    public JudgedChannel Observe(params ValueList<Observation> observations)
    {
        var decision = _rules.Decide(Presence, Holds, observations, new EventSlot(Events.Count));
        (Presence, Holds) = (decision.Presence, decision.Holds);
        Events.AddRange(decision.Events);
        return this;
    }

    public JudgedChannel Sees(int at, params ValueList<TagId> tags) => Observe(new Sampled(T(at), tags));

    public JudgedChannel IsBlind(int at, int since, GapReason reason = GapReason.Unreachable) =>
        Observe(new Blind(T(at), T(since), reason, "why"));

    public JudgedChannel Waits(int until) => Observe(new Waited(T(until)));

    /// <summary>The events since the last call.</summary>
    public FleetEvent[] Take()
    {
        var taken = Events[_taken..];
        _taken = Events.Count;
        return [.. taken];
    }
}
