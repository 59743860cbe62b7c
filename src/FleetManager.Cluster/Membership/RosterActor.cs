using Akka.Actor;
using Akka.Cluster;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Domain.Time;
using FleetManager.Hosting;

namespace FleetManager.Cluster.Membership;

/// <summary>Sends this node's reports, and makes the <see cref="Roster"/> of everybody's and of Akka's view.</summary>
internal sealed class RosterActor : ReceiveActor, IWithTimers
{
    public const string Name = "roster";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>Links come and go in crowds, which one report can cover.</summary>
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(20);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly Dictionary<long, NodeReport> _reports = [];
    private readonly Dictionary<long, CancellationTokenSource> _reachable = [];
    private readonly Node _node;
    private readonly ClusterView _view;
    private readonly MembershipLog _log;
    private readonly Instant _since;
    private Holding _holding = new(Order: 0, []);

    public RosterActor(
        Node node,
        ClusterView view,
        FencingLease lease,
        NetworkHistory history,
        Func<NodeOutputs> outputs,
        IActorRef readers)
    {
        (_node, _view, _since) = (node, view, node.Clock.Read().At);
        _log = new MembershipLog(_cluster.SelfUniqueAddress, view, history, node.Log);

        Receive<Tick>(_ => readers.Tell(new WatermarkActor.GetStatus()));
        Receive<NodeStatus>(status => Send(new NodeReport(
            node.Runs.Run.Value,
            ProgramVersion.Text,
            _since,
            _holding,
            status,
            outputs(),
            lease.ClockOffset + (node.Clock.Read().At - Instant.From(DateTimeOffset.UtcNow)),
            view.LineDiffers)
        {
            Unheard = [.. view.Roster.Peers.Where(peer => !IsHeard(peer)).Select(peer => peer.Name)],
        }));
        Receive<Holding>(holding =>
        {
            _holding = holding;
            if (!Timers.IsTimerActive(Gathering))
            {
                Timers.StartSingleTimer(Gathering, new Tick(), Gathering);
            }
        });
        Receive<NodeReport>(Keep);
        Receive<ClusterEvent.IClusterDomainEvent>(change =>
        {
            _log.Note(change);
            Publish();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IMemberEvent),
            typeof(ClusterEvent.IReachabilityEvent));
        Timers.StartPeriodicTimer(Interval, new Tick(), Interval);
    }

    protected override void PostStop() => KeepReachable([]);

    /// <summary>
    /// Whether this node itself hears the peer. Akka calls a member unreachable as soon as any one node misses it.
    /// </summary>
    private bool IsHeard(Peer peer) => _cluster.FailureDetector.IsAvailable(peer.Member.Address);

    private void Send(NodeReport report)
    {
        Keep(report);
        foreach (var peer in _view.Roster.Peers.Where(peer => !peer.IsSelf && IsHeard(peer)))
        {
            peer.Find(Context.System, Name).Tell(report);
        }
    }

    private void Keep(NodeReport report)
    {
        _reports[report.Run] = report;
        Publish();
        _log.Note(report);
    }

    private void Publish()
    {
        var state = _cluster.State;
        var members = state.Members.Where(member => member.Status is not (MemberStatus.Down or MemberStatus.Removed))
            .Order(Member.AgeOrdering)
            .ToList();
        foreach (var gone in _reports.Keys.Except(members.Select(member => member.Run().Value)).ToList())
        {
            _reports.Remove(gone);
        }

        KeepReachable([.. members.Except(state.Unreachable).Select(member => member.Run().Value)]);
        _view.Roster = new Roster([.. members.Select(ToPeer)]);
        Context.System.EventStream.Publish(_view.Roster);
    }

    private void KeepReachable(HashSet<long> runs)
    {
        foreach (var (run, lost) in _reachable.Where(peer => !runs.Contains(peer.Key)).ToList())
        {
            _reachable.Remove(run);
            lost.Cancel();
        }

        foreach (var run in runs.Except(_reachable.Keys).ToList())
        {
            _reachable[run] = new CancellationTokenSource();
        }
    }

    private Peer ToPeer(Member member)
    {
        var run = member.Run();
        var lost = _reachable.GetValueOrDefault(run.Value)?.Token ?? new CancellationToken(canceled: true);
        var report = _reports.GetValueOrDefault(run.Value);
        return new Peer(member, run == _node.Runs.Run, !lost.IsCancellationRequested, report, lost);
    }

    private sealed record Tick : Akka.Event.IDeadLetterSuppression;
}
