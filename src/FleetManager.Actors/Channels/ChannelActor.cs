using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetManager.Actors.Journal;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Records;

namespace FleetManager.Actors.Channels;

/// <summary>Judge these, in order.</summary>
/// <param name="Holds">As last acknowledged. The owner keeps them, since they would not survive a restart here.</param>
/// <param name="Dropouts">The same. The journal has them only as of its last record.</param>
internal sealed record Observe(
    Instant Batch,
    ValueList<Observation> Observations,
    ValueList<Hold> Holds,
    ValueList<DropoutCount> Dropouts = default)
    : IDeadLetterSuppression
{
    /// <summary>Whether another channel waits to hear that this batch is <see cref="Submitted"/>.</summary>
    public bool WantsReceipt { get; init; }
}

/// <summary>A batch is on its way into the journal's queue, where later ones line up behind it.</summary>
internal sealed record Submitted(int Channel, Instant Batch) : IDeadLetterSuppression;

/// <summary>A channel has recovered, and takes batches.</summary>
internal sealed record ChannelReady(int Channel, IActorRef Writer);

/// <summary>A batch is durable, and this is where it has left the channel.</summary>
internal sealed record Observed(int Channel, Instant Batch, Presence Presence, ValueList<Hold> Holds);

/// <summary>One channel: runs the presence rules on what it is told, and journals the events.</summary>
internal sealed class ChannelActor : WriterActor
{
    /// <summary>Bounds the work of recovery, however long the history.</summary>
    public const int EventsPerSnapshot = 500;

    /// <summary>With this many, a snapshot waits for no turn.</summary>
    private const int MostEventsPerSnapshot = 20 * EventsPerSnapshot;

    /// <summary>Keeps a burst, whose records are few and large, from saving a snapshot with each.</summary>
    private const int RecordsPerSnapshot = 16;

    private readonly StationAssignment _assignment;
    private readonly PresenceRules _rules;
    private readonly IActorRef _owner;
    private readonly SnapshotTurns _snapshots;
    private ChannelState _state = ChannelState.Initial;
    private int _eventsSinceSnapshot;
    private long _snapshotSequenceNr;

    /// <summary>The era whose note had to be left out while the database was held back.</summary>
    private ClockEra? _unnotedEra;

    public ChannelActor(StationAssignment assignment, PresenceRules rules, IActorRef owner, Commits commits)
        : base(PersistenceIds.Of(assignment.Channel), commits)
    {
        _assignment = assignment;
        _rules = rules;
        _owner = owner;
        _snapshots = commits.Snapshots;

        RecoverBy<ChannelState>(snapshot => _state = snapshot, record =>
        {
            _state = _state.Apply(record, LastSequenceNr);
            _eventsSinceSnapshot += record.Events.Count;
        });
        Recover<RecoveryCompleted>(_ => owner.Tell(new ChannelReady(assignment.Channel.Number, Self)));

        Command<Observe>(Judge);
    }

    public static Props Props(StationAssignment assignment, PresenceRules rules, IActorRef owner, Commits commits) =>
        Supervision.OfWriter(Akka.Actor.Props.Create<ChannelActor>(assignment, rules, owner, commits));

    private void Judge(Observe observe)
    {
        if (observe.Batch == _state.LastBatch)
        {
            // Stored by an earlier incarnation, which did not live to say so.
            AcknowledgeWithoutWriting(observe, _state.Presence, _state.Holds);
            return;
        }

        var isHeldBack = IsHeldBack;
        var observations = _unnotedEra is null || isHeldBack
            ? observe.Observations
            : [new Observation.Stepped(_state.Presence.LastEventAt, default, _unnotedEra), .. observe.Observations];
        var presence = observe.Dropouts is [] ? _state.Presence : _state.Presence.With(observe.Dropouts);
        var decision = _rules.Decide(presence, observe.Holds, observations, EventSlot.FirstOf(LastSequenceNr + 1));
        _unnotedEra = isHeldBack
            ? decision.Events.OfType<ClockStepped>().LastOrDefault(step => step.Era is not null)?.Era ?? _unnotedEra
            : null;
        if (decision.Events.Count == 0)
        {
            AcknowledgeWithoutWriting(observe, decision.Presence, decision.Holds);
            return;
        }

        var dropouts = decision.Presence.Dropouts;
        Write(new JournalRecord(_assignment, observe.Batch, decision.Events, decision.Holds, dropouts), () =>
        {
            _state = new ChannelState(decision.Presence, observe.Batch, decision.Holds);
            Acknowledge(observe, decision.Presence, decision.Holds);
            SnapshotIfDue(decision.Events.Count);
        });
        if (observe.WantsReceipt)
        {
            _owner.Tell(new Submitted(_assignment.Channel.Number, observe.Batch));
        }
    }

    private void AcknowledgeWithoutWriting(Observe observe, Presence presence, ValueList<Hold> holds)
    {
        ForgetFault();
        Acknowledge(observe, presence, holds);
    }

    private void Acknowledge(Observe observe, Presence presence, ValueList<Hold> holds) =>
        _owner.Tell(new Observed(_assignment.Channel.Number, observe.Batch, presence, holds));

    private void SnapshotIfDue(int newEvents)
    {
        _eventsSinceSnapshot += newEvents;
        if (_eventsSinceSnapshot >= EventsPerSnapshot && LastSequenceNr - _snapshotSequenceNr >= RecordsPerSnapshot
            && !(IsHeldBack && _state.Presence.Outage is not null)
            && (_eventsSinceSnapshot >= MostEventsPerSnapshot || _snapshots.TryTake(PersistenceId)))
        {
            _eventsSinceSnapshot = 0;
            _snapshotSequenceNr = LastSequenceNr;
            SaveSnapshot(_state);
        }
    }
}
