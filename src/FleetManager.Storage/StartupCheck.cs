using Dapper;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage;

/// <summary>
/// Looks at the journal without changing a byte of it, before anything is written to it. A start must not take longer
/// as the history grows, so of a large journal only the end is read; <c>db verify</c> reads it all.
/// </summary>
internal static class StartupCheck
{
    private const long LargestCheckedWhole = 32 * 1024 * 1024;
    private const int LastEvents = 5000;

    /// <exception cref="StorageException">It is damaged, foreign or from a newer release.</exception>
    public static void Run(DatabaseFiles files)
    {
        var journal = files.Journal.ReadOnly();
        if (new FileInfo(journal.Path) is not { Exists: true, Length: var length })
        {
            return;
        }

        try
        {
            using var connection = journal.Open();
            if (connection.ExecuteScalar<long>("SELECT count(*) FROM sqlite_schema") == 0)
            {
                // A first start that was killed leaves this too, but no history.
                RefuseIf(File.Exists(files.History.Path), journal, "it is empty, and yet has a history");
                return;
            }

            var isUpToDate = journal.IsUpToDate(connection);
            var verdict = length <= LargestCheckedWhole
                ? connection.ExecuteScalar<string>("PRAGMA quick_check(1)")
                : "ok";
            RefuseIf(verdict != "ok", journal, $"{verdict}".ReplaceLineEndings(" "));
            if (isUpToDate)
            {
                DecodeEnd(journal);
            }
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
        foreach (var stored in reader.Read(1, long.MaxValue, backwards: true))
        {
            if ((events += stored.Record.Events.Count) >= LastEvents)
            {
                break;
            }
        }
    }

    private static void RefuseIf(bool isDamaged, SqliteFile journal, string sign)
    {
        if (isDamaged)
        {
            throw new StorageException($"{journal.Path} is damaged: {sign}. Restore it from a backup.");
        }
    }
}
