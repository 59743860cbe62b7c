using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Storage.Care;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// Readies a journal that the server's own tools have restored to go on, as <see cref="JournalRenewal"/> does a file.
/// </summary>
internal static class PostgresRenewal
{
    /// <summary>A restored dump is known by its new home. A restored copy of the server's files has the old.</summary>
    /// <param name="isForced">Renews it although its home is the same.</param>
    /// <returns>The position of <c>history.restored</c>, or null if there was no call for one.</returns>
    public static long? Run(NpgsqlConnection connection, PostgresStore journal, TimeProvider time, bool isForced)
    {
        using var transaction = connection.BeginTransaction();
        PostgresMigrations.TakeTurn(connection);
        var home = HomeOf(connection);
        var former = connection.ExecuteScalar<string>("SELECT home FROM journal_identity");
        var position = isForced || (former ?? home) != home ? Renew(connection, journal, time) : null;
        connection.Execute("UPDATE journal_identity SET home = @home WHERE home IS DISTINCT FROM @home", new { home });
        transaction.Commit();
        return position;
    }

    /// <summary>A hosted server may keep its identifier to itself.</summary>
    private static string? HomeOf(NpgsqlConnection connection)
    {
        var server = connection.ExecuteScalar<bool>("SELECT has_function_privilege('pg_control_system()', 'EXECUTE')")
            ? "(SELECT system_identifier FROM pg_control_system())"
            : "0";
        return connection.ExecuteScalar<string>(
            $"""
            SELECT concat_ws('/', {server}, oid, 'journal'::regclass::oid)
            FROM pg_database WHERE datname = current_database()
            """);
    }

    private static long? Renew(NpgsqlConnection connection, PostgresStore journal, TimeProvider time)
    {
        const string Orderings = "pg_get_serial_sequence('journal', 'ordering')";
        using var reader = new JournalReader(journal);
        var (last, lastWrittenAt) = (reader.LastOrdering, reader.LastWrittenAt);
        var drawn = connection.ExecuteScalar<long>($"SELECT nextval({Orderings})");
        var ordering = JournalRenewal.FirstOrderingAbove(Math.Max(last, drawn), time);
        connection.Execute($"SELECT setval({Orderings}, @ordering)", new { ordering });

        // The history was saved in the same instant as the journal, so it need not be built anew.
        connection.Execute(
            """
            UPDATE projection SET journal = @id WHERE journal = @Identity;
            UPDATE journal_identity SET id = @id;
            """,
            new { id = $"{Guid.NewGuid():N}", reader.Identity });
        if (lastWrittenAt is not { } writtenAt)
        {
            return null;
        }

        var watermark = Instant.OrNull(connection.ExecuteScalar<long?>("SELECT max(watermark) FROM runs"));
        var savedAt = Instant.Max(writtenAt, watermark ?? writtenAt);
        var now = new EventClock(time, savedAt).Read().At;
        JournalRenewal.Append(connection, ordering, new HistoryRestored(now, savedAt, Position.LastOf(last)));
        return Position.Of(ordering, 0);
    }
}
