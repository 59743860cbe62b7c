using Dapper;
using FleetManager.Benchmark;
using FleetManager.Storage;
using Npgsql;

namespace FleetManager.Tests.Support;

public enum Provider
{
    Sqlite,
    Postgres,
}

/// <summary>Empty databases. Those on PostgreSQL are schemas on one server, which ends with the run of tests.</summary>
internal static class TestDatabase
{
    private static readonly Lazy<PostgresServer> Server =
        new(() => new("fsync = off", "full_page_writes = off", "max_connections = 300", "wal_level = logical"));

    private static readonly Lazy<string> Shared = new(() => Server.Value.CreateDatabase());

    private static int _schemas;

    public static DatabaseAddress Create(Provider provider, Scratch scratch) =>
        provider == Provider.Postgres ? OnPostgres() : new SqliteAddress(scratch.PathOf("fleet.db"));

    public static PostgresAddress OnPostgres()
    {
        var schema = $"test{Interlocked.Increment(ref _schemas)}";
        using var connection = new NpgsqlConnection(Shared.Value);
        connection.Execute($"CREATE SCHEMA {schema}");
        return new PostgresAddress($"{Shared.Value};Search Path={schema}");
    }

    /// <summary>A whole database, for a test that changes its settings.</summary>
    public static PostgresAddress WholeOnPostgres() => new(Server.Value.CreateDatabase());

    /// <summary>As for a data warehouse. It needs a whole database.</summary>
    public static void PublishAllTables(PostgresAddress address) =>
        Server.Value.Administer("CREATE PUBLICATION everything FOR ALL TABLES", address.ConnectionString);

    /// <summary>As another program would, with none of our settings.</summary>
    public static NpgsqlConnection Connect(this PostgresAddress address)
    {
        var connection = new NpgsqlConnection($"{address.ConnectionString};Pooling=false");
        connection.Open();
        return connection;
    }
}
