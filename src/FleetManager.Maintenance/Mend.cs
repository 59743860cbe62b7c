using Dapper;
using FleetManager.Maintenance.Backups;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Maintenance;

/// <summary>Sealed blocks that were damaged or missing, taken from a backup. Nothing newer is lost by that.</summary>
/// <param name="Blocks">Each in words, with its span of time.</param>
public sealed record Mend(IReadOnlyList<string> Blocks)
{
    /// <summary>It takes only a block whose digest the journal still names, so no other line's can get in.</summary>
    /// <exception cref="StorageException">The database is missing or in use, or the source is no backup.</exception>
    public static Mend Run(DatabaseFiles files, string source, JobProgress progress)
    {
        files.RequireJournal();
        if (UnpackedBackup.FindProblem(source, files) is { } problem)
        {
            throw new StorageException($"Cannot take blocks from {source}. {problem}");
        }

        using var database = SqliteDatabase.Take(files.Journal.Path);
        using var journal = files.Journal.Open(pooled: false);
        using var backup = new DatabaseFiles(source).Journal.ReadOnly().Open();
        progress.Report("Checking the blocks");
        HashSet<string> named = [], sound = [];
        foreach (var row in BlockRow.ReadAll(journal))
        {
            progress.Cancel.ThrowIfCancellationRequested();
            named.UnionWith([row.Block.Digest, row.Block.Previous]);
            sound.UnionWith(row.TryUnpack().Content is null ? [] : [row.Block.Digest]);
        }

        // Going backwards, each block that is taken vouches for the one before it.
        List<string> mended = [];
        foreach (var row in BlockRow.ReadAll(backup, backwards: true))
        {
            progress.Report("Looking through the backup");
            var isWanted = named.Contains(row.Block.Digest) && !sound.Contains(row.Block.Digest);
            if (isWanted && row.TryUnpack().Problem is null)
            {
                using var transaction = journal.BeginTransaction();
                journal.Execute(
                    "DELETE FROM journal_block WHERE last_ordering = @LastOrdering OR first_ordering = @FirstOrdering",
                    new { row.Block.FirstOrdering, row.Block.LastOrdering });
                Sealer.Insert(journal, row.Block, row.Packed);
                transaction.Commit();
                named.Add(row.Block.Previous);
                mended.Insert(0, $"{row.Block}");
            }
        }

        return new Mend(mended);
    }
}
