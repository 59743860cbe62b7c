using System.Data.Common;
using Dapper;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Growth;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Maintenance;

/// <summary>The old records of a stopped line, sealed at once, and their space given back to the disk.</summary>
/// <param name="Sealed">All that is sealed now, by this job or before it. Null if nothing is.</param>
/// <param name="BytesBefore">Of the journal.</param>
public sealed record Seal(long Records, int Blocks, SealedPart? Sealed, long BytesBefore, long BytesAfter)
{
    private const string Step = "Sealing";

    /// <summary>It may be stopped at any point, and then be run again.</summary>
    /// <exception cref="StorageException">The database is missing, in use or damaged, or its disk is full.</exception>
    public static Seal Run(DatabaseAddress address, Instant before, TimeProvider time, JobProgress progress)
    {
        using var database = ExistingDatabase.Open(address);
        var (journal, bytes) = (database.Journal, BytesOf(database.Journal));
        var sealer = new Sealer(journal);
        var (records, blocks, start) = (0L, 0, default(Instant?));
        progress.Report(Step);
        while (sealer.SealNext(before) is { } block)
        {
            (records, blocks, start) = (records + block.Records, blocks + 1, start ?? block.From);
            var total = Math.Max((before - start.Value).Ticks, 0);
            progress.Report(Step, Math.Clamp((block.Until - start.Value).Ticks, 0, total), total);
        }

        if (sealer.FindUnannounced() is { } last)
        {
            Announce(last, database, time);
        }

        progress.Report("Giving the space back");
        Shrink(journal);
        using var reader = new JournalReader(journal);
        return new Seal(records, blocks, SealedPart.UpTo(reader.LastBlock), bytes, BytesOf(journal));
    }

    /// <summary>The outputs send it after the next start.</summary>
    private static void Announce(Block last, Database database, TimeProvider time)
    {
        using var reader = new JournalReader(database.Journal);
        var clock = new RunLog(database.State).ResumeClock(database.Journal, time);
        using var connection = database.Journal.Open();
        var ordering = database is SqliteDatabase
            ? reader.LastOrdering + 1
            : connection.ExecuteScalar<long>("SELECT nextval(pg_get_serial_sequence('journal', 'ordering'))");
        using var transaction = connection.BeginTransaction();
        JournalRenewal.Append(connection, ordering, last.ToEvent(clock.Read().At));
        transaction.CommitConfirmed();
    }

    private static void Shrink(Store journal)
    {
        try
        {
            using var connection = journal.Open(pooled: false);
            connection.Execute(
                journal is SqliteFile ? "VACUUM; PRAGMA wal_checkpoint(TRUNCATE)" : "VACUUM (FULL, ANALYZE) journal",
                commandTimeout: 0);
        }
        catch (DbException e)
        {
            throw new StorageException(
                $"The records are sealed, and new ones will use their space. But it cannot be given back: {e.Message} "
                + "That takes room for the sealed journal once more, on SQLite in the temporary folder too.",
                e);
        }
    }

    private static long BytesOf(Store journal)
    {
        using var session = journal.Connect(SessionUse.Brief);
        return journal is SqliteFile
            ? FileUse.Of(session).Bytes
            : session.Number("SELECT pg_total_relation_size('journal') + pg_total_relation_size('journal_block')") ?? 0;
    }
}
