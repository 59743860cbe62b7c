using Dapper;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Continuity;

/// <summary>
/// Looks at the journal without changing a byte of it, before anything is written to it. A start must not take longer
/// as the history grows, so of a large journal only the end is read; <c>db verify</c> reads it all.
/// </summary>
internal static class StartupCheck
{
    private const long LargestCheckedWhole = 32 * 1024 * 1024;
    private const int LastEvents = 5000;

    /// <param name="heedsHistory">False where the history is about to be replaced, and its word does not count.</param>
    /// <exception cref="StorageException">It is gone, swapped, cut, damaged, or from a newer release.</exception>
    public static void Run(DatabaseFiles files, bool heedsHistory)
    {
        var journal = files.Journal.ReadOnly();
        if (new FileInfo(journal.Path) is not { Exists: true, Length: var length })
        {
            RefuseIfThereWasOne(files, "missing");
            return;
        }

        try
        {
            using var connection = journal.Open();
            if (connection.ExecuteScalar<long>("SELECT count(*) FROM sqlite_schema") == 0)
            {
                // A first start that was killed leaves this too, but no history.
                RefuseIfThereWasOne(files, "empty");
                return;
            }

            journal.IsUpToDate(connection);
            if (length <= LargestCheckedWhole
                && connection.ExecuteScalar<string>("PRAGMA quick_check(1)") is not "ok" and var verdict)
            {
                throw new StorageException(
                    $"{journal.Path} is damaged: {verdict?.ReplaceLineEndings(" ")}. {Remedies.ForDamage(journal)}");
            }

            BackupNote.RefuseAsJournal(journal);
            DecodeEnd(journal);
            JournalContinuity.Require(journal, files.State, heedsHistory ? files.History : null);
        }
        catch (SqliteException e)
        {
            throw journal.CannotOpen(e);
        }
    }

    private static void DecodeEnd(SqliteFile journal)
    {
        using var reader = new JournalReader(journal);
        var events = 0;
        foreach (var stored in reader.ReadUnsealed())
        {
            if ((events += stored.Record.Events.Count) >= LastEvents)
            {
                break;
            }
        }
    }

    private static void RefuseIfThereWasOne(DatabaseFiles files, string fate)
    {
        if (!files.History.HasGone || JournalMark.InState(files.State) is not null)
        {
            var witness = files.History.HasGone ? files.State : files.History;
            throw new StorageException(
                $"{files.Journal.Path} is {fate}, but {witness.Path} shows that there was a journal. "
                + Remedies.ForNone(files));
        }
    }
}
