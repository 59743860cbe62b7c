using FleetManager.Storage.Postgres;
using LinqToDB.Data;
using LinqToDB.Interceptors;

namespace FleetManager.Actors.Journal;

/// <summary>
/// Fails each transaction of the plugin that a fail-over could undo, so that the writer stops and its owner keeps the
/// batch. That is a write whose wait for the standby was cancelled, or a read that may have found one, by which a
/// recovery would take its batch as stored. The plugin closes a connection after one transaction, and then answers.
/// </summary>
internal sealed class ConfirmingInterceptor(ConfirmedConnections connections) : DataContextInterceptor
{
    public override Task OnClosingAsync(DataContextEventData eventData)
    {
        var context = (DataConnection)eventData.Context;
        var hasWritten = context.LastQuery?.StartsWith("INSERT", StringComparison.Ordinal) is true;
        return connections.ConfirmAsync(context.TryGetDbConnection(), hasWritten);
    }

    public override void OnClosing(DataContextEventData eventData) =>
        OnClosingAsync(eventData).GetAwaiter().GetResult();
}
