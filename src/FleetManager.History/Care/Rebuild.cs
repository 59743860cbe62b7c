using FleetManager.Storage;
using FleetManager.Storage.Care;
using FleetManager.Storage.Sqlite;

namespace FleetManager.History.Care;

/// <summary>A history built anew from the journal.</summary>
public sealed record Rebuild(string History, long Records)
{
    /// <summary>The old history stays until the new one is whole.</summary>
    /// <exception cref="StorageException">The database is missing, in use or damaged.</exception>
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
}
