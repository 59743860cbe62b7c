using FleetManager.Storage;
using FleetManager.Storage.Care;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sqlite;

namespace FleetManager.History.Care;

/// <summary>A history built anew from the journal.</summary>
public sealed record Rebuild(string History, long Records)
{
    /// <summary>The old history stays until the new one is whole.</summary>
    /// <exception cref="StorageException">The database is missing, in use or damaged.</exception>
    public static Rebuild Run(DatabaseAddress address, Meter meter) => address is PostgresAddress server
        ? Run(server, meter)
        : Run(new DatabaseFiles(((SqliteAddress)address).Path), meter);

    /// <inheritdoc cref="Run(DatabaseAddress, Meter)"/>
    public static Rebuild Run(DatabaseFiles files, Meter meter)
    {
        files.RequireJournal();
        using var database = SqliteDatabase.Open(files.Journal.Path);
        var fresh = new SqliteFile(files.History.Path + ".rebuilding", files.History.Schema, files.History.Synced);
        try
        {
            fresh.Delete();
            var records = HistoryBuilder.Build(files.Journal, fresh, meter, "Building the history");
            fresh.Seal();

            // The old log must never meet the new file. A crash in between leaves no history, which a start rebuilds.
            files.History.Delete();
            File.Move(fresh.Path, files.History.Path);
            Disk.SyncFolder(files.Folder);
            return new Rebuild(files.History.Path, records);
        }
        finally
        {
            fresh.Delete();
        }
    }

    private static Rebuild Run(PostgresAddress address, Meter meter)
    {
        using var database = PostgresDatabase.OpenExisting(address);
        using var fresh = new ScratchHistory();
        var records = HistoryBuilder.Build(database.Journal, fresh.File, meter, "Building the history");

        using var built = fresh.File.ReadOnly().Open();
        using var server = database.OpenConnection(pooled: false);
        using var transaction = server.BeginTransaction();
        database.History.Empty(server);
        TableCopy.Run(built, server, meter, "Copying the history");
        transaction.Commit();
        return new Rebuild($"{address}", records);
    }
}
