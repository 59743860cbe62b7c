using FleetManager.Storage;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Maintenance;

/// <summary>For the jobs that work on a database and must not create one.</summary>
public static class ExistingDatabase
{
    /// <summary>Takes it for a job that needs the line stopped.</summary>
    /// <param name="heedsHistory">False to take a file although its history says that it is the wrong one.</param>
    /// <exception cref="StorageException">There is none, or it cannot be opened.</exception>
    public static Database Open(DatabaseAddress address, bool heedsHistory = true)
    {
        if (address is PostgresAddress server)
        {
            return PostgresDatabase.OpenExisting(server);
        }

        var path = ((SqliteAddress)address).Path;
        new DatabaseFiles(path).RequireJournal();
        return SqliteDatabase.Open(path, heedsHistory);
    }

    /// <exception cref="StorageException">There is none, or only half of one.</exception>
    public static void RequireJournal(this DatabaseFiles files)
    {
        if (new Replacement(files).IsUnfinished)
        {
            throw new StorageException(
                $"A restore of {files.Journal.Path} is unfinished. Start 'fleetmanager run', which finishes it.");
        }

        if (!File.Exists(files.Journal.Path))
        {
            throw new StorageException(
                $"There is no database at {files.Journal.Path}. Check --config, or start 'fleetmanager run' first.");
        }
    }
}
