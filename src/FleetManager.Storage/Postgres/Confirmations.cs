using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// Tells what a fail-over cannot undo. The server shows a commit that no standby has, once the wait for one has been
/// cancelled or cut off, or the server has restarted. So what is read proves nothing by itself. But a standby confirms
/// commits in their order, so one more, the <em>barrier</em>, confirms all that could be read before it.
/// </summary>
public sealed class Confirmations
{
    /// <summary>Whether the server's commits wait for a standby.</summary>
    internal const string HasStandby = "current_setting('synchronous_standby_names') <> ''";

    /// <summary>
    /// Appended to a query of a table with one row, this makes the transaction a barrier. Locking a row is the smallest
    /// write that makes a commit wait for the standby.
    /// </summary>
    internal const string AsBarrier = $"WHERE {HasStandby} FOR KEY SHARE";

    private const string LastOrdering = "SELECT coalesce(max(ordering), 0) FROM journal";
    private const string ReadEnd = $"SELECT ({LastOrdering}), {HasStandby}";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Lock _lock = new();
    private readonly PostgresPool _pool;
    private (Task<long> Task, long ServerStart)? _shared;
    private long _confirmed = -1;

    internal Confirmations(PostgresPool pool) => _pool = pool;

    /// <summary>Raised with true for each confirmed barrier, and with false for each unconfirmed commit.</summary>
    internal event Action<bool>? Answered;

    /// <summary>Completes once all that the connection has read is confirmed. It has no transaction open.</summary>
    /// <returns>The journal's last ordering, which is then confirmed too.</returns>
    /// <exception cref="NpgsqlException">It is not confirmed, or the connection is lost.</exception>
    public async Task<long> ConfirmAsync(NpgsqlConnection connection, CancellationToken cancel = default)
    {
        using var watch = new CommitWatch(connection);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        var end = await connection.ExecuteScalarAsync<long>(
            $"{LastOrdering}; SELECT FROM journal_identity {AsBarrier}");
        await transaction.CommitAsync(cancel);
        ThrowIfUnconfirmed(watch);
        Answered?.Invoke(true);
        Volatile.Write(ref _confirmed, end);
        return end;
    }

    /// <summary>The same for reads of the journal alone. It writes nothing if all of that is confirmed.</summary>
    /// <exception cref="NpgsqlException">It is not confirmed, or the connection is lost.</exception>
    internal async Task ConfirmJournalAsync(NpgsqlConnection connection)
    {
        if (!IsConfirmed(await connection.QuerySingleAsync<(long, bool)>(ReadEnd)))
        {
            await ConfirmAsync(connection);
        }
    }

    /// <summary>Any writer's commit may be the only sign of a fail-over, so each tells of one that failed.</summary>
    internal void ThrowIfUnconfirmed(CommitWatch watch)
    {
        if (watch.IsUnconfirmed)
        {
            Answered?.Invoke(false);
        }

        watch.ThrowIfUnconfirmed();
    }

    /// <inheritdoc cref="PostgresStore.ConfirmLastOrdering"/>
    internal long ConfirmLastOrdering()
    {
        (long Ordering, bool HasStandby) end;
        using (var connection = _pool.Open())
        {
            end = connection.QuerySingle<(long, bool)>(ReadEnd);
        }

        if (IsConfirmed(end))
        {
            return end.Ordering;
        }

        // A barrier that was already under way may not cover the end that was just read. The next one does.
        var confirmed = Await(ShareBarrier());
        return confirmed >= end.Ordering ? confirmed : Await(ShareBarrier());
    }

    /// <summary>
    /// The barrier under way, or else a new one. It goes on after its callers have stopped waiting, so a slow standby
    /// still confirms it.
    /// </summary>
    internal Task<long> ShareBarrier()
    {
        lock (_lock)
        {
            if (_shared is not { Task.IsCompleted: false } shared || shared.ServerStart != _pool.ServerStart)
            {
                _shared = (Task.Run(ConfirmOnOwnConnectionAsync), _pool.ServerStart);
            }

            return _shared.Value.Task;
        }
    }

    private static long Await(Task<long> barrier) =>
        Task.WaitAny([barrier], Patience) < 0
            ? throw new UnconfirmedCommitException()
            : barrier.GetAwaiter().GetResult();

    private bool IsConfirmed((long Ordering, bool HasStandby) end) =>
        !end.HasStandby || end.Ordering <= Volatile.Read(ref _confirmed);

    private async Task<long> ConfirmOnOwnConnectionAsync()
    {
        await using var connection = _pool.Open();
        return await ConfirmAsync(connection);
    }
}
