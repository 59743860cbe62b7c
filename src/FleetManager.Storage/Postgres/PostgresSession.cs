using FleetManager.Storage.Sql;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// Queues writes, and sends them with the next read or the commit. It has a connection of the pool only during a
/// transaction or a lone query, so an idle session holds none that a restart of the server could break.
/// </summary>
internal sealed class PostgresSession(PostgresStore store, PostgresPool pool) : SqlSession
{
    private const int MostQueued = 1000;

    /// <summary>
    /// A writer that freezes loses its session, so that its successor gets the lock. A writer repeats a few statements,
    /// so each is planned only once.
    /// </summary>
    private static readonly string TakeTurn = $"""
        SELECT
            set_config('idle_in_transaction_session_timeout', '5s', true),
            set_config('plan_cache_mode', 'force_generic_plan', true),
            pg_advisory_xact_lock({AdvisoryLocks.History})
        """;

    private static long _cursors;

    private readonly List<NpgsqlBatchCommand> _queued = [];
    private NpgsqlConnection? _connection;
    private bool _isInTransaction;
    private bool _isReader;

    public override bool IsRemote => true;

    public override string JoinInOrder => "JOIN";

    public override string InsertWithoutUndo => "INSERT";

    public override string Index(string name) => "";

    public override string ItemsOf(string parameter) => $"json_array_elements_text(CAST({parameter} AS json))";

    public override void BeginReading()
    {
        pool.AdmitReader();
        (_isReader, _isInTransaction) = (true, true);
        Queue("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", []);
    }

    public override void BeginWriting()
    {
        _isInTransaction = true;
        Queue("BEGIN ISOLATION LEVEL READ COMMITTED", []);
        Queue(TakeTurn, []);

        // Even if it changes nothing, its commit confirms what it has read of an earlier writer's work.
        Queue($"SELECT FROM projection {Confirmations.AsBarrier}", []);
    }

    public override void Commit()
    {
        Queue("COMMIT", []);
        Send();
        Close();
    }

    public void Queue(string sql, NpgsqlParameter[] values)
    {
        if (_queued.Count == MostQueued)
        {
            Send();
        }

        var command = new NpgsqlBatchCommand(sql);
        command.Parameters.AddRange(values);
        _queued.Add(command);
    }

    public List<object[]> Read(string sql, NpgsqlParameter[] values)
    {
        Queue(sql, values);
        var rows = Send();
        if (!_isInTransaction)
        {
            Close();
        }

        return rows;
    }

    /// <returns>Its name. None is used twice, since a prepared FETCH keeps the columns that it first saw.</returns>
    public string DeclareCursor(string sql, NpgsqlParameter[] values)
    {
        var name = $"rows{Interlocked.Increment(ref _cursors)}";
        Queue($"DECLARE {name} NO SCROLL CURSOR FOR {sql}", values);
        return name;
    }

    public List<object[]> ReadCursor(string name, int count)
    {
        // The cursor must exist before the server can describe its rows.
        if (_queued.Count > 0)
        {
            Send();
        }

        return Read($"FETCH {count} FROM {name}", []);
    }

    /// <summary>It sends nothing, since it is also called on the way out of a failure.</summary>
    public void CloseCursor(string name)
    {
        if (_isInTransaction && _queued.Count < MostQueued)
        {
            Queue($"CLOSE {name}", []);
        }
    }

    internal override Statement Compile(string sql) => new PostgresStatement(this, PostgresSql.From(sql));

    private protected override void Close()
    {
        var (connection, isReader) = (_connection, _isReader);
        (_connection, _isReader, _isInTransaction) = (null, false, false);
        _queued.Clear();
        try
        {
            connection?.Dispose();
        }
        catch (NpgsqlException)
        {
            // The rollback has found the connection lost, which ends the transaction just as well.
        }
        finally
        {
            if (isReader)
            {
                pool.DismissReader();
            }
        }
    }

    /// <returns>The rows of the last statement that is a query.</returns>
    private List<object[]> Send()
    {
        try
        {
            using var watch = new CommitWatch(_connection ??= pool.Open());
            using var batch = new NpgsqlBatch(_connection);
            _queued.ForEach(batch.BatchCommands.Add);
            _queued.Clear();
            using var reader = batch.ExecuteReader();
            List<object[]> rows = [];
            do
            {
                rows.Clear();
                while (reader.Read())
                {
                    rows.Add(new object[reader.FieldCount]);
                    reader.GetValues(rows[^1]);
                }
            }
            while (reader.NextResult());
            store.Confirmations.ThrowIfUnconfirmed(watch);
            return rows;
        }
        catch (Exception e) when (e is NpgsqlException or InvalidOperationException)
        {
            // Only the server's word makes it damage. The driver's own exceptions are about the connection.
            throw store.Explain(e);
        }
    }
}
