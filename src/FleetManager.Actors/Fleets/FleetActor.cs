using Akka;
using Akka.Actor;
using FleetManager.Actors.Channels;
using FleetManager.Actors.Readers;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using Microsoft.Extensions.Logging;

namespace FleetManager.Actors.Fleets;

/// <summary>
/// The root. It brings the journal in line with a plan, in an order that a crash may interrupt anywhere: first it
/// retires the channels that have left their posts, then it journals the new line, and only then it starts the links.
/// </summary>
internal sealed class FleetActor : ReceiveActor, IWithStash
{
    /// <summary>Bounds what users can pile up in memory while the journal is stalled.</summary>
    private const int MostWaitingRecords = 256;

    private readonly Node _node;
    private readonly LineFeed _line;
    private readonly IActorRef _watermark;
    private readonly Dictionary<string, IActorRef> _linkOfReader = new(StringComparer.OrdinalIgnoreCase);
    private Line? _journaled;
    private FleetPlan? _plan;

    public FleetActor(Node node)
    {
        _node = node;
        _line = new LineFeed(node.Clock);
        _watermark = Context.ActorOf(Props.Create<WatermarkActor>(node), "watermark");
        Context.ActorOf(Supervision.OfWriter(Props.Create<LineActor>(Self, node.Commits)), "line");
        Recovering();
    }

    public IStash Stash { get; set; } = null!;

    /// <summary>
    /// Our children only route and count, and hold no state that an exception could spoil. Restarting one would take
    /// readers down with it, or make the watermark forget them.
    /// </summary>
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(
        failure => failure is ActorInitializationException ? Directive.Escalate : Directive.Resume);

    protected override void PreRestart(Exception reason, object message)
    {
        base.PreRestart(reason, message);
        if (_plan is not null)
        {
            Self.Tell(new Start(_plan), ActorRefs.NoSender);
        }
    }

    private void Recovering()
    {
        Receive<LineActor.Ready>(ready =>
        {
            _journaled = ready.Line;
            _line.OnReady(ready.Writer);
            Enter(AwaitingPlan);
        });
        Busy();
    }

    private void AwaitingPlan()
    {
        Receive<Start>(start => Retire(start.Plan, Sender));
        Receive<Drain>(_ => DrainLinks(Sender));
        Busy();
    }

    private void Running()
    {
        Receive<Drain>(_ => DrainLinks(Sender));
        Receive<ClockStepped>(step =>
        {
            _node.Log.LogWarning("The host's clock has stepped by {Step}; events follow it from now on", step.By);
            _line.Add([step]);
        });
        Receive<Record>(_ => _line.Count >= MostWaitingRecords, _ => Sender.Tell(false));
        Receive<Record>(record =>
        {
            var requester = Sender;
            _line.Add(record.Events, stored: () => requester.Tell(true));
        });
        Receive<ReaderRequest>(request => _linkOfReader[request.Reader].Forward(request));
        Always();
    }

    private void Busy()
    {
        Always();
        ReceiveAny(_ => Stash.Stash());
    }

    private void Always()
    {
        Receive<LineActor.Ready>(ready => _line.OnReady(ready.Writer));
        Receive<LineActor.Appended>(_line.OnAppended);
        Receive<WatermarkActor.GetStatus>(_watermark.Forward);
    }

    private void Retire(FleetPlan plan, IActorRef requester)
    {
        _plan = plan;
        var line = plan.ToLine();
        var retirements = (_journaled?.Posts ?? []).Except(line.Posts)
            .Select(post => Context.ActorOf(Props.Create<RetirementActor>(post, _node)));
        AwaitStopped(retirements, () =>
        {
            Become(Busy);
            _line.Add([new LineConfigured(_node.Clock.Read().At, line)], stored: () =>
            {
                _journaled = line;
                StartLinks(plan);
                requester.Tell(Done.Instance);
                Enter(Running);
            });
        });
    }

    private void StartLinks(FleetPlan plan)
    {
        foreach (var readers in plan.Readers.GroupBy(reader => reader.Address.Key))
        {
            ValueList<ReaderPlan> plans = [.. readers];
            var link = Context.ActorOf(
                Props.Create<LinkActor>(plans, _node, _watermark), ActorNames.OfLink(readers.Key));
            foreach (var reader in plans)
            {
                _linkOfReader[reader.Name] = link;
            }
        }
    }

    private void DrainLinks(IActorRef requester)
    {
        var links = _linkOfReader.Values.Distinct().ToList();
        links.ForEach(link => link.Tell(new Drain()));
        AwaitStopped(links, () =>
        {
            requester.Tell(Done.Instance);
            Context.Stop(Self);
        });
    }

    private void AwaitStopped(IEnumerable<IActorRef> actors, Action then)
    {
        var running = actors.Select(Context.Watch).ToHashSet();
        if (running.Count == 0)
        {
            then();
            return;
        }

        Become(() =>
        {
            Receive<Terminated>(gone =>
            {
                if (running.Remove(gone.ActorRef) && running.Count == 0)
                {
                    then();
                }
            });
            Busy();
        });
    }

    private void Enter(Action state)
    {
        Become(state);
        Stash.UnstashAll();
    }

    /// <summary>Answered with <see cref="Done"/> once the line is journaled and its readers are starting.</summary>
    public sealed record Start(FleetPlan Plan);

    /// <summary>Answered with true once the events are durable, or at once with false if too many wait.</summary>
    public sealed record Record(ValueList<FleetEvent> Events);
}
