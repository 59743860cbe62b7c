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
    /// <summary>Some questions about a schema read its database's whole catalogue, so that is kept small.</summary>
    private const int SchemasPerDatabase = 6;

    private static readonly Lazy<PostgresServer> Server = new(() => new(
        "fsync = off", "full_page_writes = off", "autovacuum = off", "max_connections = 300", "wal_level = logical"));

    private static readonly Queue<PostgresAddress> Unused = [];

    private static int _schemas;

    public static DatabaseAddress Create(Provider provider, Scratch scratch) =>
        provider == Provider.Postgres ? OnPostgres() : new SqliteAddress(scratch.PathOf("fleet.db"));

    public static PostgresAddress OnPostgres()
    {
        lock (Unused)
        {
            if (Unused.Count == 0)
            {
                InOneDatabase(SchemasPerDatabase).ForEach(Unused.Enqueue);
            }

            return Unused.Dequeue();
        }
    }

    /// <summary>Schemas that are sure to be neighbours.</summary>
    public static List<PostgresAddress> InOneDatabase(int count)
    {
        var database = WholeOnPostgres();
        var schemas = Enumerable.Range(0, count).Select(_ => $"test{Interlocked.Increment(ref _schemas)}").ToList();
        using var connection = database.Connect();
        connection.Execute(string.Join("; ", schemas.Select(schema => $"CREATE SCHEMA {schema}")));
        return schemas.ConvertAll(schema => new PostgresAddress($"{database.ConnectionString};Search Path={schema}"));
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
