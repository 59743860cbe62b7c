using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// Looks every second, on a thread of its own, whether commits are waiting for a synchronous standby. It needs no right
/// to see the standbys: a user may see what its own sessions wait for.
/// </summary>
internal sealed class StandbyWatch : IDisposable
{
    private const string Waiting = """
        pg_stat_activity WHERE wait_event = 'SyncRep' AND usename = session_user AND datname = current_database()
            AND application_name = current_setting('application_name')
        """;

    private const string Look = $"""
        SELECT
            current_setting('synchronous_standby_names'),
            (SELECT reset_val FROM pg_settings WHERE name = 'synchronous_commit'),
            ARRAY(SELECT backend_xid::text FROM {Waiting} AND {Confirmations.HasStandby})
        """;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly PostgresPool _pool;
    private readonly Confirmations _confirmations;
    private readonly CancellationTokenSource _stop = new();
    private readonly Thread _thread;
    private volatile string _standbys = "";
    private volatile bool _isAway;
    private string? _commitLevel;
    private string[] _waiting = [];

    public StandbyWatch(PostgresPool pool, Confirmations confirmations)
    {
        (_pool, _confirmations) = (pool, confirmations);
        confirmations.Answered += isConfirmed => _isAway = !isConfirmed;
        _thread = new Thread(Keep) { IsBackground = true, Name = "Standby watch" };
        _thread.Start();
    }

    /// <inheritdoc cref="PostgresDatabase.StandbyProblem"/>
    public string? Problem => _isAway
        ? $"{_pool.Address} waits for a synchronous standby to confirm its commits (synchronous_standby_names = "
            + $"'{_standbys}'), so nothing new is published. Start the standby, or take it out of that setting."
        : null;

    /// <summary>
    /// Ends the sessions of our name that wait with a commit to our tables. The server would keep them and their
    /// locks after their process had gone, and then show their records to a successor that had recovered without them.
    /// </summary>
    /// <param name="patienceMs">How long to wait for each to end.</param>
    public static void EndWaitingSessions(NpgsqlConnection connection, int patienceMs) => connection.Execute(
        $"""
        SELECT pg_terminate_backend(pid, @patienceMs) FROM {Waiting} AND pid IN (
            SELECT pid FROM pg_locks JOIN pg_class ON pg_class.oid = relation
            WHERE relnamespace = quote_ident(current_schema())::regnamespace)
        """,
        new { patienceMs });

    /// <summary>It does not wait long for a server that has stopped answering.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _thread.Join(TimeSpan.FromSeconds(0.25));
    }

    private void Keep()
    {
        do
        {
            Attempt(Check);
        }
        while (!_stop.Token.WaitHandle.WaitOne(Interval));

        if (_standbys != "")
        {
            Attempt(connection => EndWaitingSessions(connection, patienceMs: 0));
        }
    }

    /// <summary>A server that is away is the journal's to report.</summary>
    private void Attempt(Action<NpgsqlConnection> work)
    {
        try
        {
            // Only a new connection finds out that the address now leads to the standby, which has been promoted.
            using var connection = _isAway ? _pool.OpenUnpooled() : _pool.Open();
            work(connection);
        }
        catch (Exception e) when (PostgresFailure.Is(e))
        {
            _isAway = false;
        }
    }

    private void Check(NpgsqlConnection connection)
    {
        (_standbys, var commitLevel, var waiting) =
            connection.QuerySingle<(string, string, string[])>(Look, commandTimeout: 5);
        if (commitLevel != (_commitLevel ?? commitLevel))
        {
            // Each session has derived its own level from the server's.
            _pool.Clear();
        }

        if (_isAway || waiting.Intersect(_waiting).Any())
        {
            // The answer to this barrier ends it.
            _isAway = true;
            _ = _confirmations.ShareBarrier();
        }

        (_commitLevel, _waiting) = (commitLevel, waiting);
    }
}
