using System.Data.Common;
using System.Runtime.CompilerServices;
using Dapper;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Sqlite;

/// <summary>One of our SQLite files, and how every connection to it is set up.</summary>
/// <param name="Schema">Its folder of migrations under <c>db/sqlite</c>.</param>
/// <param name="Synced">Whether every commit must reach the disk before it counts.</param>
public sealed record SqliteFile(string Path, string Schema, bool Synced)
{
    private const int BusySeconds = 5;

    private static readonly ConditionalWeakTable<object, object> TunedHandles = [];

    public string ConnectionString { get; } =
        new SqliteConnectionStringBuilder { DataSource = Path, DefaultTimeout = BusySeconds }.ToString();

    /// <param name="pooled">
    /// False for a connection with settings or transactions that the driver does not know of.
    /// </param>
    public SqliteConnection Open(bool pooled = true)
    {
        var connection = new SqliteConnection(pooled ? ConnectionString : ConnectionString + ";Pooling=False");
        try
        {
            connection.Open();
            Tune(connection);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Applies the settings that SQLite keeps per connection. A pooled one has them already.</summary>
    public void Tune(DbConnection opened)
    {
        var handle = ((SqliteConnection)opened).Handle!;
        if (!TunedHandles.TryGetValue(handle, out _))
        {
            // Without busy_timeout the driver itself waits for a lock, in steps of 150 ms.
            // Without fullfsync a Mac leaves commits in the drive's cache.
            opened.Execute(
                $"""
                PRAGMA synchronous = {(Synced ? "FULL" : "NORMAL")};
                PRAGMA fullfsync = {(Synced ? "ON" : "OFF")};
                PRAGMA busy_timeout = {BusySeconds * 1000};
                PRAGMA journal_size_limit = 67108864;
                """);
            TunedHandles.AddOrUpdate(handle, this);
        }
    }

    /// <summary>Closes the connections that are idle in the pool. The last one to close tidies the log away.</summary>
    public void CloseIdleConnections()
    {
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
    }

    public void Delete()
    {
        CloseIdleConnections();
        foreach (var suffix in (string[])["-wal", "-shm", ""])
        {
            File.Delete(Path + suffix);
        }
    }
}
