using Akka.Actor;
using Akka.Cluster;

namespace FleetManager.Cluster.Membership;

/// <summary>The end of a run that is not the end of the program.</summary>
internal static class Resignation
{
    /// <summary>Leaves the cluster without a handover, unless the node is stopping already.</summary>
    public static void Resign(this ActorSystem system)
    {
        var (cluster, shutdown) = (Akka.Cluster.Cluster.Get(system), CoordinatedShutdown.Get(system));
        if (shutdown.ShutdownReason is not null)
        {
            return;
        }

        if (cluster.SelfMember.Status == MemberStatus.Up)
        {
            cluster.Down(cluster.SelfAddress);
        }
        else
        {
            _ = shutdown.Run(CoordinatedShutdown.ClusterDowningReason.Instance);
        }
    }

    /// <summary>Whether it is shutting down in good order, and so is still a member.</summary>
    public static bool IsLeaving(this ActorSystem system) =>
        CoordinatedShutdown.Get(system).ShutdownReason is not null && !system.WasPutOut();

    public static bool WasPutOut(this ActorSystem system) => CoordinatedShutdown.Get(system).ShutdownReason
        is CoordinatedShutdown.ClusterDowningReason or CoordinatedShutdown.ClusterJoinUnsuccessfulReason;
}
