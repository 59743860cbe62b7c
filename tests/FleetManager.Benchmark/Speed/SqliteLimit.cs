using System.Diagnostics;
using Dapper;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Benchmark.Speed;

/// <summary>What no program could beat with our tables: their rows go from one history straight into another.</summary>
internal static class SqliteLimit
{
    /// <returns>Events a second, at two for each visit.</returns>
    public static double Measure(SqliteFile history)
    {
        var copy = new SqliteFile(history.Path + ".copy", history.Schema, history.Synced);
        copy.Migrate();
        using var connection = copy.Open(pooled: false);
        connection.Execute("PRAGMA cache_size = -131072; ATTACH @Path AS source", new { history.Path });

        // Without a WHERE, SQLite would copy the indexes ready sorted.
        var clock = Stopwatch.StartNew();
        var visits = connection.Execute("INSERT INTO main.visit SELECT * FROM source.visit WHERE id > 0");
        return 2 * visits / clock.Elapsed.TotalSeconds;
    }
}
