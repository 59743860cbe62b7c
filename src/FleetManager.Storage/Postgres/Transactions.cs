using System.Data.Common;
using Dapper;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>The two ways to commit where there may be a synchronous standby. On SQLite both are plain.</summary>
public static class Transactions
{
    /// <summary>An expression that makes its transaction commit as <see cref="CommitLocally"/> does.</summary>
    public const string Locally = "set_config('synchronous_commit', 'local', true)";

    /// <summary>Returns only if the commit is as safe as the server's settings demand.</summary>
    /// <exception cref="UnconfirmedCommitException">It is made, but not confirmed.</exception>
    public static void CommitConfirmed(this DbTransaction transaction)
    {
        using var watch = transaction.Connection is NpgsqlConnection server ? new CommitWatch(server) : null;
        transaction.Commit();
        watch?.ThrowIfUnconfirmed();
    }

    /// <summary>Waits for no standby. It is for what must go on while one is away, and a fail-over may undo.</summary>
    public static void CommitLocally(this DbTransaction transaction)
    {
        (transaction.Connection as NpgsqlConnection)?.Execute($"SELECT {Locally}");
        transaction.Commit();
    }
}
