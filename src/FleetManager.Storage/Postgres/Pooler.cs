using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>Recognises a pooler such as PgBouncer between us and the server. It sets nothing in any session.</summary>
internal static class Pooler
{
    private const int Rounds = 4;

    /// <summary>A pooler greets its client before it has chosen a server process, so it makes up an id.</summary>
    public static bool IsBetween(NpgsqlConnection connection) => connection.ProcessID != ProcessOf(connection);

    /// <summary>
    /// In session mode each open connection keeps a server process to itself. In any other, two share one if the pooler
    /// takes the last that was used, and one gets several if it takes them in turn.
    /// </summary>
    public static bool KeepsSessions(NpgsqlConnection one, NpgsqlConnection other)
    {
        var (first, second) = (ProcessOf(one), ProcessOf(other));
        return first != second && Enumerable.Range(0, Rounds).All(
            _ => ProcessOf(other) == second && ProcessOf(one) == first && ProcessOf(one) == first);
    }

    private static int ProcessOf(NpgsqlConnection connection) =>
        connection.ExecuteScalar<int>("SELECT pg_backend_pid()", commandTimeout: connection.ConnectionTimeout);
}
