using Akka.Actor;
using Akka.Cluster;
using FleetManager.Actors;

namespace FleetManager.Cluster.Membership;

/// <summary>A member of the cluster, which may be this node.</summary>
/// <param name="Report">Null until its first has come.</param>
/// <param name="Lost">Cancelled once no answer can be expected from it.</param>
internal sealed record Peer(Member Member, bool IsSelf, bool IsReachable, NodeReport? Report, CancellationToken Lost)
{
    public string Name { get; } = Member.NodeName();

    public bool HasJoined => Member.Status != MemberStatus.Joining;

    public ActorSelection Find(ActorSystem system, string actor) =>
        system.ActorSelection(new RootActorPath(Member.Address) / "user" / actor);
}

/// <summary>The cluster as this node sees it at one moment.</summary>
internal sealed class Roster(IReadOnlyList<Peer> peers)
{
    private readonly Lazy<Dictionary<string, Peer>> _owners = new(() => peers
        .OrderByDescending(peer => peer.IsReachable)
        .SelectMany(peer => peer.Report?.Holding.Links ?? [], (peer, link) => (link, peer))
        .DistinctBy(owned => owned.link)
        .ToDictionary());

    public static Roster Empty { get; } = new([]);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Peer> Peers => peers;

    public Peer? Oldest => peers.FirstOrDefault(peer => peer.Member.Status is MemberStatus.Up or MemberStatus.Leaving);

    public Peer? OwnerOf(string link) => _owners.Value.GetValueOrDefault(link);

    public Peer? OwnerOf(ReaderPlan reader) => OwnerOf(reader.LinkKey);
}
