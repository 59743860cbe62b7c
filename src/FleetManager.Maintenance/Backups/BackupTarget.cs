using Dapper;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Maintenance.Backups;

/// <summary>Where a backup may be written, and what it may take the place of.</summary>
internal static class BackupTarget
{
    /// <exception cref="StorageException">No backup can be written there.</exception>
    public static void Check(DatabaseFiles files, string target, bool overwrite)
    {
        var folder = Path.GetDirectoryName(target);
        var own = files.All.SelectMany(file => file.Parts).Append(files.LockPath)
            .Concat(new Replacement(files).Folders);
        var problem = target switch
        {
            _ when Directory.Exists(target) || folder is null or "/dev" => "is no file. Name one, such as backup.db.",
            _ when own.Any(path => Disk.IsAt(target, path)) => "belongs to the database itself. Choose another name.",
            _ when !Directory.Exists(folder) => "is in a folder that does not exist. Create the folder first.",
            _ when Path.Exists(target + "-wal") =>
                "has a log beside it, so it is a database in use. Choose another name.",
            _ when Path.Exists(target) && !overwrite => "exists already. Choose another name, or give --force.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new StorageException($"{target} {problem}");
        }
    }

    /// <summary>
    /// Sees to it that replacing an earlier backup loses no record. One of another journal is renamed. Between two of
    /// the same journal a difference is damage, which may not show otherwise in a record without a checksum.
    /// </summary>
    /// <returns>The earlier backup's new path, if it has been renamed.</returns>
    /// <exception cref="StorageException">The journal has lost or changed a record since that backup.</exception>
    public static string? KeepWhatWouldBeLost(string target, SqliteFile fresh, TimeProvider time, JobProgress progress)
    {
        if (!File.Exists(target) || FindLost(target, fresh, progress) is not var (ordering, isSameJournal))
        {
            return null;
        }

        if (isSameJournal)
        {
            throw new StorageException(
                $"The journal's record at ordering {ordering} is missing, or is not what {target} holds. Keep that "
                + "backup, and make the new one under another name. If 'fleetmanager db verify' finds the journal "
                + "and the history at odds too, trust the earlier backup.");
        }

        var kept = Disk.DatedPath($"{target}.replaced", time.GetUtcNow());
        File.Move(target, kept);
        return kept;
    }

    /// <returns>The first record that only the earlier file has. Null too if that is no readable journal.</returns>
    private static (long Ordering, bool IsSameJournal)? FindLost(string target, SqliteFile fresh, JobProgress progress)
    {
        using var now = fresh.ReadOnly().Open();
        try
        {
            using var before = new DatabaseFiles(target).Journal.ReadOnly().Open();
            using var rows = JournalRow.ReadAll(now).GetEnumerator();
            foreach (var old in JournalRow.ReadAll(before).Where(row => Checksum.Holds(row.Message.Span)))
            {
                progress.Report("Comparing with the earlier backup");
                while (rows.Current.Ordering < old.Ordering && rows.MoveNext())
                {
                    // On to the same ordering, past any that the earlier backup lacks.
                }

                if (rows.Current.Ordering != old.Ordering || !rows.Current.Message.Span.SequenceEqual(old.Message.Span))
                {
                    return (old.Ordering, IdentityOf(before) == IdentityOf(now));
                }
            }

            return null;
        }
        catch (SqliteException e) when (e.IsDamage() || e.SqliteErrorCode == SQLitePCL.raw.SQLITE_ERROR)
        {
            return null;
        }
    }

    private static string? IdentityOf(SqliteConnection journal) =>
        journal.ExecuteScalar<string>("SELECT id FROM journal_identity");
}
