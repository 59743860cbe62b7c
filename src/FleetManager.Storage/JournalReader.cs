using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage;

public sealed record StoredRecord(long Ordering, long SequenceNumber, JournalRecord Record);

/// <summary>
/// Reads the journal's table directly, since the plugin's own queries poll. SQLite has one writer at a time, so
/// orderings become visible in order and none is ever passed over. One reader serves one thread at a time.
/// </summary>
public sealed class JournalReader(SqliteFile journal) : IDisposable
{
    private readonly SqliteConnection _connection = journal.Open();

    public string Identity => _connection.QuerySingle<string>("SELECT id FROM journal_identity");

    public long LastOrdering => _connection.ExecuteScalar<long>("SELECT coalesce(max(ordering), 0) FROM journal");

    /// <summary>The time of the last write, if there has been one.</summary>
    public Instant? LastWrittenAt => Read(1, long.MaxValue, backwards: true).FirstOrDefault()?.Record.Batch;

    /// <summary>The records between two orderings, both included, read as they are asked for.</summary>
    public IEnumerable<StoredRecord> Read(long first, long last, bool backwards = false)
    {
        using var command = _connection.CreateCommand();
        command.CommandText = $"""
            SELECT ordering, sequence_number, manifest, message FROM journal
            WHERE ordering BETWEEN @first AND @last ORDER BY ordering {(backwards ? "DESC" : "ASC")}
            """;
        command.Parameters.AddWithValue("@first", first);
        command.Parameters.AddWithValue("@last", last);
        using var rows = Guard(command.ExecuteReader);
        Func<bool> next = rows.Read;
        while (Guard(next))
        {
            if (rows.GetString(2) is not JournalCodec.RecordManifest and var manifest)
            {
                throw new StorageException(
                    $"The journal holds a '{manifest}' record from a newer release. Install that release.");
            }

            var record = JournalCodec.DecodeRecord(rows.GetFieldValue<byte[]>(3));
            yield return new StoredRecord(rows.GetInt64(0), rows.GetInt64(1), record);
        }
    }

    /// <summary>The event at a position that is known to hold one of that kind.</summary>
    public (Post? Post, T Event) EventAt<T>(long position)
        where T : FleetEvent
    {
        var ordering = Position.OrderingOf(position);
        var record = Read(ordering, ordering).Single().Record;
        return (record.Post, (T)record.Events[(int)(position - Position.Of(ordering, 0))]);
    }

    public long OrderingOf(ChannelId channel, long sequenceNumber) =>
        _connection.ExecuteScalar<long?>(
            "SELECT ordering FROM journal WHERE persistence_id = @writer AND sequence_number = @sequenceNumber",
            new { writer = PersistenceIds.Of(channel), sequenceNumber })
        ?? throw new StorageException($"The journal lacks record {sequenceNumber} of {channel}.");

    /// <summary>Says which file is damaged, so that nobody mends the history for a fault of the journal.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SqliteException e) when (e.IsDamage())
        {
            throw new StorageException($"{journal.Path} is damaged. Restore it from a backup. {e.Message}", e);
        }
    }

    public void Dispose() => _connection.Dispose();
}
