using System.Data;
using System.Runtime.CompilerServices;
using FleetManager.Storage.Postgres;
using LinqToDB.Data;
using LinqToDB.Interceptors;
using Npgsql;

namespace FleetManager.Actors.Journal;

/// <summary>
/// Fails each transaction of the plugin that a fail-over could undo, so that the writer stops and its owner keeps the
/// batch. That is a write whose wait for the standby was cancelled, or a read that may have found one, by which a
/// recovery would take its batch as stored. The plugin closes a connection after one transaction, and then answers.
/// </summary>
internal sealed class ConfirmingInterceptor(PostgresStore journal) : DataContextInterceptor
{
    private readonly ConditionalWeakTable<NpgsqlConnection, CommitWatch> _watches = [];

    public NpgsqlConnection CreateConnection()
    {
        var connection = journal.CreatePluginConnection();
        _watches.Add(connection, new CommitWatch(connection));
        return connection;
    }

    public override async Task OnClosingAsync(DataContextEventData eventData)
    {
        // One that is broken has failed already.
        var context = (DataConnection)eventData.Context;
        if (context.TryGetDbConnection() is not NpgsqlConnection { State: ConnectionState.Open } connection)
        {
            return;
        }

        try
        {
            if (context.LastQuery?.StartsWith("INSERT", StringComparison.Ordinal) is true
                && _watches.TryGetValue(connection, out var write))
            {
                write.ThrowIfUnconfirmed();
            }
            else
            {
                await journal.Confirmations.ConfirmJournalAsync(connection);
            }
        }
        catch
        {
            // The exception keeps its owner from closing it.
            await connection.DisposeAsync();
            throw;
        }
    }

    public override void OnClosing(DataContextEventData eventData) =>
        OnClosingAsync(eventData).GetAwaiter().GetResult();
}
