using System.Data.Common;
using Dapper;
using FleetManager.Storage.Sql;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace FleetManager.Storage.Continuity;

/// <summary>
/// A record that a journal is known to have held. A journal cannot tell by itself that it is an older copy, so the
/// history and the state each keep one of these.
/// </summary>
public sealed record JournalMark
{
    /// <summary>The journal's identity.</summary>
    public required string Journal { get; init; }

    /// <summary>0 for a journal that had no record yet.</summary>
    public long Ordering { get; init; }

    /// <summary>The record's time, which tells it from another at that ordering. Release 1.0 noted none.</summary>
    public long? Batch { get; init; }

    public static JournalMark? InHistory(Store history) => Read(history, "projection");

    public static JournalMark? InState(Store state) => Read(state, "journal_mark");

    public bool IsIn(JournalReader journal) => Journal == journal.Identity && (Ordering == 0
        || (journal.BatchAt(Ordering) is { Microseconds: var batch } && (Batch ?? batch) == batch));

    /// <summary>It never moves back, whichever node of a cluster writes it.</summary>
    internal void StoreIn(Store state)
    {
        using var connection = state.Open();
        connection.Execute(
            """
            INSERT INTO journal_mark (journal, ordering, batch) VALUES (@Journal, @Ordering, @Batch)
            ON CONFLICT (journal) DO UPDATE SET ordering = excluded.ordering, batch = excluded.batch
            WHERE excluded.ordering > journal_mark.ordering
            """,
            this);
    }

    /// <summary>Changes nothing. A store that is missing, damaged or too old to have a mark bears no witness.</summary>
    private static JournalMark? Read(Store store, string table)
    {
        try
        {
            using var connection = store.HasGone ? null : store.ForOnlooker().Open();
            var mark = connection?.QueryFirstOrDefault<JournalMark>($"SELECT * FROM {table}");
            return mark?.Journal is null ? null : mark;
        }
        catch (DbException e) when (e is SqliteException or PostgresException
        {
            SqlState: PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.DataCorrupted,
        })
        {
            return null;
        }
    }
}
