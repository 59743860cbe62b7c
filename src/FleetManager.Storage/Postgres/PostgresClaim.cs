using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// Holds the lock that says a database is in use, on a connection of its own. The server frees it however the process
/// ends, but also when the connection is lost, so it is then taken again. If another process was quicker, ours is
/// refused all connections until that one has gone.
/// </summary>
internal sealed class PostgresClaim : IDisposable
{
    private const int Attempts = 10;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly PostgresPool _pool;
    private readonly bool _isShared;
    private readonly CancellationTokenSource _stop = new();
    private readonly Thread _keeper;

    /// <summary>A second lock marks the session as ours, since a pooler passes a process id on to others.</summary>
    private readonly int _mark = Random.Shared.Next();
    private NpgsqlConnection? _connection;
    private long _serverStart;

    /// <exception cref="StorageException">The database is in use, or out of reach.</exception>
    public PostgresClaim(PostgresPool pool, bool isShared)
    {
        (_pool, _isShared) = (pool, isShared);
        try
        {
            // The server needs a moment to notice that a process has just been killed.
            for (var attempt = 1; !TryTake(); attempt++)
            {
                Thread.Sleep(attempt < Attempts ? Interval / 2 : throw new StorageException(InUse));
            }
        }
        catch
        {
            _connection?.Dispose();
            throw;
        }

        _keeper = new Thread(Keep) { IsBackground = true, Name = "Database lock" };
        _keeper.Start();
    }

    private string Mode => _isShared ? "_shared" : "";

    private string InUse =>
        $"{_pool.Address} is in use by another fleetmanager. Stop that one, or choose another database.";

    /// <summary>It does not wait long for a server that has stopped answering.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _keeper.Join(TimeSpan.FromSeconds(0.5));
    }

    private void Keep()
    {
        var isHeld = true;
        while (!_stop.Token.WaitHandle.WaitOne(Interval))
        {
            isHeld = Attempt(() =>
            {
                var holds = isHeld ? IsStillHeld() : TryTake();
                _pool.Refusal = holds ? null : InUse;
                return holds;
            });
        }

        // Closing alone would free it a moment after we have returned.
        _ = isHeld && Attempt(() => _connection!.ExecuteScalar<bool>(
            $"SELECT pg_advisory_unlock{Mode}({AdvisoryLocks.Use})", commandTimeout: 1));
        _connection?.Dispose();
    }

    private bool Attempt(Func<bool> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (PostgresFailure.Is(e))
        {
            Disconnect();
            return false;
        }
    }

    private bool IsStillHeld()
    {
        if (_serverStart == _pool.ServerStart)
        {
            return _connection!.ExecuteScalar<bool>("SELECT true", commandTimeout: 5);
        }

        // A lock on the former primary keeps nobody from the new one.
        Disconnect();
        return TryTake();
    }

    private bool TryTake()
    {
        _connection ??= Connect();
        return _connection.ExecuteScalar<bool>($"SELECT pg_try_advisory_lock{Mode}({AdvisoryLocks.Use})");
    }

    private NpgsqlConnection Connect()
    {
        _connection = _pool.OpenUnpooled();
        _serverStart = _pool.ServerStart;
        if (_pool.IsBehindPooler)
        {
            // The server's keep-alives go only as far as the pooler, which would take hours to miss our machine.
            _connection.Execute("SET idle_session_timeout = '10s'");
        }

        // The server may not know yet that our last connection is lost.
        _connection.Execute(
            """
            SELECT pg_terminate_backend(pid, 1000) FROM pg_locks
            WHERE locktype = 'advisory' AND (classid, objid, objsubid) = (@kind::oid, @mark::oid, 2);
            SELECT pg_advisory_lock(@kind, @mark)
            """,
            new { kind = AdvisoryLocks.Marks, mark = _mark });
        OlderRelease.DeclareOwn(_connection);
        return _connection;
    }

    private void Disconnect()
    {
        _connection?.Dispose();
        _connection = null;
    }
}
