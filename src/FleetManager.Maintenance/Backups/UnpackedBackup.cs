using Dapper;
using FleetManager.Domain.Time;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FleetManager.Maintenance.Backups;

/// <summary>A backup, or a plain copy of a journal, made into a checked journal and state of this release.</summary>
/// <param name="MadeAt">Null for a plain copy.</param>
public sealed record UnpackedBackup(Instant? MadeAt, long Events)
{
    private const int BytesPerStep = 4 << 20;

    private static ReadOnlySpan<byte> SqliteHeader => "SQLite format 3\0"u8;

    /// <summary>Refuses at once what is plainly no backup.</summary>
    public static void CheckSource(string source, DatabaseFiles files)
    {
        if (FindProblem(source, files) is { } problem)
        {
            throw Refusal(source, problem);
        }
    }

    /// <returns>Why it is plainly no backup, or null.</returns>
    public static string? FindProblem(string source, DatabaseFiles files) => source switch
    {
        _ when Directory.Exists(source) => "It is a folder. Name the backup, or the journal, within it.",
        _ when !File.Exists(source) => "There is no such file.",
        _ when new Replacement(files).Folders.Any(folder => Disk.IsAt(source, folder)) =>
            "It is part of an unfinished restore. Name the backup itself.",
        _ when !IsSqlite(source) => "It is not a FleetManager backup. If it is compressed, unpack it first.",
        _ => null,
    };

    /// <summary>Leaves the source as it is. What is checked is the copy, since that is what will be used.</summary>
    /// <exception cref="StorageException">It is not ours, is damaged, or is from a newer release.</exception>
    public static UnpackedBackup From(string source, DatabaseFiles into, JobProgress progress)
    {
        try
        {
            Copy(new SqliteFile(source, into.Journal.Schema, Synced: false), into.Journal, progress);
            var report = JournalCheck.Run(into.Journal, progress);
            if (report.Findings.Count > 0 && ForgetLostEnd(into.Journal))
            {
                report = JournalCheck.Run(into.Journal, progress);
            }

            RequireSound(report.Findings);
            var note = TakeNote(into.Journal);
            if (note?.State is { } state)
            {
                File.WriteAllBytes(into.State.Path, state);
                RequireSound(FileCheck.Run(into.State, progress));
            }

            into.Journal.Migrate();
            into.State.Migrate();
            return new UnpackedBackup(note?.MadeAt, report.Events);
        }
        catch (Exception e) when (e is StorageException || (e is SqliteException sql && !IsFaultOfDisk(sql)))
        {
            // The user knows nothing of the copy.
            throw Refusal(source, e.Message.Replace(into.Journal.Path, "It").Replace(into.State.Path, "Its state"));
        }
    }

    public static StorageException Refusal(string source, string problem) =>
        new($"Cannot restore {source}. {problem} Nothing was changed.");

    /// <summary>
    /// What is left of a journal that was cut at its end is as good as an older copy. A backup that was cut is not,
    /// since its watermarks vouch for more than it holds.
    /// </summary>
    /// <returns>Whether it was such a journal.</returns>
    private static bool ForgetLostEnd(SqliteFile journal)
    {
        try
        {
            using var connection = journal.Open(pooled: false);
            if (BackupNote.IsIn(connection) || connection.ExecuteScalar<long?>(JournalReader.LostEnd) is null)
            {
                return false;
            }

            connection.Execute("DELETE FROM sqlite_sequence WHERE name = 'journal'");
            JournalRenewal.DropSnapshotsOfLostRecords(connection);
            return true;
        }
        catch (SqliteException e) when (!IsFaultOfDisk(e))
        {
            return false;
        }
    }

    private static bool IsFaultOfDisk(SqliteException e) =>
        e.SqliteErrorCode is raw.SQLITE_FULL or raw.SQLITE_IOERR or raw.SQLITE_CANTOPEN;

    private static void RequireSound(IReadOnlyList<Finding> findings)
    {
        if (findings is [var first, ..])
        {
            throw new StorageException($"It fails its check ({first}) Try another backup.");
        }
    }

    private static bool IsSqlite(string path)
    {
        if (new FileInfo(path) is { LinkTarget: null } file && file.Length < SqliteHeader.Length)
        {
            return false;
        }

        using var reader = new BinaryReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return SqliteHeader.SequenceEqual(reader.ReadBytes(SqliteHeader.Length));
    }

    private static void Copy(SqliteFile source, SqliteFile target, JobProgress progress)
    {
        if (File.Exists(source.LogPath))
        {
            PageCopy.Run(source, target, progress);
            return;
        }

        // SQLite could not open a plain copy in a folder where it may not create a log.
        using var from = File.OpenRead(source.Path);
        using var to = File.Create(target.Path);
        var buffer = new byte[BytesPerStep];
        while (from.Read(buffer) is > 0 and var count)
        {
            to.Write(buffer, 0, count);
            progress.Report("Copying the backup", from.Position, from.Length);
        }
    }

    private static BackupNote? TakeNote(SqliteFile journal)
    {
        using var connection = journal.Open(pooled: false);
        connection.Execute("PRAGMA journal_mode = WAL");
        return BackupNote.TakeFrom(connection);
    }
}
