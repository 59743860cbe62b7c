using System.Diagnostics;
using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetManager.Storage.Records;

namespace FleetManager.Actors.Journal;

/// <summary>
/// A persistent actor that may stop at any write, and holds nothing that its owner could not send again. The owner
/// sends one batch at a time and repeats it whenever the writer says that it is ready, until it is acknowledged.
/// </summary>
internal abstract class WriterActor : ReceivePersistentActor
{
    private readonly Commits _commits;
    private long _recovered;

    protected WriterActor(string persistenceId, Commits commits)
    {
        PersistenceId = persistenceId;
        _commits = commits;

        Command<Deferred>(deferred => deferred.Write());
        Command<SaveSnapshotSuccess>(
            saved => DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1)));

        // A snapshot only shortens recovery, and the next one makes up for any that failed.
        Command<SaveSnapshotFailure>(_ => { });
        Command<DeleteSnapshotsSuccess>(_ => { });
        Command<DeleteSnapshotsFailure>(_ => { });
    }

    public override string PersistenceId { get; }

    /// <inheritdoc cref="Commits.IsHeldBack"/>
    protected bool IsHeldBack => _commits.IsHeldBack;

    /// <summary>
    /// Recovers from its snapshot and the records that follow. Where those have been sealed since, the replay comes to
    /// a hole, since the last of them stays as a row. It then goes on from the snapshot that sealing has made.
    /// </summary>
    protected void RecoverBy<TSnapshot>(Action<TSnapshot> restore, Action<JournalRecord> apply)
    {
        Recover<SnapshotOffer>(offer => Restore(offer.Metadata.SequenceNr, offer.Snapshot));
        Recover<JournalRecord>(record =>
        {
            if (LastSequenceNr > _recovered + 1
                && _commits.ReadSealedState(PersistenceId) is var (number, snapshot) && number > _recovered)
            {
                Restore(number, snapshot!);
            }

            if (LastSequenceNr > _recovered)
            {
                apply(record);
                _recovered = LastSequenceNr;
            }
        });

        void Restore(long sequenceNr, object snapshot)
        {
            restore((TSnapshot)snapshot);
            _recovered = sequenceNr;
        }
    }

    /// <summary>Stores the events atomically, in as few records as will hold them.</summary>
    protected void Write(JournalRecord whole, Action stored)
    {
        if (_commits.Writable is { IsCompleted: false } writable)
        {
            writable.PipeTo(Self, success: () => new Deferred(() => Write(whole, stored)));
            return;
        }

        var events = IsHeldBack ? FormerRelease.FormsOf(whole.Events) : whole.Events;
        var records = (whole with { Events = events }).Divide();
        var began = Stopwatch.GetTimestamp();
        PersistAll(records, record =>
        {
            if (ReferenceEquals(record, records[^1]))
            {
                _commits.OnStored(PersistenceId, events, Stopwatch.GetElapsedTime(began));
                stored();
            }
        });
    }

    /// <summary>The write that failed had been stored after all, or is no longer needed.</summary>
    protected void ForgetFault() => _commits.ForgetFault(PersistenceId);

    protected override void OnReplaySuccess() => _commits.OnAnswered();

    /// <summary>Akka would log a rejected write and carry on, which would lose it.</summary>
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        _commits.OnFailed(PersistenceId, cause);
        Context.Stop(Self);
    }

    /// <summary>Akka would log this for each writer at each attempt. The node's health says it once.</summary>
    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) =>
        _commits.OnFailed(PersistenceId, cause);

    /// <inheritdoc cref="OnPersistFailure"/>
    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        _commits.OnFailed(PersistenceId, reason);

    private sealed record Deferred(Action Write) : IDeadLetterSuppression;
}
