using Akka.Cluster;
using FleetManager.Cluster.Membership;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Hosting;
using ClusterSettings = FleetManager.Configuration.ClusterSettings;

namespace FleetManager.Cluster;

public enum NodeState
{
    Joining,
    Up,
    Leaving,
    Unreachable,

    /// <summary>It is known by name, but is no member.</summary>
    Away,
}

/// <summary>A node of the cluster.</summary>
/// <param name="Address">Where the other nodes reach it.</param>
/// <param name="Since">When it last started.</param>
/// <param name="Oldest">Whether it runs the projection, the alerts and the outputs, and its file decides.</param>
/// <param name="Readers">The names of those that it owns.</param>
/// <param name="LineDiffers">Whether its file has another line, or other outputs, than the oldest node's.</param>
/// <param name="ClockOffsetMs">How far its clock is ahead of the middle one among the nodes.</param>
/// <param name="Version">The program's.</param>
public sealed record ClusterNode(
    string Name,
    string? Address,
    NodeState State,
    Instant? Since,
    bool Oldest,
    IReadOnlyList<string> Readers,
    bool? LineDiffers,
    long? ClockOffsetMs,
    string? Version);

/// <summary>The cluster in the users' terms: its nodes, and what is wrong with it.</summary>
public sealed class ClusterStatus : IHealthSource
{
    /// <summary>Beyond this, a quick part could seem to reach a station before it left the last.</summary>
    private const long LargestOffsetMs = 250;

    private static readonly TimeSpan LongestJournalWait = TimeSpan.FromSeconds(2);

    private readonly ClusterView _view;
    private readonly ClusterSettings _settings;

    internal ClusterStatus(ClusterView view, ClusterSettings settings) => (_view, _settings) = (view, settings);

    /// <summary>Null unless something is known to keep this node from joining.</summary>
    public string? WhyOut => _view.WhyOut is { } reason ? $"This node stays out of the cluster, since {reason}." : null;

    /// <summary>By name.</summary>
    public IReadOnlyList<ClusterNode> Nodes
    {
        get
        {
            var roster = _view.Roster;
            var readers = _view.Plan.Readers.ToLookup(reader => roster.OwnerOf(reader)?.Member, reader => reader.Name);
            var absent = _view.KnownNames.Append(_settings.Node).Except(roster.Peers.Select(peer => peer.Name));
            return
            [
                .. roster.Peers.Select(peer => Describe(peer, roster, [.. readers[peer.Member]]))
                    .Concat(absent.Select(DescribeAbsent))
                    .OrderBy(node => node.Name, StringComparer.Ordinal),
            ];
        }
    }

    /// <summary>As the oldest node has last reported them; null on that node itself.</summary>
    public ValueList<OutputStatus>? OutputsElsewhere =>
        _view.Roster.Oldest is { IsSelf: false } oldest ? oldest.Report?.Outputs.Running ?? [] : null;

    public IEnumerable<HealthProblem> Problems
    {
        get
        {
            var nodes = Nodes;
            if (nodes.Any(node => node.Name == _settings.Node && node.State == NodeState.Joining))
            {
                var detail = WhyOut ?? "This node has yet to reach the cluster's others.";
                return [new(HealthCode.NotJoined, HealthStatus.Unhealthy, detail)];
            }

            var oldest = nodes.FirstOrDefault(node => node.Oldest)?.Name;
            HealthProblem?[] problems =
            [
                Problem(HealthCode.NodesAway, "Nodes that do not answer", Missing(nodes)),
                Problem(HealthCode.NodesStalled, "Nodes that cannot write to the database", Stalled()),
                Problem(
                    HealthCode.LineDiffers,
                    $"The file of the oldest node, {oldest}, decides the line and its outputs. These differ from it",
                    nodes.Where(node => node.LineDiffers == true).Select(node => node.Name)),
                Problem(
                    HealthCode.ClockSkew,
                    "Clocks that are off against the other nodes'",
                    from node in nodes
                    where Math.Abs(node.ClockOffsetMs ?? 0) > LargestOffsetMs
                    select $"{node.Name} by {node.ClockOffsetMs} ms"),
            ];
            return problems.OfType<HealthProblem>();
        }
    }

    private static HealthProblem? Problem(string code, string lead, IEnumerable<string> culprits) =>
        string.Join(", ", culprits) is [_, ..] list ? new(code, HealthStatus.Degraded, $"{lead}: {list}.") : null;

    private static ClusterNode Describe(Peer peer, Roster roster, IReadOnlyList<string> readers) => new(
        peer.Name,
        $"{peer.Member.Address.Host}:{peer.Member.Address.Port}",
        !peer.IsReachable ? NodeState.Unreachable
            : !peer.HasJoined ? NodeState.Joining
            : peer.Member.Status == MemberStatus.Up ? NodeState.Up
            : NodeState.Leaving,
        peer.Report?.Since,
        peer == roster.Oldest,
        readers,
        peer.Report is { } report ? report.LineDiffers || HasOtherOutputs(report, roster.Oldest?.Report) : null,
        (peer.Report?.ClockOffset - MiddleClock(roster))?.ToMilliseconds(),
        peer.Report?.Version);

    private static bool HasOtherOutputs(NodeReport report, NodeReport? oldest) =>
        oldest is not null && !report.Outputs.Configured.ToHashSet().SetEquals(oldest.Outputs.Configured);

    /// <summary>
    /// The median of the nodes' clocks. Of two in the middle, it takes the one that is nearer to the database server's.
    /// </summary>
    private static TimeSpan? MiddleClock(Roster roster)
    {
        var offsets = roster.Peers.Select(peer => peer.Report?.ClockOffset).OfType<TimeSpan>().Order().ToArray();
        return offsets is []
            ? null
            : offsets[((offsets.Length - 1) / 2)..((offsets.Length / 2) + 1)].MinBy(offset => offset.Duration());
    }

    private ClusterNode DescribeAbsent(string name) => name == _settings.Node
        ? new(name, $"{_settings.Address}", NodeState.Joining, null, false, [], null, null, ProgramVersion.Text)
        : new(name, null, NodeState.Away, null, false, [], null, null, null);

    /// <summary>Such a node keeps its readers, and holds back the history that all the others serve.</summary>
    private IEnumerable<string> Stalled() =>
        from peer in _view.Roster.Peers
        where peer is { IsSelf: false, IsReachable: true, Report.Status: var status }
            && (status.WatermarkError is not null || status.JournalWait >= LongestJournalWait)
        select peer.Name;

    /// <summary>A node that has left for good is missed only while it is a seed, or a reader is pinned to it.</summary>
    private IEnumerable<string> Missing(IReadOnlyList<ClusterNode> nodes) => nodes
        .Where(node => node.State == NodeState.Unreachable
            || (node.State == NodeState.Away && _view.Plan.Readers.Any(reader => reader.Node == node.Name)))
        .Select(node => node.Name)
        .Concat(_settings.Seeds.Select(seed => $"{seed}").Except(nodes.Select(node => node.Address))
            .Select(seed => $"the seed at {seed}"));
}
