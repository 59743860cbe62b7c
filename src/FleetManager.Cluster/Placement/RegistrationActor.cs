using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Event;
using FleetManager.Cluster.Membership;
using Microsoft.Extensions.Logging;

namespace FleetManager.Cluster.Placement;

/// <summary>
/// Starts this node anew if Akka's coordinator has forgotten it. A dial that fails at the wrong moment makes the
/// coordinator take a region for dead. The region is not told, and would never be given a link again.
/// </summary>
internal sealed class RegistrationActor : ReceiveActor, IWithTimers
{
    /// <summary>A region that has lost the coordinator in turn registers again, given a moment.</summary>
    private const int MostMisses = 3;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private int _misses;

    public RegistrationActor(IActorRef region, ILogger log)
    {
        var self = Akka.Cluster.Cluster.Get(Context.System).SelfAddress;
        Receive<Tick>(_ => region.Tell(GetCurrentRegions.Instance));

        // The list is empty while the region knows that it is not registered.
        Receive<CurrentRegions>(known => known.Regions.Count == 0 || known.Regions.Contains(self), _ => _misses = 0);
        Receive<CurrentRegions>(_ =>
        {
            if (++_misses == MostMisses && !Context.System.IsLeaving())
            {
                log.LogWarning("This node gives up its place, since the oldest took it for dead in a network fault");
                Context.System.Resign();
            }
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartPeriodicTimer(Interval, new Tick(), Interval);

    private sealed record Tick : IDeadLetterSuppression;
}
