using FleetManager.Domain.Tracking;

namespace FleetManager.Domain.Time;

/// <summary>
/// A stretch in which nobody sets a host's clock, described as it begins. A run of the program begins one, and so does
/// each step. If the clock was wrong, all the stamps of an era are wrong by the same amount, slewing apart.
/// </summary>
/// <param name="At">Its first stamp.</param>
/// <param name="By">How far the stamps jumped: at the step, or from the last one that earlier runs had stored.</param>
/// <param name="Lead">How far the event clock is ahead of the host's, which it is while it slews or runs alone.</param>
/// <param name="Uptime">The host's steady clock, which nobody can set. It begins anew when the host boots.</param>
public sealed record ClockEra(Instant At, TimeSpan By, TimeSpan Lead, TimeSpan Uptime)
{
    /// <summary>Whose clock it is. A lone node has no name.</summary>
    public string Node { get; init; } = "";

    public RunId Run { get; init; }

    /// <summary>
    /// Made up afterwards for a run of release 1.0, which noted only its steps. It has no lead, and its uptime counts
    /// from the run's start. No real run has a negative id.
    /// </summary>
    public bool IsReconstructed => Run.Value < 0;

    internal Instant Host => At - Lead;

    internal bool IsUnset => Host < EventClock.EarliestPlausible;

    /// <summary>When the host booted, by its clock. Setting the clock moves this, and nothing else does.</summary>
    internal Instant BootedAt => Host - Uptime;
}
