using Dapper;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using Npgsql;

namespace FleetManager.Cluster.Membership;

internal sealed record NodeRow(long Run, string Name, string Address, bool IsMember, long Beat);

/// <summary>
/// The tables <c>cluster</c> and <c>nodes</c>, as one run of one node uses them. No commit to them waits for a standby:
/// while one is away, the nodes would seem dead to one that starts, which would evict them and all that they hold.
/// </summary>
internal sealed class NodeTable(NpgsqlConnection connection, RunId run)
{
    /// <summary>Opens the database beside other nodes, with every session naming the run.</summary>
    public static PostgresDatabase Open(PostgresAddress address, RunId run)
    {
        var named = new NpgsqlConnectionStringBuilder(address.ConnectionString)
        {
            ApplicationName = SessionNameOf(run),
        };
        return PostgresDatabase.Open(new PostgresAddress(named.ConnectionString), shared: true);
    }

    /// <summary>Shuts out other entries and evictions. A node that freezes meanwhile loses its session.</summary>
    public NpgsqlTransaction Lock(out long generation)
    {
        var transaction = connection.BeginTransaction();
        generation = connection.ExecuteScalar<long>(
            "SET LOCAL idle_in_transaction_session_timeout = '2s'; SELECT generation FROM cluster FOR UPDATE");
        return transaction;
    }

    public List<NodeRow> Read() =>
        [.. connection.Query<NodeRow>("SELECT run, name, address, is_member AS IsMember, beat FROM nodes")];

    public void Enter(string name, string address, bool isMember) => connection.Execute(
        """
        DELETE FROM nodes WHERE name = @name AND NOT is_member;
        INSERT INTO nodes (run, name, address, is_member) VALUES (@run, @name, @address, @isMember)
        """,
        new { run = run.Value, name, address, isMember });

    public long BeginGeneration() =>
        connection.ExecuteScalar<long>("UPDATE cluster SET generation = generation + 1 RETURNING generation");

    /// <summary>
    /// Their sessions are ended first, since a frozen node would keep its locks. Those on other databases are spared:
    /// a restored copy names the runs of a cluster that may still be at work.
    /// </summary>
    public void Evict(IReadOnlyList<long> runs) => connection.Execute(
        """
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE application_name = ANY (@sessions) AND usename = session_user AND datname = current_database();
        DELETE FROM nodes WHERE run = ANY (@runs)
        """,
        new { runs = runs.ToArray(), sessions = runs.Select(each => SessionNameOf(new RunId(each))).ToArray() });

    /// <returns>The server's time; null if this run has been evicted.</returns>
    public DateTime? Beat(bool isMember) => connection.ExecuteScalar<DateTime?>(
        $"""
        UPDATE nodes SET beat = beat + 1, is_member = is_member OR @isMember WHERE run = @run
        RETURNING clock_timestamp();
        SELECT {Transactions.Locally}
        """,
        new { run = run.Value, isMember });

    /// <returns>Null while a member has yet to store its first.</returns>
    public Instant? ReadOldestWatermark() => Instant.OrNull(connection.ExecuteScalar<long?>(
        """
        SELECT watermark FROM nodes LEFT JOIN runs ON runs.id = nodes.run WHERE is_member
        ORDER BY watermark NULLS FIRST LIMIT 1
        """));

    /// <summary>A commit of ours that waits for a standby would keep the row locked.</summary>
    public void Leave() => connection.Execute(
        $"""
        SELECT {Transactions.Locally};
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE application_name = @session AND usename = session_user AND wait_event = 'SyncRep';
        DELETE FROM nodes WHERE run = @run
        """,
        new { run = run.Value, session = SessionNameOf(run) });

    /// <summary>The name that the database's triggers look for.</summary>
    private static string SessionNameOf(RunId run) => $"fleetmanager run {run.Value}";
}
