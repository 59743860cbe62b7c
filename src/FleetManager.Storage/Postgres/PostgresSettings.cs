using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>The connection strings that derive from the user's. A process has 20 connections at most.</summary>
internal sealed class PostgresSettings(PostgresAddress address)
{
    /// <summary>The rest of the pool is for the projection, the state, and reads of the journal.</summary>
    public const int MostReaders = 8;

    /// <summary>The server gives up on a client that has vanished after about 10 s, and frees its locks.</summary>
    private static readonly string[] Always =
    [
        "synchronous_commit=on",
        @"default_transaction_isolation=read\ committed",
        "tcp_keepalives_idle=4",
        "tcp_keepalives_interval=2",
        "tcp_keepalives_count=3",
        "jit=off",
    ];

    /// <summary>
    /// Our queries are written for indexes and nested loops in a given order. These hold the planner to that, also with
    /// a plan that it made while a table was still small.
    /// </summary>
    private static readonly string[] Plans =
    [
        "enable_seqscan=off", "enable_bitmapscan=off", "enable_hashjoin=off", "enable_mergejoin=off",
        "enable_material=off", "join_collapse_limit=1", "max_parallel_workers_per_gather=0",
    ];

    public string Pooled => Derive(
        [.. Plans, "lock_timeout=5s", "idle_in_transaction_session_timeout=30s"],
        parts => (parts.MaxPoolSize, parts.MaxAutoPrepare, parts.AutoPrepareMinUsages) = (MostReaders + 5, 128, 2));

    /// <summary>A process that freezes within a write must not keep the others from the journal for long.</summary>
    public string Journal => Derive(
        ["lock_timeout=5s", "idle_in_transaction_session_timeout=3s", "enable_seqscan=off"],
        parts => (parts.MaxPoolSize, parts.MaxAutoPrepare, parts.CommandTimeout) = (6, 32, 15));

    public string Unpooled => Derive([], parts => parts.Pooling = false);

    private string Derive(string[] options, Action<NpgsqlConnectionStringBuilder> adjust)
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
        parts.ApplicationName ??= "fleetmanager";
        parts.Options = $"{parts.Options} -c {string.Join(" -c ", [.. Always, .. options])}".TrimStart();
        parts.Timeout = parts.ShouldSerialize("Timeout") && parts.Timeout > 0 ? parts.Timeout : 5;
        parts.CommandTimeout = parts.CommandTimeout > 0 ? parts.CommandTimeout : 30;
        if (!parts.ShouldSerialize("GSS Encryption Mode"))
        {
            // Merely trying it complains on standard error, wherever Kerberos is not installed.
            parts.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        adjust(parts);
        return parts.ConnectionString;
    }
}
