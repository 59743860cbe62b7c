using Dapper;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FleetManager.Storage.Sqlite;

/// <summary>
/// Folds a writer's log into its file, on another thread. The writer must still make the checkpoint that lets the log
/// begin anew, and events wait for that; but it then has little left to copy and to sync.
/// </summary>
internal sealed class Checkpointer(SqliteFile file) : IDisposable
{
    /// <summary>Few, since a commit of the journal waits for all that the disk is syncing at the time.</summary>
    private const int PagesAtOnce = 150;

    private SqliteConnection? _connection;
    private Task _running = Task.CompletedTask;

    public void AfterCommit(SqliteConnection writer)
    {
        if (_running.IsCompleted && PagesWritten(reset: false) >= PagesAtOnce)
        {
            PagesWritten(reset: true);
            _running = Task.Factory.StartNew(
                Fold, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        int PagesWritten(bool reset)
        {
            raw.sqlite3_db_status(writer.Handle, raw.SQLITE_DBSTATUS_CACHE_WRITE, out var pages, out _, reset ? 1 : 0);
            return pages;
        }
    }

    /// <summary>Afterwards it has nothing open, so that the file can be replaced.</summary>
    public void Dispose()
    {
        _running.Wait();
        _connection?.Dispose();
    }

    private void Fold()
    {
        try
        {
            _connection ??= new SqliteConnection($"{file.ConnectionString};Pooling=False;Mode=ReadWrite");
            _connection.Open();
            _connection.Execute("PRAGMA wal_checkpoint(PASSIVE)");
        }
        catch (SqliteException)
        {
            // Whoever writes the file says what is wrong with it.
        }
    }
}
