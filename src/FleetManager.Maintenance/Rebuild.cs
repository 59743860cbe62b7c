using System.Data.Common;
using Dapper;
using FleetManager.History.Projecting.Rebuilding;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Maintenance;

/// <summary>A history built anew from the journal.</summary>
/// <param name="Replaced">Where the old one has been kept, if it was not what the journal gives.</param>
public sealed record Rebuild(string History, long Records, string? Replaced)
{
    /// <summary>The old history stays until the new one is whole, and is deleted only if the two agree.</summary>
    /// <exception cref="StorageException">The database is missing, in use or damaged.</exception>
    public static Rebuild Run(DatabaseAddress address, JobProgress progress)
    {
        using var database = ExistingDatabase.Open(address, heedsHistory: false);
        using var next = new NextHistory(database);
        var old = JournalMark.InHistory(database.History);
        var records = next.Build(progress, last: old?.Ordering ?? long.MaxValue);
        var isSame = old is not null && Agrees(database.History, next.File, progress);
        records += next.Build(progress.ForRemainder("Adding the records that the old history lacked"));
        ForgetWatermarksIfAhead(database, old);
        var replaced = next.Install(keepsOld: !isSame, TimeProvider.System, progress);
        return new Rebuild(database.History.Place, records, replaced);
    }

    /// <inheritdoc cref="Run(DatabaseAddress, JobProgress)"/>
    internal static Rebuild Run(DatabaseFiles files, JobProgress progress) =>
        Run(new SqliteAddress(files.Journal.Path), progress);

    /// <summary>If the history has seen more of this journal than is left, they may vouch for what is lost.</summary>
    private static void ForgetWatermarksIfAhead(Database database, JournalMark? old)
    {
        using var journal = new JournalReader(database.Journal);
        if (old?.Journal == journal.Identity && !old.IsIn(journal))
        {
            using var state = database.State.Open();
            state.Execute("DELETE FROM runs");
        }
    }

    private static bool Agrees(Store history, SqliteFile expected, JobProgress progress)
    {
        try
        {
            using var stored = history.ForOnlooker().Open(pooled: false);
            return new HistoryComparison(progress).Run(stored, expected) is [];
        }
        catch (DbException)
        {
            return false;
        }
    }
}
