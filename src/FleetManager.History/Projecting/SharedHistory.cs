using System.Collections.Concurrent;
using System.Diagnostics;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Projecting;

/// <summary>
/// The history as queries and the projection share it: either may find it damaged, and one replaces it.
/// </summary>
internal sealed class SharedHistory(Store store) : IDisposable
{
    private const int MostIdleSessions = 8;

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Keeps a connection to the old file from being opened, or pooled, while that is replaced.</summary>
    private readonly ReaderWriterLockSlim _replacing = new();

    /// <summary>They keep their prepared statements.</summary>
    private readonly ConcurrentStack<SqlSession> _idle = new();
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
    /// Whether a failure of the projection comes from what the history holds, and not from disk, server or journal.
    /// </summary>
    public static bool IsAtFault(Exception e) => e switch
    {
        StorageException storage => storage.IsDamage,
        SqliteException sql => sql.IsDamage()
            || sql.SqliteErrorCode is SQLitePCL.raw.SQLITE_ERROR or SQLitePCL.raw.SQLITE_CONSTRAINT,

        // A row that the writers read when they begin is not as they left it.
        _ => e is KeyNotFoundException or ArgumentException or InvalidOperationException,
    };

    /// <summary>The last record that a history holds, whoever writes it. 0 if it holds none.</summary>
    public static long ReadOrdering(Store history)
    {
        using var session = history.Connect(SessionUse.Brief);
        return session.Number("SELECT ordering FROM projection") ?? 0;
    }

    /// <summary>Whether a cluster's lead has yet to replace the tables of an older release.</summary>
    public bool AwaitsUpgrade() => !_isWhole && store is PostgresStore server && server.AwaitsRebuild();

    /// <summary>Runs a query on one consistent state.</summary>
    /// <exception cref="StorageException">The history is being rebuilt.</exception>
    public T Read<T>(Func<SqlSession, T> query)
    {
        ThrowUnlessWhole();
        _replacing.EnterReadLock();
        try
        {
            ThrowUnlessWhole();
            return InSession(query);
        }
        catch (Exception e) when (e.IsDamage())
        {
            _damage = e.Message;
            throw;
        }
        finally
        {
            _replacing.ExitReadLock();
        }
    }

    /// <exception cref="StorageException">It has gone, or a query has found it damaged.</exception>
    public void CheckNowAndThen()
    {
        if (Stopwatch.GetElapsedTime(_checkedAt) >= CheckInterval)
        {
            _checkedAt = Stopwatch.GetTimestamp();
            if ((store.HasGone ? $"{store.Place} has gone." : _damage) is { } why)
            {
                throw new StorageException(why) { IsDamage = true };
            }
        }
    }

    /// <summary>No query runs during the swap, and none afterwards until the history is whole again.</summary>
    public T Replace<T>(Func<T> swap)
    {
        _isWhole = false;
        _replacing.EnterWriteLock();
        try
        {
            CloseIdleSessions();
            var result = swap();
            _damage = null;
            return result;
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
        CloseIdleSessions();
        if (_replacing is { CurrentReadCount: 0, WaitingReadCount: 0, WaitingWriteCount: 0 })
        {
            _replacing.Dispose();
        }
    }

    private T InSession<T>(Func<SqlSession, T> query)
    {
        var session = _idle.TryPop(out var idle) ? idle : store.Connect(SessionUse.Reading);
        T answer;
        try
        {
            session.BeginReading();
            if (session.IsRemote)
            {
                // Another node may be replacing the rows. A state that was fixed before that ended would show none.
                session.Run("LOCK projection IN ACCESS SHARE MODE");
            }

            answer = query(session);
            session.Commit();
        }
        catch
        {
            session.Dispose();
            throw;
        }

        _idle.Push(session);
        if (!_isWhole || _idle.Count > MostIdleSessions)
        {
            CloseIdleSessions();
        }

        return answer;
    }

    private void CloseIdleSessions()
    {
        while (_idle.TryPop(out var session))
        {
            session.Dispose();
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
