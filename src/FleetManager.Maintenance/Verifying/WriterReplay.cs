using FleetManager.Domain.Events;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sealing;

namespace FleetManager.Maintenance.Verifying;

/// <summary>One writer's records, added up as its recovery would. Each method returns what is wrong, or null.</summary>
/// <param name="onSealing">Is told of each <c>journal.sealed</c>.</param>
internal sealed class WriterReplay(Action<JournalSealed> onSealing)
{
    private long? _sequence = 0;

    public long Events { get; private set; }

    /// <summary>Null after a bad record: the sum is unknown, and all that followed would be reported too.</summary>
    public WriterState? State { get; private set; } = WriterState.Initial;

    /// <summary>Some of its records may have been in a block that cannot be read.</summary>
    public void Interrupt() => (_sequence, State) = (null, null);

    public string? Apply(JournalRow row, bool isFirstOfJournal)
    {
        var (_, writer, sequence, _) = row.Record;
        var problem = row switch
        {
            _ when _sequence is { } last && sequence != last + 1 =>
                $"Record {last + 1} of '{writer}' should come next, but this is record {sequence}.",
            { IsDeleted: true } => "It is marked as deleted.",
            { Manifest: not JournalCodec.RecordManifest } => $"Its kind '{row.Manifest}' is from a newer release.",
            _ => Guarded(() => Add(row.Record, isFirstOfJournal)),
        };
        (_sequence, State) = (sequence, problem is null ? State : null);
        return problem;
    }

    public string? Compare(SnapshotRow snapshot) => State is null ? null : Guarded(
        () => WriterState.Decode(snapshot.Sequence, snapshot.Manifest, snapshot.Bytes) == State
            ? null
            : "It differs from what its records add up to.");

    /// <summary>Damaged bytes may still parse, and then break any assumption of the code that they reach.</summary>
    private static string? Guarded(Func<string?> check)
    {
        try
        {
            return check();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return e is StorageException ? e.Message : $"Its content makes no sense: {e.Message}";
        }
    }

    private string? Add(RawRecord raw, bool isFirstOfJournal)
    {
        var record = JournalCodec.DecodeRecord(raw.Message.Span);
        Events += record.Events.Count;
        State = State?.Apply(record);
        if (record.Events is [JournalSealed sealing])
        {
            onSealing(sealing);
        }

        var writer = record.Assignment is { } assignment ? PersistenceIds.Of(assignment.Channel) : PersistenceIds.Line;
        return record switch
        {
            { Events.Count: 0 } => "It holds no event.",
            _ when writer != raw.Writer => $"It is a record of '{writer}', but is filed under '{raw.Writer}'.",
            _ when isFirstOfJournal && record.Events[0] is not LineConfigured =>
                "The journal does not begin with a line.configured.",
            _ => null,
        };
    }
}
