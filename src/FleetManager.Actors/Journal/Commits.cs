using System.Collections.Immutable;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Storage;
using FleetManager.Storage.Records;

namespace FleetManager.Actors.Journal;

/// <summary>Where the writers say how their writes went.</summary>
/// <param name="count">Wakes the projection.</param>
public sealed class Commits(Progress count, Meters meters)
{
    private ImmutableDictionary<string, string> _faults = ImmutableDictionary<string, string>.Empty;

    /// <summary>Why a write or a recovery failed, of a writer that has stored nothing since.</summary>
    public string? Fault => Volatile.Read(ref _faults).Values.FirstOrDefault();

    /// <summary>Has the projection look again, for a commit whose writer never learnt of it.</summary>
    public void AssumeOne() => count.Increment();

    internal void OnStored(string writer, ValueList<FleetEvent> events, TimeSpan took)
    {
        ImmutableInterlocked.TryRemove(ref _faults, writer, out _);
        count.Increment();
        meters.CountCommit(events, isOfLine: writer == PersistenceIds.Line, took);
    }

    internal void OnFailed(string writer, Exception cause) =>
        ImmutableInterlocked.Update(ref _faults, faults => faults.SetItem(writer, cause.GetBaseException().Message));
}
