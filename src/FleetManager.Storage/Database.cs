using FleetManager.Storage.Sqlite;

namespace FleetManager.Storage;

/// <summary>
/// The files of one fleet, held by one process: the journal and, beside it, the history and the state.
/// </summary>
public sealed class Database : IDisposable
{
    private readonly FileStream _lock;

    private Database(string journalPath)
    {
        Journal = new SqliteFile(journalPath, "journal", Synced: true);
        State = new SqliteFile(Beside(journalPath, "state"), "state", Synced: true);

        // The history can be rebuilt, and a power cut only sets it back, offset and all.
        History = new SqliteFile(Beside(journalPath, "history"), "history", Synced: false);
        _lock = Lock(journalPath);
    }

    public SqliteFile Journal { get; }

    public SqliteFile State { get; }

    /// <summary>Derived from the journal. The projection creates it and keeps it.</summary>
    public SqliteFile History { get; }

    /// <summary>Takes the files for this process, and creates or upgrades the journal and the state.</summary>
    /// <exception cref="StorageException">They are in use, damaged, or from a newer release.</exception>
    public static Database Open(string journalPath)
    {
        var database = new Database(journalPath);
        try
        {
            database.Journal.Migrate();
            database.State.Migrate();
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        History.CloseIdleConnections();
        State.CloseIdleConnections();
        Journal.CloseIdleConnections();
        _lock.Dispose();
    }

    private static string Beside(string journalPath, string part) =>
        Path.ChangeExtension(journalPath, part + Path.GetExtension(journalPath));

    /// <summary>The system releases this lock however the process ends, so the file that carries it may stay.</summary>
    private static FileStream Lock(string journalPath)
    {
        var path = journalPath + ".lock";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException e) when (File.Exists(path))
        {
            throw new StorageException(
                $"{journalPath} is in use by another fleetmanager. Stop that one, or choose another database.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new StorageException($"Cannot create {journalPath}: {e.Message}", e);
        }
    }
}
