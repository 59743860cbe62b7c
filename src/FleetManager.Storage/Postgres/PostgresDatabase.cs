using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>One fleet's tables on a PostgreSQL server. They all lie in the connection's current schema.</summary>
public sealed class PostgresDatabase : Database
{
    private const int OldestVersion = 14;

    private readonly PostgresPool _pool;
    private PostgresClaim? _claim;
    private StandbyWatch? _standby;
    private volatile bool _isHeldBack;

    private PostgresDatabase(PostgresAddress address)
    {
        _pool = new PostgresPool(address);
        Confirmations = new Confirmations(_pool);
        Journal = new PostgresStore(_pool, Confirmations, "journal");
        State = new PostgresStore(_pool, Confirmations, "state");
        History = new PostgresStore(_pool, Confirmations, "history");
    }

    public PostgresAddress Address => _pool.Address;

    public override PostgresStore Journal { get; }

    public override PostgresStore State { get; }

    public override PostgresStore History { get; }

    public Confirmations Confirmations { get; }

    public override bool IsHeldBack => _isHeldBack;

    /// <summary>What is wrong and what to do, while commits wait for a standby. It asks no server.</summary>
    public string? StandbyProblem => _standby?.Problem;

    /// <summary>The position of <c>history.restored</c>, if opening it found a restored dump.</summary>
    internal long? RenewedAt { get; private set; }

    /// <summary>Takes the database, and creates or upgrades its tables. A restored dump is renewed.</summary>
    /// <param name="shared">
    /// For a node of a cluster: it keeps out only a process that wants the database alone, and leaves an upgrade to
    /// <see cref="TryUpgrade"/>.
    /// </param>
    /// <exception cref="StorageException">It is in use, out of reach, foreign, or from a newer release.</exception>
    public static PostgresDatabase Open(PostgresAddress address, bool shared = false) =>
        Reach(address, (database, connection) =>
        {
            database._claim = new PostgresClaim(database._pool, shared);
            StandbyWatch.EndWaitingSessions(connection, patienceMs: 1000);
            database._isHeldBack = shared
                && PostgresMigrations.IsUpToDate(connection, address) is false
                && !PostgresRenewal.HasMoved(connection);
            if (!database._isHeldBack)
            {
                PostgresMigrations.Apply(connection, address);
                database.RenewedAt =
                    PostgresRenewal.Run(connection, database.Journal, TimeProvider.System, isForced: false);
            }

            database._standby = new StandbyWatch(database._pool, database.Confirmations);
        });

    /// <summary>For the jobs that need the line stopped, and must not create a database.</summary>
    /// <exception cref="StorageException">There is none, or it cannot be opened.</exception>
    public static PostgresDatabase OpenExisting(PostgresAddress address)
    {
        Reach(address, (_, connection) => IsUpToDate(connection, address)).Dispose();
        return Open(address);
    }

    /// <summary>For an onlooker: it takes no lock and changes nothing.</summary>
    /// <exception cref="StorageException">There is none, or it is out of reach or from another release.</exception>
    public static PostgresDatabase Inspect(PostgresAddress address) => Reach(address, (_, connection) =>
    {
        if (!IsUpToDate(connection, address) || PostgresMigrations.AwaitsRebuild(connection, "history"))
        {
            throw new StorageException($"{address} is from an older release. Start 'fleetmanager run' first.");
        }
    });

    /// <summary>Ends <see cref="IsHeldBack"/>, if the last node of an older release has gone.</summary>
    /// <returns>Null, or else why the attempt has failed. It may be repeated.</returns>
    public string? TryUpgrade()
    {
        try
        {
            using var connection = _isHeldBack ? _pool.Open() : null;
            _isHeldBack = connection is not null && !PostgresMigrations.TryApply(connection, Address);
            return null;
        }
        catch (Exception e) when (PostgresFailure.Is(e))
        {
            return e is PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable }
                ? "another program keeps a query or a transaction open on its tables"
                : e.Message.TrimEnd('.');
        }
    }

    /// <inheritdoc cref="PostgresStore.Open"/>
    public NpgsqlConnection OpenConnection(bool pooled = true) => State.Open(pooled);

    public override void Dispose()
    {
        _standby?.Dispose();
        _pool.Dispose();
        _claim?.Dispose();
    }

    private static PostgresDatabase Reach(PostgresAddress address, Action<PostgresDatabase, NpgsqlConnection> prepare)
    {
        var database = new PostgresDatabase(address);
        try
        {
            using var connection = database._pool.OpenUnpooled();
            if (FindProblem(connection) is { } problem)
            {
                throw new StorageException($"{address} cannot be used: {problem}");
            }

            prepare(database, connection);
            return database;
        }
        catch (NpgsqlException e)
        {
            database.Dispose();
            var remedy = e.SqlState switch
            {
                PostgresErrorCodes.InsufficientPrivilege => " Make the user the owner of the database or the schema.",
                PostgresErrorCodes.DuplicateTable => " Choose an empty database, or another Search Path.",
                _ => "",
            };
            throw new StorageException($"Cannot open {address}: {PostgresFailure.Describe(e)}.{remedy}", e);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private static bool IsUpToDate(NpgsqlConnection connection, PostgresAddress address) =>
        PostgresMigrations.IsUpToDate(connection, address) ?? throw new StorageException(
            $"There is no history in {address}. Check --config, or start 'fleetmanager run' first.");

    private static string? FindProblem(NpgsqlConnection connection) =>
        connection.QuerySingle<(string? Schema, string Encoding)>(
            "SELECT current_schema()::text, current_setting('server_encoding')") switch
        {
            _ when connection.PostgreSqlVersion.Major < OldestVersion =>
                $"the server has version {connection.PostgreSqlVersion}, and {OldestVersion} or later is needed.",
            { Encoding: not "UTF8" and var encoding } =>
                $"its encoding is {encoding}. Create one with 'createdb --encoding UTF8 --template template0'.",
            { Schema: null } => "the Search Path names no schema that the user may use. Create one with CREATE SCHEMA.",
            _ => null,
        };
}
