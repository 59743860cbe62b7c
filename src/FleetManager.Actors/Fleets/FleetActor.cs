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
/// The root. It brings the fleet in line with a plan, at the start and at each change, in an order that a crash may
/// interrupt anywhere: it stops the readers that differ, retires the channels that have left their posts, journals the
/// new line, and only then starts readers. Those that are the same in both plans never notice.
/// </summary>
internal sealed class FleetActor : ReceiveActor, IWithStash
{
    /// <summary>Bounds what users can pile up in memory while the journal is stalled.</summary>
    private const int MostWaitingRecords = 256;

    private readonly Node _node;
    private readonly LineFeed _line;
    private readonly IActorRef _watermark;
    private readonly LinkTable _links;
    private Line? _journaled;
    private FleetPlan? _plan;
    private bool _hasStarted;
    private TimeSpan _stepped;

    public FleetActor(Node node)
    {
        _node = node;
        _line = new LineFeed(node.Clock);
        _watermark = Context.ActorOf(Props.Create<WatermarkActor>(node), "watermark");
        _links = new LinkTable(first => Context.ActorOf(
            Props.Create<LinkActor>(first, node, _watermark), ActorNames.OfLink(first.Address.Key)));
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
            Self.Tell(new Apply(_plan), ActorRefs.NoSender);
        }
    }

    private void Recovering()
    {
        Receive<LineActor.Ready>(ready =>
        {
            _journaled = ready.Line;
            _line.OnReady(ready.Writer);
            BecomeIdle();
        });
        Busy();
    }

    private void Idle()
    {
        Receive<Apply>(apply => ApplyPlan(apply.Plan, Sender));
        Receive<Settle>(settle =>
        {
            var (requester, hasEveryStep) = (Sender, settle.Stepped == _stepped);
            _line.WhenStored(() => requester.Tell(hasEveryStep));
        });
        Receive<Drain>(drain =>
        {
            var requester = Sender;
            StopReaders(_ => drain, () =>
            {
                requester.Tell(Done.Instance);
                Context.Stop(Self);
            });
        });
        Busy();
    }

    /// <summary>
    /// What goes on in every state. The line's own events wait, since a journal begins with its line.
    /// </summary>
    private void Busy()
    {
        Receive<LineActor.Ready>(ready => _line.OnReady(ready.Writer));
        Receive<LineActor.Appended>(_line.OnAppended);
        Receive<WatermarkActor.GetStatus>(_watermark.Forward);
        Receive<ReaderRequest>(Route);
        Receive<Record>(_ => _hasStarted, Append);
        Receive<ClockStepped>(_ => _hasStarted, step =>
        {
            _node.Log.LogWarning("The host's clock has stepped by {Step}; events follow it from now on", step.By);
            _line.Add([step]);
            _stepped += step.By;
        });
        ReceiveAny(_ => Stash.Stash());
    }

    private void BecomeIdle()
    {
        Become(Idle);
        Stash.UnstashAll();
    }

    private void Route(ReaderRequest request)
    {
        if (_links.LinkOf(request.Reader) is { } link)
        {
            link.Forward(request);
        }
        else
        {
            Sender.Tell(request.AnswerInAbsence(_node.Clock.Read().At));
        }
    }

    private void Append(Record record)
    {
        var requester = Sender;
        if (_line.Count < MostWaitingRecords)
        {
            _line.Add(record.Events, stored: () => requester.Tell(true));
        }
        else
        {
            requester.Tell(false);
        }
    }

    private void ApplyPlan(FleetPlan plan, IActorRef requester)
    {
        _plan = plan;
        var (line, wanted) = (plan.ToLine(), plan.Readers.ToDictionary(r => r.Name, StringComparer.OrdinalIgnoreCase));
        StopReaders(WhyStop, () => Retire(line, () => Journal(line, () =>
        {
            _hasStarted = true;
            _links.Start(plan.Readers);
            requester.Tell(Done.Instance);
            BecomeIdle();
        })));

        Drain? WhyStop(ReaderPlan running) => wanted.GetValueOrDefault(running.Name) switch
        {
            var same when same == running => null,
            { Enabled: false } => Drain.ToDisable,
            _ => Drain.ToChange,
        };
    }

    /// <param name="why">Gives null for a reader that stays.</param>
    private void StopReaders(Func<ReaderPlan, Drain?> why, Action then)
    {
        var leaving = new HashSet<string>();
        foreach (var reader in _links.Readers)
        {
            if (why(reader) is { } drain)
            {
                leaving.Add(reader.Name);
                _links.LinkOf(reader.Name).Tell(new LinkActor.Remove(reader.Name, drain));
            }
        }

        AwaitAll<LinkActor.Removed, string>(leaving, removed => removed.Reader, () =>
        {
            var idle = _links.TakeIdleLinks();
            idle.ForEach(link => link.Tell(PoisonPill.Instance));
            AwaitStopped(idle, then);
        }, each: _links.Forget);
    }

    private void Retire(Line line, Action then) => AwaitStopped(
        (_journaled?.Posts ?? []).Except(line.Posts)
            .Select(post => Context.ActorOf(Props.Create<RetirementActor>(post, _node))),
        then);

    private void Journal(Line line, Action then)
    {
        if (_hasStarted && line == _journaled)
        {
            then();
            return;
        }

        Become(Busy);
        _line.Add([new LineConfigured(_node.Clock.Read().At, line)], stored: () =>
        {
            _journaled = line;
            then();
        });
    }

    private void AwaitStopped(IEnumerable<IActorRef> actors, Action then) =>
        AwaitAll<Terminated, IActorRef>([.. actors.Select(Context.Watch)], gone => gone.ActorRef, then);

    /// <summary>Stays busy until a message has come for each of the awaited.</summary>
    private void AwaitAll<TMessage, T>(HashSet<T> awaited, Func<TMessage, T> which, Action then, Action<T>? each = null)
    {
        if (awaited.Count == 0)
        {
            then();
            return;
        }

        Become(() =>
        {
            Receive<TMessage>(message => awaited.Contains(which(message)), message =>
            {
                awaited.Remove(which(message));
                each?.Invoke(which(message));
                if (awaited.Count == 0)
                {
                    then();
                }
            });
            Busy();
        });
    }

    /// <summary>Answered with <see cref="Done"/> once the line is journaled and its readers are starting.</summary>
    public sealed record Apply(FleetPlan Plan);

    /// <summary>Answered with true once the events are durable, or at once with false if too many wait.</summary>
    public sealed record Record(ValueList<FleetEvent> Events);

    /// <summary>
    /// Answered once the line's own events so far are durable: with true if they hold these steps of the clock.
    /// </summary>
    public sealed record Settle(TimeSpan Stepped);
}
