using System.Globalization;
using Dapper;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sqlite;
using Npgsql;

namespace FleetManager.Storage.Copying;

/// <summary>Puts a finished history in the place of the old one, which may be set aside.</summary>
public static class HistorySwap
{
    /// <param name="fresh">Nobody may have it open. On SQLite it must lie in the database's folder.</param>
    /// <param name="keepsOld">False only if the old one is known to hold nothing that the fresh one lacks.</param>
    /// <returns>Where the old one has been kept, if it was there and has been.</returns>
    /// <exception cref="StorageException">Another program holds the old one. Nothing has been changed.</exception>
    public static string? Run(
        Database database, SqliteFile fresh, bool keepsOld, TimeProvider time, JobProgress progress) =>
        database is PostgresDatabase server
            ? OnServer(server, fresh, keepsOld ? time.GetUtcNow() : null, progress)
            : OnDisk(((SqliteDatabase)database).Files, fresh, keepsOld, time);

    /// <summary>A crash between the two moves leaves no history in place, and the next start builds one.</summary>
    private static string? OnDisk(DatabaseFiles files, SqliteFile fresh, bool keepsOld, TimeProvider time)
    {
        fresh.MakeWhole();
        var kept = keepsOld && !files.History.HasGone
            ? Disk.DatedPath($"{files.History.Path}.replaced", time.GetUtcNow())
            : null;
        try
        {
            if (kept is not null)
            {
                files.History.MoveTo(new SqliteFile(kept, fresh.Schema, fresh.Synced));
            }

            // The old log must never meet the new file.
            files.History.Delete();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new StorageException(
                $"Cannot move {files.History.Path} away: {e.Message} Close any program that has it open.", e);
        }

        File.Move(fresh.Path, files.History.Path);
        Disk.SyncFolder(files.Folder);
        return kept;
    }

    /// <summary>One transaction holds all of it, so the views show the old rows or the new, and never a part.</summary>
    private static string? OnServer(
        PostgresDatabase database, SqliteFile fresh, DateTimeOffset? keptAt, JobProgress progress)
    {
        using var built = fresh.ReadOnly().Open();
        using var server = database.OpenConnection(pooled: false);
        try
        {
            using var transaction = server.BeginTransaction();
            server.Execute($"SET LOCAL lock_timeout = '5s'; SELECT pg_advisory_xact_lock({AdvisoryLocks.History})");
            var kept = keptAt is { } at ? SetAside(transaction, at, progress) : null;
            database.History.Empty(server);
            TableCopy.Run(built, server, progress, "Copying the history");
            transaction.CommitConfirmed();
            return kept;
        }
        catch (PostgresException e) when (e.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            throw new StorageException(
                $"Another session holds the history's tables in {database.Address}. End its transaction.", e);
        }
        catch (PostgresException e) when (e.SqlState == PostgresErrorCodes.DependentObjectsStillExist)
        {
            var views = PostgresMigrations.ForeignViewsOn(server, "history");
            throw new StorageException(
                $"The history's tables in {database.Address} must change, but objects of your own depend on them"
                + $"{(views is [] ? "" : $": {string.Join(", ", views)}")}. Drop those, and use the SQL views instead.",
                e);
        }
    }

    /// <summary>It copies rather than renames, so that the user's grants and views stay with the history.</summary>
    private static string SetAside(NpgsqlTransaction transaction, DateTimeOffset at, JobProgress progress)
    {
        var server = transaction.Connection!;
        var prefix = Enumerable.InfiniteSequence(0, 1)
            .Select(n => at.AddSeconds(n).ToString("'replaced_'yyyyMMdd_HHmmss_", CultureInfo.InvariantCulture))
            .First(prefix => !server.ExecuteScalar<bool>(
                "SELECT EXISTS (SELECT FROM pg_class WHERE starts_with(relname, @prefix))", new { prefix }));
        foreach (var table in PostgresMigrations.TablesOf(server, "history"))
        {
            progress.Report("Setting the old history aside");
            transaction.Save(nameof(SetAside));
            try
            {
                server.Execute($"CREATE TABLE {prefix}{table} AS TABLE {table}", commandTimeout: 0);
            }
            catch (PostgresException e)
                when (e.SqlState is PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.DataCorrupted)
            {
                // There is nothing left of this one to keep.
                transaction.Rollback(nameof(SetAside));
            }
        }

        return $"the tables {prefix}*";
    }
}
