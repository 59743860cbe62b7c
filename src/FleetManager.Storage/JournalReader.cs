using System.Data.Common;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sql;

namespace FleetManager.Storage;

public sealed record StoredRecord(long Ordering, long SequenceNumber, JournalRecord Record)
{
    /// <summary>Its name among the <see cref="PersistenceIds"/>.</summary>
    public string Writer { get; init; } = PersistenceIds.Line;
}

/// <summary>
/// Reads the journal's rows and its sealed blocks as one, and directly, since the plugin's own queries poll. It has one
/// writer at a time, on PostgreSQL by a trigger, so orderings become visible in order and none is ever passed over. One
/// reader serves one thread at a time. No failure of it counts as damage, so that nobody mends the history for a fault
/// of the journal.
/// </summary>
public sealed class JournalReader : IDisposable
{
    /// <summary>Records that are cut from the end leave no hole, but SQLite's AUTOINCREMENT remembers them.</summary>
    internal const string LostEnd = """
        SELECT seq FROM sqlite_sequence
        WHERE name = 'journal' AND seq > (SELECT coalesce(max(ordering), 0) FROM journal)
        """;

    private readonly SqlSession _session;
    private readonly BlockReader _blocks;
    private readonly RowReader _rows;

    /// <exception cref="StorageException">What is now in the journal's place is not the journal.</exception>
    public JournalReader(Store journal)
    {
        journal.ThrowIfLost();
        (Store, _session) = (journal, journal.Connect(SessionUse.Brief));
        _blocks = new BlockReader(journal, _session);
        _rows = new RowReader(_session, _blocks);
    }

    public Store Store { get; }

    public string Identity => Guard(() => _session.Text("SELECT id FROM journal_identity"))
        ?? throw Damaged("It has no identity.");

    public long LastOrdering => Guard(() => _session.Number("SELECT max(ordering) FROM journal")) ?? 0;

    /// <summary>The time of the last write, if there has been one.</summary>
    public Instant? LastWrittenAt => BatchAt(LastOrdering);

    /// <summary>Null if nothing is sealed.</summary>
    public Block? LastBlock => Guard(() => _blocks.Last);

    /// <summary>The last ordering that may be published. A server may show records that its standby lacks.</summary>
    /// <exception cref="StorageException">The standby has not confirmed them within 2 s.</exception>
    public long ConfirmLastOrdering() =>
        Store is PostgresStore server ? Guard(server.ConfirmLastOrdering) : LastOrdering;

    /// <summary>The records between two orderings, both included, read as they are asked for.</summary>
    public IEnumerable<StoredRecord> Read(long first, long last, bool backwards = false) =>
        Decoded(backwards ? Backwards(first, last) : Forwards(first, last));

    /// <summary>The records that are not sealed, the last first.</summary>
    public IEnumerable<StoredRecord> ReadUnsealed() => Decoded(_rows.Read(1, long.MaxValue, backwards: true));

    /// <summary>For a reader that wants all of a range: large records are decoded ahead, on other threads.</summary>
    public IEnumerable<StoredRecord> ReadAhead(long first, long last) =>
        Lookahead.Select(Guarded(Forwards(first, last)), Decode);

    /// <returns>Null if there is none.</returns>
    public StoredRecord? RecordAt(long ordering) => RawAt(ordering) is { } raw ? Decode(raw) : null;

    /// <summary>The time of a record, without the cost of its events.</summary>
    /// <returns>Null if there is none.</returns>
    public Instant? BatchAt(long ordering) =>
        RawAt(ordering) is { } raw ? Decode(raw, static each => JournalCodec.DecodeBatch(each.Message.Span)) : null;

    /// <summary>How many records lie between two orderings, both included. It looks at each row.</summary>
    public long Count(long first, long last) =>
        Guard(() => _rows.Count(first, last) + (_blocks.HasTable ? _blocks.Count(first, last) : 0));

    /// <summary>The event at a position that is known to hold one of that kind.</summary>
    public (StationAssignment? Assignment, T Event) EventAt<T>(long position)
        where T : FleetEvent
    {
        var ordering = Position.OrderingOf(position);
        var record = RecordAt(ordering)?.Record
            ?? throw Damaged($"Its record at ordering {ordering} is missing.");
        return (record.Assignment, (T)record.Events[(int)(position - Position.Of(ordering, 0))]);
    }

    /// <summary>Where the record with the arrival of a visit stands.</summary>
    /// <param name="referrer">The ordering of a record that refers to that visit.</param>
    /// <exception cref="StorageException">That record is missing.</exception>
    public long OrderingOf(ChannelId channel, long sequenceNumber, long referrer)
    {
        var writer = PersistenceIds.Of(channel);
        return Guard(() => _rows.OrderingOf(writer, sequenceNumber) ?? InBlock())
            ?? throw Missing(writer, sequenceNumber);

        long? InBlock() =>
            _blocks.Holding(referrer) is { } block ? _blocks.Open(block).OrderingOf(writer, sequenceNumber) : null;
    }

    /// <summary>Nothing is sealed unless it follows on from what its writer has written before.</summary>
    /// <exception cref="StorageException">That writer's record before it is missing.</exception>
    public void RequireRecordBefore(StoredRecord stored)
    {
        var before = stored.SequenceNumber - 1;
        if (Guard(() => _rows.OrderingOf(stored.Writer, before) is null && _blocks.Holding(stored.Ordering) is null))
        {
            throw Missing(stored.Writer, before);
        }
    }

    /// <summary>What a writer's sealed records add up to. Where that is damaged, it is worked out from them.</summary>
    public WriterState ReadSealedState(string writer) => Guard(() => _blocks.HasTable ? StoredStateOf(writer) : null)
        ?? Read(1, LastBlock?.LastOrdering ?? 0).Where(stored => stored.Writer == writer)
            .Aggregate(WriterState.Initial, (state, stored) => state.Apply(stored.Record));

    /// <summary>
    /// Whether its first record is the one that every journal begins with. True if it has none, or if that is sealed,
    /// since a block that is lost costs no other.
    /// </summary>
    public bool HasItsStart() => Guard(() => _rows.BeginsWithLine() || _blocks.Last is not null);

    /// <returns>The ordering of its last record, if that is known to have been deleted.</returns>
    public long? FindLostEnd() => _session.IsRemote ? null : Guard(() => _session.Number(LostEnd));

    public void Dispose() => _session.Dispose();

    /// <summary>The records of the rows that follow an ordering, with their bytes. None if one is sealed.</summary>
    internal IEnumerable<(StoredRecord Stored, RawRecord Raw)> ReadRows(long after, long last) =>
        Guarded(_rows.Read(after + 1, last, backwards: false)).Select(raw => (Decode(raw), raw));

    internal StorageException Missing(string writer, long sequenceNumber) =>
        Damaged($"Record {sequenceNumber} of '{writer}' is missing.");

    /// <summary>Rows may be sealed between any two queries, and are then found in their block.</summary>
    private IEnumerable<RawRecord> Forwards(long first, long last)
    {
        for (var next = Math.Max(first, 1); next <= last;)
        {
            foreach (var row in _rows.Read(next, last, backwards: false))
            {
                next = row.Ordering + 1;
                yield return row;
            }

            if (next > last || _blocks.Holding(next) is not { } block)
            {
                break;
            }

            foreach (var record in _blocks.Open(block).Between(next, last))
            {
                yield return record;
            }

            next = block.LastOrdering + 1;
        }
    }

    /// <inheritdoc cref="Forwards"/>
    private IEnumerable<RawRecord> Backwards(long first, long last)
    {
        foreach (var row in _rows.Read(first, last, backwards: true))
        {
            last = row.Ordering - 1;
            yield return row;
        }

        for (last = Math.Min(last, _blocks.Last?.LastOrdering ?? 0); last >= Math.Max(first, 1);)
        {
            var block = _blocks.Holding(last)!;
            foreach (var record in _blocks.Open(block).Between(first, last, backwards: true))
            {
                yield return record;
            }

            last = block.FirstOrdering - 1;
        }
    }

    private WriterState? StoredStateOf(string writer)
    {
        try
        {
            var rows = _session.Rows(
                "SELECT sequence_number, manifest, snapshot FROM sealed_writer WHERE persistence_id = @writer",
                new { writer });
            return rows.Select(row => WriterState.Decode(row.Number(0), row.Text(1), row.Bytes(2))).FirstOrDefault();
        }
        catch (StorageException e) when (e.InnerException is not DbException)
        {
            return null;
        }
    }

    private IEnumerable<StoredRecord> Decoded(IEnumerable<RawRecord> records) => Guarded(records).Select(Decode);

    private IEnumerable<RawRecord> Guarded(IEnumerable<RawRecord> records)
    {
        using var each = records.GetEnumerator();
        Func<bool> next = each.MoveNext;
        while (Guard(next))
        {
            yield return each.Current;
        }
    }

    private RawRecord? RawAt(long ordering) =>
        Guarded(_rows.At(ordering).Concat(Forwards(ordering, ordering))).Cast<RawRecord?>().FirstOrDefault();

    private StoredRecord Decode(RawRecord raw) => Decode(raw, static each =>
        new StoredRecord(each.Ordering, each.SequenceNumber, JournalCodec.DecodeRecord(each.Message.Span))
        {
            Writer = each.Writer,
        });

    private T Decode<T>(RawRecord raw, Func<RawRecord, T> decode)
    {
        try
        {
            return decode(raw);
        }
        catch (StorageException e)
        {
            throw Unusable($"cannot be read at ordering {raw.Ordering}. {e.Message}", e);
        }
    }

    private StorageException Damaged(string how, Exception? cause = null) => Unusable($"is damaged. {how}", cause);

    private StorageException Unusable(string what, Exception? cause) =>
        new($"The journal in {Store.Place} {what} {Remedies.ForDamage(Store)}", cause)
        {
            IsDamageOfJournal = true,
        };

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e.IsDamage())
        {
            throw Damaged(e.Message, e);
        }
    }
}
