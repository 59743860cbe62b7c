using System.Data.Common;
using System.Runtime.CompilerServices;
using Dapper;
using FleetManager.Storage.Sql;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Sqlite;

/// <summary>One of our SQLite files, and how every connection to it is set up.</summary>
/// <param name="Schema">Its folder of migrations under <c>db/sqlite</c>.</param>
/// <param name="Synced">Whether every commit must reach the disk before it counts.</param>
public sealed record SqliteFile(string Path, string Schema, bool Synced) : Store(Schema)
{
    private const int BusySeconds = 5;

    private static readonly ConditionalWeakTable<object, object> TunedHandles = [];

    /// <summary>Counting its memory makes SQLite take one lock, shared by all threads, for each allocation.</summary>
    static SqliteFile()
    {
        const int CountMemory = 9;
        SQLitePCL.Batteries_V2.Init();
        SQLitePCL.raw.sqlite3_config(CountMemory, 0);
    }

    public string ConnectionString { get; } =
        new SqliteConnectionStringBuilder { DataSource = Path, DefaultTimeout = BusySeconds }.ToString();

    /// <summary>The write-ahead log. It exists while the file is in use, and after a crash.</summary>
    public string LogPath => Path + "-wal";

    /// <summary>The file, and those that SQLite may keep beside it.</summary>
    public IEnumerable<string> Parts => [Path, LogPath, Path + "-shm", Path + "-journal"];

    public override string Place => Path;

    public override bool HasGone => !File.Exists(Path);

    private bool IsReadOnly { get; init; }

    /// <summary>The same file for an onlooker, whose connections neither create nor change it.</summary>
    public SqliteFile ReadOnly() => this with { IsReadOnly = true };

    public override SqliteFile ForOnlooker() => ReadOnly();

    public override SqliteConnection Open(bool pooled = true)
    {
        var connection = new SqliteConnection(ConnectionString + OptionsFor(pooled));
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

    /// <summary>Takes the write lock, and gives it back at once.</summary>
    public void WaitUntilWritable()
    {
        using var connection = Open();
        connection.BeginTransaction(deferred: false).Dispose();
    }

    /// <summary>The driver's pool would lose what a session has prepared, and hand on its transaction.</summary>
    public override SqlSession Connect(SessionUse use)
    {
        var session = new SqliteSession(
            Open(pooled: use == SessionUse.Brief), use == SessionUse.Writing ? new Checkpointer(this) : null);
        try
        {
            if (use == SessionUse.Writing)
            {
                session.Run("PRAGMA cache_size = -32768");

                // A checkpoint syncs twice while events wait. At the default of 1,000 pages, a busy line would have ten
                // a second. This is just below LogBacklog.Notable.
                session.Run("PRAGMA wal_autocheckpoint = 7000");
            }

            return session;
        }
        catch
        {
            session.Dispose();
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
                PRAGMA query_only = {(IsReadOnly ? "ON" : "OFF")};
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

    public override void Migrate() => Migrations.Apply(this);

    public override void Delete()
    {
        CloseIdleConnections();

        // The file goes first: SQLite discards a log without its file, but would trust a file without its log.
        foreach (var part in Parts)
        {
            File.Delete(part);
        }
    }

    /// <summary>Moves those of its parts that exist. On Windows that fails while another program has it open.</summary>
    public void MoveTo(SqliteFile target)
    {
        CloseIdleConnections();
        foreach (var (from, to) in Parts.Zip(target.Parts).Where(part => File.Exists(part.First)))
        {
            File.Move(from, to);
        }
    }

    /// <summary>
    /// Makes a file that nobody else has open whole without its log, and durable, so that it can be moved.
    /// </summary>
    public void MakeWhole()
    {
        CloseIdleConnections();
        using (var connection = Open(pooled: false))
        {
            connection.Execute("PRAGMA wal_checkpoint(TRUNCATE)");
        }

        Disk.SyncFile(Path);
    }

    /// <summary>
    /// The last connection to close folds the log into the file and removes it, unless its mode is read-only. So an
    /// onlooker takes that mode to leave a log that it finds, and the other to remove the empty one that it causes.
    /// </summary>
    private string OptionsFor(bool pooled) => (IsReadOnly, pooled) switch
    {
        (true, _) => File.Exists(LogPath) ? ";Pooling=False;Mode=ReadOnly" : ";Pooling=False;Mode=ReadWrite",
        (_, true) => "",
        _ => ";Pooling=False",
    };
}
