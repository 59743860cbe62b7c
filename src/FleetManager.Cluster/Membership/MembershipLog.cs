using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace FleetManager.Cluster.Membership;

/// <summary>
/// Logs who joins and leaves the cluster, and why a node was put out. What this node's next run needs to know of that
/// goes into the <see cref="NetworkHistory"/>.
/// </summary>
internal sealed class MembershipLog(UniqueAddress self, ClusterView view, NetworkHistory history, ILogger log)
{
    private readonly ReachabilityLog _reachability = new(history.Time);

    /// <summary>
    /// The members that had a report when the last one came. They are kept here, since the roster is empty once this
    /// node has been put out.
    /// </summary>
    private List<string> _reporting = [];

    /// <summary>To be called once the roster has the report.</summary>
    public void Note(NodeReport report)
    {
        if (view.Roster.Peers.FirstOrDefault(peer => peer.Member.Run().Value == report.Run) is { } sender)
        {
            _reporting = [.. view.Roster.Peers.Where(peer => peer.Report is not null).Select(peer => peer.Name)];
            if (report.Unheard is { } unheard)
            {
                _reachability.Note(sender.Name, unheard);
            }
        }
    }

    public void Note(ClusterEvent.IClusterDomainEvent change)
    {
        Log(change);
        switch (change)
        {
            case ClusterEvent.MemberUp up:
                history.NoteAnswer(up.Member.NodeName());
                break;
            case ClusterEvent.MemberDowned downed:
                Explain(downed.Member);
                break;

            // A node that is put out may stop before Akka has told it so.
            case ClusterEvent.MemberRemoved { PreviousStatus: MemberStatus.Up } removed when IsSelf(removed.Member):
                Explain(removed.Member);
                break;
        }
    }

    private bool IsSelf(Member member) => member.UniqueAddress == self;

    private void Explain(Member downed)
    {
        var cause = _reachability.Explain(downed.NodeName());
        log.LogWarning("Node {Node} is put out of the cluster, since {Reason}", downed.NodeName(), cause.Reason);
        if (IsSelf(downed))
        {
            var isUnexplained = cause is { CutFrom: [], WasIsolated: false };
            history.NotePutOut(isUnexplained ? cause with { CutFrom = FindDisplacers(downed.NodeName()) } : cause);
        }
    }

    /// <summary>A node with pinned readers that is not heard from may have taken this one's place.</summary>
    private List<string> FindDisplacers(string name) =>
        [.. view.Plan.Readers.Select(reader => reader.Node).OfType<string>().Except([name, .. _reporting])];

    private void Log(ClusterEvent.IClusterDomainEvent change)
    {
        var (member, level, news) = change switch
        {
            ClusterEvent.MemberUp up => (up.Member, LogLevel.Information, "is up"),
            ClusterEvent.UnreachableMember away => (away.Member, LogLevel.Warning, "is unreachable"),
            ClusterEvent.ReachableMember back => (back.Member, LogLevel.Information, "is reachable again"),
            ClusterEvent.MemberExited left => (left.Member, LogLevel.Information, "has left"),
            _ => (null, LogLevel.None, ""),
        };
        if (member is not null && log.IsEnabled(level))
        {
            log.Log(level, "Node {Node} {News}", member.NodeName(), news);
        }
    }
}
