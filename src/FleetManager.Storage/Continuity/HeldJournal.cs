using System.Runtime.InteropServices;
using Dapper;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Continuity;

/// <summary>
/// Keeps the journal's file open for a whole run. So it can tell when that file is no longer at its path, and can still
/// read it then.
/// </summary>
internal sealed class HeldJournal : IDisposable
{
    /// <summary>SQLITE_FCNTL_HAS_MOVED. Windows does not answer it, but there a file in use cannot be moved.</summary>
    private const int HasMoved = 20;

    private readonly string[] _parts;
    private long _size;

    public HeldJournal(DatabaseFiles files)
    {
        (Files, Connection) = (files, files.Journal.Open(pooled: false));

        // SQLite opens the log at the first read.
        Connection.Execute("SELECT count(*) FROM sqlite_schema");
        _parts = [.. files.Journal.Parts.Where(File.Exists)];
    }

    public DatabaseFiles Files { get; }

    public SqliteConnection Connection { get; }

    /// <returns>What has become of its files, or null if they are in their places.</returns>
    public string? FindRemoval()
    {
        if (Array.Find(_parts, part => !File.Exists(part)) is { } missing)
        {
            return $"{missing} has been deleted or moved while the line was running.";
        }

        var moved = 0;
        _ = FileControl(Connection.Handle!, schema: null, HasMoved, ref moved);
        return moved == 0 ? null : $"{Files.Journal.Path} has been swapped for another file under the line.";
    }

    /// <summary>A journal only grows. One that shrinks has been written over, or else compacted.</summary>
    public bool IsOverwritten()
    {
        var before = _size;
        if ((_size = Disk.SizeOf(Files.Journal.Path)) >= before)
        {
            return false;
        }

        using var connection = Files.Journal.ReadOnly().Open();
        return connection.ExecuteScalar<string>("PRAGMA quick_check(1)") != "ok";
    }

    public void Dispose() => Connection.Dispose();

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control")]
    private static extern int FileControl(SafeHandle database, byte[]? schema, int operation, ref int answer);
}
