using FleetManager.Domain.Time;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Care;

/// <summary>The journal and the state in one file. It is made without the lock, so the line may be running.</summary>
public sealed record Backup(string Target, Instant MadeAt, long Events, long Bytes)
{
    /// <summary>The target appears whole and checked, or stays as it was.</summary>
    /// <exception cref="StorageException">The database is missing or damaged, or the target will not do.</exception>
    public static Backup Make(DatabaseFiles files, string target, bool overwrite, TimeProvider time, Meter meter)
    {
        files.RequireJournal();
        CheckTarget(files, target, overwrite);
        var partial = new SqliteFile(
            $"{target}.{Random.Shared.Next():x8}.partial", files.Journal.Schema, Synced: false);
        try
        {
            // The state comes first, so that no watermark vouches for more than the copy of the journal holds.
            var state = ReadState(files.State, partial, meter);
            var madeAt = Instant.From(time.GetUtcNow());
            Copy(files.Journal, partial, meter);
            new BackupNote(madeAt, state).AddTo(partial);
            var report = JournalCheck.Run(partial, meter);
            RequireSound(files.Journal, report.Findings);

            Disk.SyncFile(partial.Path);
            File.Move(partial.Path, target, overwrite);
            Disk.SyncFolder(Path.GetDirectoryName(target)!);
            return new Backup(target, madeAt, report.Events, new FileInfo(target).Length);
        }
        finally
        {
            partial.Delete();
        }
    }

    private static void CheckTarget(DatabaseFiles files, string target, bool overwrite)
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

    private static byte[]? ReadState(SqliteFile state, SqliteFile scratch, Meter meter)
    {
        if (!Path.Exists(state.Path))
        {
            return null;
        }

        Copy(state, scratch, meter);
        RequireSound(state, FileCheck.Run(scratch with { Schema = state.Schema }, meter));
        var bytes = File.ReadAllBytes(scratch.Path);
        scratch.Delete();
        return bytes;
    }

    private static void Copy(SqliteFile source, SqliteFile target, Meter meter)
    {
        try
        {
            using (var connection = source.ReadOnly().Open())
            {
                source.IsUpToDate(connection);
            }

            PageCopy.Run(source, target, meter);
        }
        catch (SqliteException e)
        {
            throw e.IsDamage()
                ? Damaged(source, e.Message)
                : new StorageException(
                    $"Cannot copy {source.Path} to {Path.GetDirectoryName(target.Path)}: {e.Message} "
                    + "Check the permissions and the free space.",
                    e);
        }
    }

    private static void RequireSound(SqliteFile source, IReadOnlyList<Finding> findings)
    {
        if (findings is [var first, ..])
        {
            throw Damaged(source, first.ToString());
        }
    }

    private static StorageException Damaged(SqliteFile source, string how) => new(
        $"No backup was made, since {source.Path} is damaged ({how}) "
        + "Keep your earlier backups, and run 'fleetmanager db verify'.");
}
