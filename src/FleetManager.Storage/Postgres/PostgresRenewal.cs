using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Copying;
using Npgsql;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// Readies a journal that the server's own tools have restored to go on, as <see cref="JournalRenewal"/> does a file.
/// </summary>
internal static class PostgresRenewal
{
    /// <summary>
    /// Renews the journal if it has moved. Its <em>home</em> is made of the ids of the server, the database and the
    /// table, so a restored dump has a new one. A restored copy of the server's files keeps the old one.
    /// </summary>
    /// <param name="isForced">Renews it although its home is the same.</param>
    /// <returns>The position of <c>history.restored</c>, or null if there was no call for one.</returns>
    public static long? Run(NpgsqlConnection connection, PostgresStore journal, TimeProvider time, bool isForced)
    {
        using var transaction = connection.BeginTransaction();
        PostgresMigrations.TakeTurn(connection);
        var home = HomeOf(connection);
        var position = isForced || HasMoved(connection) ? Renew(connection, journal, time) : null;
        connection.Execute("UPDATE journal_identity SET home = @home WHERE home IS DISTINCT FROM @home", new { home });
        transaction.CommitConfirmed();
        return position;
    }

    public static bool HasMoved(NpgsqlConnection connection) =>
        connection.ExecuteScalar<string>("SELECT home FROM journal_identity") is { } home && home != HomeOf(connection);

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
        const string Marks = "SELECT journal, ordering, batch FROM projection UNION SELECT * FROM journal_mark";
        using var reader = new JournalReader(journal);
        var (last, lastWrittenAt) = (reader.LastOrdering, reader.LastWrittenAt);
        var drawn = connection.ExecuteScalar<long>($"SELECT nextval({Orderings})");
        var marks = connection.Query<JournalMark>(Marks).ToList();
        var used = marks.Select(mark => mark.Ordering).Append(last).Append(drawn).Max();
        var ordering = JournalRenewal.FirstOrderingAbove(used, time);
        connection.Execute($"SELECT setval({Orderings}, @ordering)", new { ordering });
        if (!marks.All(mark => mark.IsIn(reader)))
        {
            DistrustAllButTheJournal(connection, reader.Identity);
        }

        // A history that was saved in the same instant as the journal need not be built anew.
        connection.Execute(
            """
            UPDATE projection SET journal = @id WHERE journal = @Identity;
            UPDATE journal_identity SET id = @id;
            DELETE FROM journal_mark;
            """,
            new { id = $"{Guid.NewGuid():N}", reader.Identity });
        if (lastWrittenAt is not { } writtenAt)
        {
            return null;
        }

        // RunLog.ResumeClock would read on another connection, and so find the watermarks that were just deleted.
        var watermark = Instant.OrNull(connection.ExecuteScalar<long?>("SELECT max(watermark) FROM runs"));
        var savedAt = Instant.Max(writtenAt, watermark ?? writtenAt);
        var now = new EventClock(time, savedAt).Read().At;
        JournalRenewal.Append(connection, ordering, new HistoryRestored(now, savedAt, Position.LastOf(last)));
        return Position.Of(ordering, 0);
    }

    /// <summary>
    /// The journal is older than the tables beside it. Their watermarks would vouch for a time of which it knows
    /// nothing, and the history, which holds more than it can give, is set aside at the next start.
    /// </summary>
    private static void DistrustAllButTheJournal(NpgsqlConnection connection, string identity)
    {
        connection.Execute(
            "DELETE FROM runs; UPDATE projection SET journal = @identity, ordering = 0, is_outdated = 1",
            new { identity });
        JournalRenewal.DropSnapshotsOfLostRecords(connection);
    }
}
