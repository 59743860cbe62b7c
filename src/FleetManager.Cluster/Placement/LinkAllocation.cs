using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using FleetManager.Cluster.Membership;
using Regions = System.Collections.Immutable.IImmutableDictionary<
    Akka.Actor.IActorRef, System.Collections.Immutable.IImmutableList<string>>;

namespace FleetManager.Cluster.Placement;

/// <summary>Answers Akka's shard coordinator by the rules of <see cref="Balance"/>.</summary>
internal sealed class LinkAllocation(ClusterView view) : IShardAllocationStrategy
{
    public Task<IActorRef> AllocateShard(IActorRef requester, string shardId, Regions currentShardAllocations)
    {
        var loads = LoadsOf(currentShardAllocations);
        return Task.FromResult(
            loads.Count == 0 ? requester : loads[new Balance(view.Plan).HomeOf(shardId, [.. loads.Keys])]);
    }

    public Task<IImmutableSet<string>> Rebalance(
        Regions currentShardAllocations, IImmutableSet<string> rebalanceInProgress)
    {
        // While a node is coming or going, whatever moved might soon have to move again.
        var loads = LoadsOf(currentShardAllocations);
        var isCalm = rebalanceInProgress.Count == 0 && loads.Count > 0 && loads.Count == view.Roster.Peers.Count;
        return Task.FromResult<IImmutableSet<string>>(
            (isCalm ? new Balance(view.Plan).Moves([.. loads.Keys]) : []).ToImmutableHashSet());
    }

    private static bool IsAt(IActorRef region, Peer peer) =>
        region.Path.Address.HasLocalScope ? peer.IsSelf : region.Path.Address == peer.Member.Address;

    /// <summary>Of the nodes that can take more.</summary>
    private Dictionary<Load, IActorRef> LoadsOf(Regions regions) => (
        from peer in view.Roster.Peers
        where peer is { IsReachable: true, Member.Status: MemberStatus.Up }
        from region in regions
        where IsAt(region.Key, peer)
        select (new Load(peer.Name, region.Value), region.Key)).ToDictionary();
}
