using Akka;
using Akka.Actor;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Cluster.Membership;

namespace FleetManager.Cluster.Placement;

/// <summary>From the oldest node to every node, again and again until its reports show that it has obeyed.</summary>
/// <param name="From">The run that gives it.</param>
/// <param name="IsJournaled">Until then, readers outside the plan stop, but none starts.</param>
internal sealed record Order(long Id, long From, FleetPlan Plan, bool IsJournaled) : Akka.Event.IDeadLetterSuppression;

/// <summary>The readers of the plan whose links this node owns.</summary>
internal sealed class LocalAssignmentsActor : ReceiveActor
{
    /// <summary>Nodes of release 1.0 send their orders to this name.</summary>
    public const string Name = "share";

    private readonly Dictionary<string, IActorRef> _owners = [];
    private readonly ClusterView _view;
    private readonly IActorRef _readers;
    private readonly IActorRef _roster;
    private Order? _order;
    private long _obeyed;

    public LocalAssignmentsActor(ClusterView view, IActorRef readers, IActorRef roster)
    {
        (_view, _readers, _roster) = (view, readers, roster);

        Receive<Order>(order => order.Id == _order?.Id || !IsMember(order.From), _ => { });
        Receive<Order>(Obey);

        // Two answers can overtake each other, and an order that is repeated is not carried out again.
        Receive<Obeyed>(obeyed => obeyed.Order != _order?.Id, _ => { });
        Receive<Obeyed>(obeyed =>
        {
            _obeyed = obeyed.Order;
            Report();
        });
        Receive<Take>(take =>
        {
            _owners[take.Link] = Context.Watch(Sender);
            Start(reader => reader.LinkKey == take.Link);
            Report();
        });
        Receive<GiveUp>(giveUp => _owners.Remove(giveUp.Link), Release);
        Receive<Released>(released =>
        {
            Context.Unwatch(released.Owner);
            released.Owner.Tell(Done.Instance);
        });
        Receive<Terminated>(_ => LoseOwner());
    }

    /// <summary>A node that was frozen may still give orders for a moment when it thaws.</summary>
    private bool IsMember(long run) => _view.Roster.Peers.Any(peer => peer.Member.Run().Value == run);

    private void Obey(Order order)
    {
        _order = order;
        _view.Follow(order.Plan, order.IsJournaled);
        _readers.Ask<Done>(new NodeActor.Keep(order.Plan)).PipeTo(Self, success: _ => new Obeyed(order.Id));
        Start(reader => _owners.ContainsKey(reader.LinkKey));
        var links = order.Plan.Readers.Select(reader => reader.LinkKey);
        foreach (var (_, owner) in _owners.ExceptBy(links, owner => owner.Key))
        {
            owner.Tell(new LinkOwnerActor.Vacate());
        }
    }

    private void Start(Func<ReaderPlan, bool> which)
    {
        if (_order is { IsJournaled: true, Plan: var plan })
        {
            _readers.Tell(new NodeActor.Run(plan with { Readers = [.. plan.Readers.Where(which)] }));
        }
    }

    private void Release(GiveUp giveUp)
    {
        var owner = Sender;
        _readers.Ask<Done>(new NodeActor.Release(giveUp.Link)).PipeTo(Self, success: _ => new Released(owner));
        Report();
    }

    /// <summary>
    /// Akka has given up waiting for an owner, so its link may get a second. Resigning is what fences this one. A
    /// node that is leaving stays a member for a while, so its readers must stop, along with their watermark.
    /// </summary>
    private void LoseOwner()
    {
        if (Context.System.IsLeaving())
        {
            Context.Stop(_readers);
        }
        else
        {
            Context.System.Resign();
        }
    }

    private void Report() => _roster.Tell(new Holding(_obeyed, [.. _owners.Keys]));

    public sealed record Take(string Link);

    /// <summary>Answered with <see cref="Done"/> once the link's readers have stopped.</summary>
    public sealed record GiveUp(string Link);

    private sealed record Obeyed(long Order);

    private sealed record Released(IActorRef Owner);
}
