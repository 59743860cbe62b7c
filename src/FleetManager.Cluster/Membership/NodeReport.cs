using FleetManager.Actors.Fleets;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Hosting;

namespace FleetManager.Cluster.Membership;

/// <summary>What each node tells all the others about itself, twice a second and whenever its links change.</summary>
/// <param name="ClockOffset">How far its event clock is ahead of the database server's.</param>
/// <param name="LineDiffers">Whether its own file describes another line than the one that runs.</param>
internal sealed record NodeReport(
    long Run,
    string Version,
    Instant Since,
    Holding Holding,
    NodeStatus Status,
    NodeOutputs Outputs,
    TimeSpan ClockOffset,
    bool LineDiffers) : Akka.Event.IDeadLetterSuppression
{
    /// <summary>The members whose heartbeats it misses. Null from release 1.0, which does not say.</summary>
    public ValueList<string>? Unheard { get; init; }
}

/// <param name="Order">The last one that the node has carried out.</param>
/// <param name="Links">The keys of those that it owns.</param>
internal sealed record Holding(long Order, ValueList<string> Links);

/// <param name="Configured">The names in a node's own file.</param>
/// <param name="Running">Empty on all but the oldest node.</param>
public sealed record NodeOutputs(ValueList<string> Configured, ValueList<OutputStatus> Running);
