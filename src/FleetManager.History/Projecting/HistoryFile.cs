using System.Collections.Concurrent;
using System.Diagnostics;
using FleetManager.Storage;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Projecting;

/// <summary>
/// The history's file as queries and the projection share it: either may find it damaged, and one replaces it.
/// </summary>
internal sealed class HistoryFile(SqliteFile file) : IDisposable
{
    private const int MostIdleConnections = 8;

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Keeps a connection to the old file from being opened, or pooled, while that is deleted.</summary>
    private readonly ReaderWriterLockSlim _replacing = new();

    /// <summary>The driver's own pool would lose their prepared statements.</summary>
    private readonly ConcurrentStack<SqliteConnection> _idle = new();
    private volatile string? _damage;
    private volatile bool _isWhole;
    private long _checkedAt;

    /// <summary>False while it is being built, when an answer from it would pass a part for the whole.</summary>
    public bool IsWhole
    {
        get => _isWhole;
        set => _isWhole = value;
    }

    /// <summary>
    /// Whether a failure of the projection comes from what the file holds, and not from disk or journal.
    /// </summary>
    public static bool IsAtFault(Exception e) => e switch
    {
        StorageException storage => storage.IsDamage,
        SqliteException sql => sql.IsDamage()
            || sql.SqliteErrorCode is SQLitePCL.raw.SQLITE_ERROR or SQLitePCL.raw.SQLITE_CONSTRAINT,

        // A row that the journal says must be there is not.
        _ => e is KeyNotFoundException or ArgumentOutOfRangeException or InvalidOperationException,
    };

    /// <summary>Runs a query on one consistent state.</summary>
    /// <exception cref="StorageException">The history is being rebuilt.</exception>
    public T Read<T>(Func<SqliteConnection, T> query)
    {
        ThrowUnlessWhole();
        _replacing.EnterReadLock();
        try
        {
            ThrowUnlessWhole();
            return OnConnection(query);
        }
        catch (SqliteException e) when (e.IsDamage())
        {
            _damage = e.Message;
            throw;
        }
        finally
        {
            _replacing.ExitReadLock();
        }
    }

    /// <exception cref="StorageException">The file has gone, or a query has found it damaged.</exception>
    public void CheckNowAndThen()
    {
        if (Stopwatch.GetElapsedTime(_checkedAt) >= CheckInterval)
        {
            _checkedAt = Stopwatch.GetTimestamp();
            if ((File.Exists(file.Path) ? _damage : $"{file.Path} has gone.") is { } why)
            {
                throw new StorageException(why) { IsDamage = true };
            }
        }
    }

    public void Discard()
    {
        _isWhole = false;
        _replacing.EnterWriteLock();
        try
        {
            CloseIdleConnections();
            file.Delete();
            _damage = null;
        }
        finally
        {
            _replacing.ExitWriteLock();
        }
    }

    /// <summary>
    /// A query that outlasts the program's time to stop still holds the lock, which is then left to it.
    /// </summary>
    public void Dispose()
    {
        _isWhole = false;
        CloseIdleConnections();
        if (_replacing is { CurrentReadCount: 0, WaitingReadCount: 0, WaitingWriteCount: 0 })
        {
            _replacing.Dispose();
        }
    }

    private T OnConnection<T>(Func<SqliteConnection, T> query)
    {
        var connection = _idle.TryPop(out var idle) ? idle : file.Open(pooled: false);
        T answer;
        try
        {
            using var snapshot = connection.BeginTransaction(deferred: true);
            answer = query(connection);
        }
        catch
        {
            connection.Dispose();
            throw;
        }

        _idle.Push(connection);
        if (!_isWhole || _idle.Count > MostIdleConnections)
        {
            CloseIdleConnections();
        }

        return answer;
    }

    private void CloseIdleConnections()
    {
        while (_idle.TryPop(out var connection))
        {
            connection.Dispose();
        }
    }

    private void ThrowUnlessWhole()
    {
        if (!_isWhole)
        {
            throw new StorageException("It is being rebuilt from the journal. Try again shortly.");
        }
    }
}
