using Npgsql;

namespace FleetManager.Storage;

/// <summary>Where a fleet's database is. Its text is for people, and holds no secret.</summary>
public abstract record DatabaseAddress;

/// <param name="Path">The absolute path of the journal.</param>
public sealed record SqliteAddress(string Path) : DatabaseAddress
{
    public override string ToString() => Path;
}

/// <param name="ConnectionString">In Npgsql's form. It may hold a password.</param>
public sealed record PostgresAddress(string ConnectionString) : DatabaseAddress
{
    public override string ToString()
    {
        var parts = new NpgsqlConnectionStringBuilder(ConnectionString);
        var port = parts.Port == NpgsqlConnection.DefaultPort ? "" : $":{parts.Port}";
        var schema = parts.SearchPath is { } path ? $" (schema {path})" : "";
        return $"postgresql://{parts.Host}{port}/{parts.Database}{schema}";
    }
}
