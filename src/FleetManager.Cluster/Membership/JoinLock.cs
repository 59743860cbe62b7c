using Dapper;
using FleetManager.Storage.Postgres;
using Npgsql;

namespace FleetManager.Cluster.Membership;

/// <summary>Lets one node join at a time, or two that cannot reach each other would both find every member.</summary>
internal sealed class JoinLock : IDisposable
{
    /// <summary>
    /// A holder that freezes loses its session, and so the lock. That time-out is a little longer than <see
    /// cref="LongestHold"/>.
    /// </summary>
    private const string Take = """
        SET LOCAL idle_in_transaction_session_timeout = '12s';
        SELECT pg_try_advisory_xact_lock('nodes'::regclass::oid::int, 0)
        """;

    private readonly NpgsqlConnection _connection;

    private JoinLock(NpgsqlConnection connection) => _connection = connection;

    public static TimeSpan LongestHold { get; } = TimeSpan.FromSeconds(10);

    /// <returns>Null if another node has it.</returns>
    public static JoinLock? TryTake(PostgresDatabase database)
    {
        var (connection, isTaken) = (database.OpenConnection(), false);
        try
        {
            connection.BeginTransaction();
            isTaken = connection.ExecuteScalar<bool>(Take);
            return isTaken ? new JoinLock(connection) : null;
        }
        finally
        {
            if (!isTaken)
            {
                connection.Dispose();
            }
        }
    }

    /// <summary>Closing the connection ends the transaction, and the lock with it.</summary>
    public void Dispose() => _connection.Dispose();
}
