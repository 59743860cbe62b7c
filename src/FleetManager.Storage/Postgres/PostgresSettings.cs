using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>How one kind of session connects, and what it sets once it has.</summary>
/// <param name="Settings">They are not part of the connection string, since a pooler would refuse or drop them.</param>
internal sealed record SessionProfile(string ConnectionString, (string Name, string Value)[] Settings);

/// <summary>The sessions that derive from the user's connection string. A process has 20 at most.</summary>
internal sealed class PostgresSettings(PostgresAddress address, bool isBehindPooler = false)
{
    /// <summary>The rest of the pool is for the projection, the state, and reads of the journal.</summary>
    public const int MostReaders = 8;

    private static readonly (string, string)[] Always =
    [
        ("default_transaction_isolation", "read committed"),
        ("jit", "off"),

        // Only a warning tells that a commit has not reached the standby.
        ("client_min_messages", "warning"),

        // The server gives up on a client that has vanished after about 10 s, and frees its locks.
        ("tcp_keepalives_idle", "4"),
        ("tcp_keepalives_interval", "2"),
        ("tcp_keepalives_count", "3"),
    ];

    /// <summary>
    /// Our queries are written for indexes and nested loops in a given order. These hold the planner to that, also with
    /// a plan that it made while a table was still small.
    /// </summary>
    private static readonly (string, string)[] Plans =
    [
        ("enable_seqscan", "off"), ("enable_bitmapscan", "off"), ("enable_hashjoin", "off"),
        ("enable_mergejoin", "off"), ("enable_material", "off"), ("join_collapse_limit", "1"),
        ("max_parallel_workers_per_gather", "0"),
    ];

    public SessionProfile Pooled => Derive(
        [.. Plans, ("lock_timeout", "5s"), ("idle_in_transaction_session_timeout", "30s")],
        parts => (parts.MaxPoolSize, parts.MaxAutoPrepare, parts.AutoPrepareMinUsages) = (MostReaders + 5, 128, 2));

    /// <summary>A process that freezes within a write must not keep the others from the journal for long.</summary>
    public SessionProfile Journal => Derive(
        [("lock_timeout", "5s"), ("idle_in_transaction_session_timeout", "3s"), ("enable_seqscan", "off")],
        parts => (parts.MaxPoolSize, parts.MaxAutoPrepare, parts.CommandTimeout) = (isBehindPooler ? 2 : 6, 32, 15));

    public SessionProfile Unpooled => Derive([], parts => parts.Pooling = false);

    private SessionProfile Derive((string, string)[] settings, Action<NpgsqlConnectionStringBuilder> adjust)
    {
        var parts = new NpgsqlConnectionStringBuilder(address.ConnectionString)
        {
            Pooling = true,
            MinPoolSize = 0,
            NoResetOnClose = true,
            Enlist = false,
            TcpKeepAlive = true,
            TcpKeepAliveTime = 4,
            TcpKeepAliveInterval = 2,
        };
        parts.Timeout = parts.ShouldSerialize("Timeout") && parts.Timeout > 0 ? parts.Timeout : 5;
        parts.CommandTimeout = parts.CommandTimeout > 0 ? parts.CommandTimeout : 30;
        if (!parts.ShouldSerialize("GSS Encryption Mode"))
        {
            // Merely trying it complains on standard error, wherever Kerberos is not installed.
            parts.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        if (isBehindPooler)
        {
            // Each idle connection takes one of the pooler's few, for which another node may be waiting.
            (parts.ConnectionIdleLifetime, parts.ConnectionPruningInterval) = (2, 1);
        }

        // A pooler may add to the name, which a cluster's fence must find as it is.
        List<(string, string)> own = [("application_name", parts.ApplicationName ??= "fleetmanager")];
        if (parts.SearchPath is { Length: > 0 } path)
        {
            own.Add(("search_path", path));
            parts.Remove("Search Path");
        }

        adjust(parts);
        return new SessionProfile(parts.ConnectionString, [.. Always, .. own, .. settings]);
    }
}
