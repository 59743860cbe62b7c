using Dapper;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Postgres;

namespace FleetManager.Cluster.Placement;

/// <summary>The table <c>links</c>, as one run of one node uses it.</summary>
internal sealed class LinkClaims(PostgresDatabase database, RunId run)
{
    /// <summary>While the database is held back it has no such table, and every claim is granted.</summary>
    public bool AreStored => !database.IsHeldBack;

    /// <summary>Claims those of the links that no other run has, and gives up all others.</summary>
    /// <returns>The links that this run has now; null if the database has not said.</returns>
    public HashSet<string>? TryKeep(string[] links)
    {
        try
        {
            using var connection = database.OpenConnection();
            return
            [
                .. connection.Query<string>(
                    """
                    DELETE FROM links WHERE run = @run AND link NOT IN (SELECT unnest(@links));
                    INSERT INTO links SELECT unnest(@links), @run ORDER BY 1 ON CONFLICT DO NOTHING;
                    SELECT link FROM links WHERE run = @run
                    """,
                    new { run = run.Value, links }),
            ];
        }
        catch (Exception e) when (PostgresFailure.Is(e))
        {
            // The journal meets the same failures, and reports them.
            return null;
        }
    }
}
