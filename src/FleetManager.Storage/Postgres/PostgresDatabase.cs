using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>One fleet's tables on a PostgreSQL server. They all lie in the connection's current schema.</summary>
public sealed class PostgresDatabase : Database
{
    private const int OldestVersion = 14;

    private readonly PostgresPool _pool;
    private PostgresClaim? _claim;

    private PostgresDatabase(PostgresAddress address)
    {
        _pool = new PostgresPool(address);
        Journal = new PostgresStore(_pool, "journal");
        State = new PostgresStore(_pool, "state");
        History = new PostgresStore(_pool, "history");
    }

    public PostgresAddress Address => _pool.Address;

    public override PostgresStore Journal { get; }

    public override PostgresStore State { get; }

    public override PostgresStore History { get; }

    /// <summary>Takes the database, and creates or upgrades its tables.</summary>
    /// <param name="shared">For a node of a cluster: it keeps out only a process that wants the database alone.</param>
    /// <exception cref="StorageException">It is in use, out of reach, foreign, or from a newer release.</exception>
    public static PostgresDatabase Open(PostgresAddress address, bool shared = false) =>
        Reach(address, (database, connection) =>
        {
            database._claim = new PostgresClaim(database._pool, shared);
            using var transaction = connection.BeginTransaction();
            PostgresMigrations.Apply(connection, address);
            transaction.Commit();
        });

    /// <inheritdoc cref="PostgresStore.Open"/>
    public NpgsqlConnection OpenConnection(bool pooled = true) => State.Open(pooled);

    public override void Dispose()
    {
        using var plugin = new NpgsqlConnection(Journal.PluginConnectionString);
        NpgsqlConnection.ClearPool(plugin);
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
            throw new StorageException($"Cannot open {address}: {PostgresPool.Describe(e)}.{remedy}", e);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private static string? FindProblem(NpgsqlConnection connection) =>
        connection.QuerySingle<(string? Schema, string Encoding, bool IsStandby)>(
            "SELECT current_schema()::text, current_setting('server_encoding'), pg_is_in_recovery()") switch
        {
            _ when connection.PostgreSqlVersion.Major < OldestVersion =>
                $"the server has version {connection.PostgreSqlVersion}, and {OldestVersion} or later is needed.",
            { IsStandby: true } => "the server is a standby. Name the primary.",
            { Encoding: not "UTF8" and var encoding } =>
                $"its encoding is {encoding}. Create one with 'createdb --encoding UTF8 --template template0'.",
            { Schema: null } => "the Search Path names no schema that the user may use. Create one with CREATE SCHEMA.",
            _ => null,
        };
}
