using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// Tells whether an older release still works on the schema, which must then stay as it is. No table could say so
/// before its own migration. So each process holds a lock whose key counts the migrations that it knows, and one that
/// uses the database without such a lock, or with a lower one, is older.
/// </summary>
internal static class OlderRelease
{
    private static int OwnKey => AdvisoryLocks.FirstOfReleases + PostgresMigrations.Count;

    /// <summary>Takes the lock of this release, on the session that is about to claim the database.</summary>
    public static void DeclareOwn(NpgsqlConnection connection) =>
        connection.Execute($"SELECT pg_advisory_lock_shared({AdvisoryLocks.Schema}, {OwnKey})");

    /// <summary>A member that has lost the database has no locks, and counts until it is back or put out.</summary>
    public static bool IsRunning(NpgsqlConnection connection) => connection.ExecuteScalar<bool>(
        $"""
        WITH held AS (
            SELECT pid, classid::int AS schema, objid::int AS key FROM pg_locks
            WHERE locktype = 'advisory' AND objsubid = 2 AND granted
                AND database = (SELECT oid FROM pg_database WHERE datname = current_database())),
        recent AS (SELECT pid FROM held WHERE schema = {AdvisoryLocks.Schema} AND key >= {OwnKey})
        SELECT
            EXISTS (
                SELECT FROM held WHERE (schema, key) = ({AdvisoryLocks.Use}) AND pid NOT IN (SELECT pid FROM recent))
            OR EXISTS (
                SELECT FROM nodes WHERE is_member AND NOT EXISTS (
                    SELECT FROM pg_stat_activity JOIN recent USING (pid)
                    WHERE application_name = 'fleetmanager run ' || run))
        """);
}
