namespace FleetManager.Storage.Sqlite;

/// <summary>Where one fleet's files lie. All are named after the journal.</summary>
public sealed class DatabaseFiles(string journalPath)
{
    public SqliteFile Journal { get; } = new(journalPath, "journal", Synced: true);

    public SqliteFile State { get; } = new(Beside(journalPath, "state"), "state", Synced: true);

    /// <summary>It can be rebuilt, and a power cut only sets it back, offset and all.</summary>
    public SqliteFile History { get; } = new(Beside(journalPath, "history"), "history", Synced: false);

    /// <summary>Where a history is built while the old one is still in its place.</summary>
    public SqliteFile NextHistory => new(History.Path + ".rebuilding", History.Schema, History.Synced);

    public string LockPath { get; } = journalPath + ".lock";

    public string Folder { get; } = Path.GetDirectoryName(journalPath)!;

    public IEnumerable<SqliteFile> All => [Journal, State, History];

    /// <returns>What this user may still write to their disk; null where the system will not say.</returns>
    public long? FreeBytes()
    {
        try
        {
            return new DriveInfo(Folder).AvailableFreeSpace;
        }
        catch (Exception e) when (e is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Files of the same names in another folder.</summary>
    public DatabaseFiles In(string folder) => new(Path.Combine(folder, Path.GetFileName(Journal.Path)));

    private static string Beside(string journalPath, string part) =>
        Path.ChangeExtension(journalPath, part + Path.GetExtension(journalPath));
}
