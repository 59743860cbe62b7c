using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>Connections for Akka's plugin, each of which can be held to what a standby has confirmed.</summary>
public sealed class ConfirmedConnections(PostgresStore journal)
{
    private readonly ConditionalWeakTable<DbConnection, CommitWatch> _watches = [];

    /// <inheritdoc cref="PostgresStore.CreatePluginConnection"/>
    public DbConnection Create()
    {
        var connection = journal.CreatePluginConnection();
        _watches.Add(connection, new CommitWatch((NpgsqlConnection)connection));
        return connection;
    }

    /// <summary>Completes once no fail-over can undo what the connection has written or read.</summary>
    /// <exception cref="DbException">That is not confirmed. The connection has been closed.</exception>
    public async Task ConfirmAsync(DbConnection? used, bool hasWritten)
    {
        // One that is broken has failed already.
        if (used is not NpgsqlConnection { State: ConnectionState.Open } connection)
        {
            return;
        }

        try
        {
            if (hasWritten && _watches.TryGetValue(connection, out var write))
            {
                journal.Confirmations.ThrowIfUnconfirmed(write);
            }
            else
            {
                await journal.Confirmations.ConfirmJournalAsync(connection);
            }
        }
        catch
        {
            // Akka's plugin will not get to close it, because of this exception.
            await connection.DisposeAsync();
            throw;
        }
    }
}
