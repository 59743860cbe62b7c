using System.Data.Common;
using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Copying;

/// <summary>
/// Readies a restored journal to go on. Receivers have seen positions that it has lost, so it continues above them.
/// </summary>
public static class JournalRenewal
{
    /// <summary>Keeps positions below 2^53, where JSON numbers are exact, with room for 2^36 more records.</summary>
    private const long HighestStart = ((1L << 53) / EventSlot.PerRecord) - (1L << 36);

    private static readonly DateTimeOffset Epoch = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <param name="madeAt">When the backup was made, if it says.</param>
    /// <param name="lineName">For a journal that has no event yet.</param>
    /// <returns>The event that tells of the restore, and its position.</returns>
    public static (HistoryRestored Event, long Position) Run(
        DatabaseFiles restored, DatabaseFiles replaced, Instant? madeAt, string lineName, TimeProvider time)
    {
        using var journal = new JournalReader(restored.Journal);
        var (last, lastWrittenAt) = (journal.LastOrdering, journal.LastWrittenAt);
        long[] used =
        [
            last,
            LastIn(replaced.Journal, "journal"),
            LastIn(replaced.History, "projection"),
            LastIn(replaced.State, "journal_mark"),
        ];
        var ordering = FirstOrderingAbove(used.Max(), time);
        var clock = new RunLog(restored.State).ResumeClock(restored.Journal, time);
        using var connection = restored.Journal.Open();
        connection.Execute("UPDATE journal_identity SET id = lower(hex(randomblob(16)))");
        if (last == 0)
        {
            // Every event takes its source from the line.configured before it.
            Append(connection, ordering++, new LineConfigured(clock.Read().At, new Line(lineName, [], [])));
        }

        var now = clock.Read().At;
        var happened = new HistoryRestored(now, madeAt ?? lastWrittenAt ?? now, Position.LastOf(last));
        Append(connection, ordering, happened);
        using var state = restored.State.Open();
        state.Execute("DELETE FROM journal_mark");
        return (happened, Position.Of(ordering, 0));
    }

    /// <summary>The clock stands in for the orderings of which no trace is left.</summary>
    internal static long FirstOrderingAbove(long used, TimeProvider time)
    {
        var ordering = Math.Max(used + 1, (long)(time.GetUtcNow() - Epoch).TotalMilliseconds);
        return ordering <= HighestStart ? ordering : throw new StorageException(
            $"Cannot go on from ordering {ordering}: positions would pass 2^53. "
            + "Check the host's clock. Nothing was changed.");
    }

    /// <summary>A writer would otherwise recover to a state that its records no longer add up to.</summary>
    internal static void DropSnapshotsOfLostRecords(DbConnection connection) => connection.Execute(
        """
        DELETE FROM snapshot WHERE NOT EXISTS (
            SELECT 1 FROM journal
            WHERE persistence_id = snapshot.persistence_id AND sequence_number = snapshot.sequence_number)
        """);

    /// <summary>Where none of the replaced files can be read, the clock alone has to do.</summary>
    private static long LastIn(SqliteFile file, string table)
    {
        try
        {
            using var connection = file.ReadOnly().Open();
            return connection.ExecuteScalar<long>(
                $"SELECT coalesce(max(ordering), 0) FROM {table} WHERE ordering < {HighestStart}");
        }
        catch (SqliteException)
        {
            return 0;
        }
    }

    /// <summary>As the line's actor would. AUTOINCREMENT goes on from the highest ordering that was inserted.</summary>
    internal static void Append(DbConnection connection, long ordering, FleetEvent happened) => connection.Execute(
        """
        INSERT INTO journal (ordering, deleted, persistence_id, sequence_number, created, message, manifest, identifier)
        SELECT
            @ordering, false, @writer, coalesce(max(sequence_number), 0) + 1, @created, @message, @manifest, @serializer
        FROM journal WHERE persistence_id = @writer
        """,
        new
        {
            ordering,
            writer = PersistenceIds.Line,
            created = happened.At.ToDateTimeOffset().UtcTicks,
            message = JournalCodec.Encode(new JournalRecord(Assignment: null, happened.At, [happened])),
            manifest = JournalCodec.RecordManifest,
            serializer = JournalCodec.SerializerId,
        });
}
