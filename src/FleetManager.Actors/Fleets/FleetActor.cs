using Akka;
using Akka.Actor;
using Akka.Event;
using FleetManager.Actors.Channels;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Storage.Records;
using Microsoft.Extensions.Logging;

namespace FleetManager.Actors.Fleets;

/// <summary>
/// Brings the fleet in line with a plan, at the start and at each change, in an order that a crash may interrupt
/// anywhere: it stops the readers that differ, retires the channels that have left their assignments, journals the new
/// line, and only then starts readers. Those that are the same in both plans never notice. A cluster has one of these.
/// </summary>
internal sealed class FleetActor : ReceiveActor, IWithStash
{
    /// <summary>Bounds what users can pile up in memory while the journal is stalled.</summary>
    private const int MostWaitingRecords = 256;

    private readonly Node _node;
    private readonly IActorRef _readers;
    private readonly LineFeed _line;
    private readonly EraCursor _eras;
    private readonly RecentKeys _keys = new();
    private readonly ImportGate _imports = new();
    private long _labellings;
    private Line? _journaled;
    private FleetPlan? _plan;
    private bool _hasStarted;

    /// <param name="readers">A <see cref="NodeActor"/>, or one that takes its orders for several.</param>
    public FleetActor(Node node, IActorRef readers)
    {
        (_node, _readers) = (node, readers);
        _line = new LineFeed(node.Clock);
        _eras = new EraCursor(node);
        Context.System.EventStream.Subscribe<WatermarkActor.Stepped>(Self);
        Context.ActorOf(Supervision.OfWriter(Props.Create<LineActor>(Self, node.Commits)), "line");
        Recovering();
    }

    public IStash Stash { get; set; } = null!;

    protected override void PreRestart(Exception reason, object message)
    {
        base.PreRestart(reason, message);
        if (_plan is not null)
        {
            Self.Tell(new Apply(_plan), ActorRefs.NoSender);
        }
    }

    protected override void PostStop() => _node.Commits.ForgetFault(PersistenceIds.Line);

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
            var (requester, hasEveryStep) = (Sender, settle.Stepped == _eras.Stepped);
            _line.WhenStored(() => requester.Tell(hasEveryStep));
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
        Receive<Record>(_ => _hasStarted, Append);
        Receive<Flush>(_ => _hasStarted, _ =>
        {
            var (requester, count) = (Sender, _labellings);
            _line.WhenStored(() => requester.Tell(count));
        });
        Receive<WatermarkActor.Stepped>(_ => _hasStarted, _ => FollowClock());
        ReceiveAny(_ => Stash.Stash());
    }

    private void BecomeIdle()
    {
        Become(Idle);
        Stash.UnstashAll();
    }

    private void Append(Record record)
    {
        var (requester, said) = (Sender, record.Events is [.., StatedEvent last] ? last : null);
        if (said?.Key is { } repeated && _keys.Contains(repeated.Text))
        {
            _line.WhenStored(() => requester.Tell(true));
            return;
        }

        if (_line.Count >= MostWaitingRecords || record.UnlessLabelledAfter < _labellings
            || !_imports.Admit(record.Events))
        {
            requester.Tell(false);
            return;
        }

        if (said?.Key is { } key)
        {
            _keys.Add(key.Text);
        }

        _labellings += said is LabelSet { Notice: null } or LabelCorrected ? 1 : 0;
        _line.Add(record.Events, stored: () => requester.Tell(true));
    }

    private void FollowClock()
    {
        while (_eras.MoveNext())
        {
            if (_eras.Current is { By.Ticks: not 0 } era)
            {
                _node.Log.LogWarning("The host's clock has stepped by {Step}; events follow it from now on", era.By);
                _line.Add([new ClockStepped(era.At, era.By, era)]);
            }
        }
    }

    private void ApplyPlan(FleetPlan plan, IActorRef requester)
    {
        _plan = plan;
        var line = plan.ToLine();
        StopReadersOutside(plan, () => Retire(line, () => Journal(line, () =>
        {
            _hasStarted = true;
            _readers.Tell(new NodeActor.Run(plan));
            requester.Tell(Done.Instance);
            BecomeIdle();
        })));
    }

    private void StopReadersOutside(FleetPlan plan, Action then)
    {
        _readers.Tell(new NodeActor.Keep(plan));
        Await<Done>(count: 1, then);
    }

    private void Retire(Line line, Action then)
    {
        var retired = (_journaled?.Assignments ?? []).Except(line.Assignments).ToList();
        retired.ForEach(assignment => Context.Watch(Context.ActorOf(Props.Create<RetirementActor>(assignment, _node))));
        Await<Terminated>(retired.Count, then);
    }

    private void Journal(Line line, Action then)
    {
        // So it is journaled again, whole, when the plan is next applied after the upgrade.
        line = _node.Commits.IsHeldBack ? FormerRelease.FormOf(line) : line;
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

    /// <summary>Stays busy until so many of those messages have come.</summary>
    private void Await<TMessage>(int count, Action then)
    {
        if (count == 0)
        {
            then();
            return;
        }

        Become(() =>
        {
            Receive<TMessage>(_ => Await<TMessage>(count - 1, then));
            Busy();
        });
    }

    /// <summary>Answered with <see cref="Done"/> once the line is journaled and its readers are starting.</summary>
    public sealed record Apply(FleetPlan Plan);

    /// <summary>
    /// Answered with true once the events are durable, or an earlier one with the last one's Idempotency-Key is. It is
    /// answered at once with false if too many wait, or if they are of an import that another has displaced.
    /// </summary>
    /// <param name="UnlessLabelledAfter">Also false if there have been more labellings than so many.</param>
    public sealed record Record(ValueList<FleetEvent> Events, long? UnlessLabelledAfter = null);

    /// <summary>Answered once the line's events so far are durable, with how often somebody has set labels.</summary>
    public sealed record Flush;

    /// <summary>
    /// Answered once the line's own events so far are durable: with true if they hold these steps of the clock.
    /// </summary>
    public sealed record Settle(TimeSpan Stepped);
}
