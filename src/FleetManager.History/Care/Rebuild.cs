using System.Data.Common;
using Dapper;
using FleetManager.Storage;
using FleetManager.Storage.Care;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;

namespace FleetManager.History.Care;

/// <summary>A history built anew from the journal.</summary>
/// <param name="Replaced">Where the old one has been kept, if it was not what the journal gives.</param>
public sealed record Rebuild(string History, long Records, string? Replaced)
{
    /// <summary>The old history stays until the new one is whole, and is deleted only if the two agree.</summary>
    /// <exception cref="StorageException">The database is missing, in use or damaged.</exception>
    public static Rebuild Run(DatabaseAddress address, Meter meter)
    {
        if (address is not PostgresAddress server)
        {
            return Run(new DatabaseFiles(((SqliteAddress)address).Path), meter);
        }

        using var database = PostgresDatabase.OpenExisting(server);
        return Run(database, meter);
    }

    /// <inheritdoc cref="Run(DatabaseAddress, Meter)"/>
    public static Rebuild Run(DatabaseFiles files, Meter meter)
    {
        files.RequireJournal();
        using var database = SqliteDatabase.Open(files.Journal.Path, heedsHistory: false);
        return Run(database, meter);
    }

    private static Rebuild Run(Database database, Meter meter)
    {
        using var next = new NextHistory(database);
        var old = JournalMark.InHistory(database.History);
        var records = next.Build(meter, last: old?.Ordering ?? long.MaxValue);
        var isSame = old is not null && Agrees(database.History, next.File, meter);
        records += next.Build(meter);
        ForgetWatermarksIfAhead(database, old);
        var replaced = next.Install(keepsOld: !isSame, TimeProvider.System, meter);
        return new Rebuild(database.History.Place, records, replaced);
    }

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

    private static bool Agrees(Store history, SqliteFile expected, Meter meter)
    {
        try
        {
            using var stored = history.ForOnlooker().Open(pooled: false);
            return new HistoryComparison(meter).Run(stored, expected) is [];
        }
        catch (DbException)
        {
            return false;
        }
    }
}
