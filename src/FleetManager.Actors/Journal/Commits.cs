using System.Collections.Immutable;
using System.Diagnostics;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Storage;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sealing;

namespace FleetManager.Actors.Journal;

/// <summary>Where the writers say how their writes went.</summary>
/// <param name="count">Wakes the projection.</param>
/// <param name="guard">Holds writes back from a journal that may not be ours any more.</param>
public sealed class Commits(CommitSignal count, Meters meters, JournalGuard guard, Database database)
{
    private ImmutableDictionary<string, string> _faults = ImmutableDictionary<string, string>.Empty;
    private long _answeredAt = Stopwatch.GetTimestamp();

    /// <summary>How long ago the journal last finished a write or a recovery, of any writer.</summary>
    public TimeSpan Silence => Stopwatch.GetElapsedTime(Volatile.Read(ref _answeredAt));

    /// <summary>Why a write or a recovery failed, of a writer that has not got over it.</summary>
    public string? Fault => guard.Outage ?? Volatile.Read(ref _faults).Values.FirstOrDefault();

    /// <inheritdoc cref="JournalGuard.Writable"/>
    internal Task Writable => guard.Writable;

    /// <inheritdoc cref="Database.IsHeldBack"/>
    internal bool IsHeldBack => database.IsHeldBack;

    internal SnapshotTurns Snapshots { get; } = new(TimeProvider.System);

    /// <summary>Has the projection look again, for a commit whose writer never learnt of it.</summary>
    public void AssumeOne() => count.Increment();

    /// <inheritdoc cref="JournalReader.ReadSealedState"/>
    internal WriterState ReadSealedState(string writer)
    {
        using var journal = new JournalReader(database.Journal);
        return journal.ReadSealedState(writer);
    }

    internal void OnAnswered() => Volatile.Write(ref _answeredAt, Stopwatch.GetTimestamp());

    internal void OnStored(string writer, ValueList<FleetEvent> events, TimeSpan took)
    {
        OnAnswered();
        ForgetFault(writer);
        count.Increment();
        meters.CountCommit(events, isOfLine: writer == PersistenceIds.Line, took);
    }

    /// <summary>The writer has got over its failure, or is no longer wanted here.</summary>
    internal void ForgetFault(string writer) => ImmutableInterlocked.TryRemove(ref _faults, writer, out _);

    internal void OnFailed(string writer, Exception cause) =>
        ImmutableInterlocked.Update(ref _faults, faults => faults.SetItem(writer, cause.GetBaseException().Message));
}
