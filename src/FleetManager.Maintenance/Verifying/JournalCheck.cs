using System.Data.Common;
using Dapper;
using FleetManager.Storage;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Maintenance.Verifying;

/// <param name="Events">All that its records hold, including the few that are never published.</param>
/// <param name="RecordsWithoutChecksum">Those of release 1.0, in which a changed value cannot be seen.</param>
public sealed record JournalReport(
    long Records, long Events, long RecordsWithoutChecksum, IReadOnlyList<Finding> Findings)
{
    /// <summary>The sealed blocks from the first on, for as long as none is at fault, by their digests.</summary>
    public required IReadOnlyDictionary<string, Block> Blocks { get; init; }
}

/// <summary>Checks a journal's tables, and all that they hold as of one moment.</summary>
public static class JournalCheck
{
    private const string HasTriggers = """
        SELECT count(*) = 2 FROM pg_trigger
        WHERE tgrelid = 'journal'::regclass AND tgname IN ('take_turn', 'fence') AND tgenabled IN ('O', 'A')
        """;

    /// <exception cref="StorageException">The file is foreign, or from a newer release.</exception>
    public static JournalReport Run(SqliteFile journal, JobProgress progress)
    {
        var replay = new JournalReplay(journal, progress);
        return replay.Conclude(FileCheck.Run(journal, progress, connection =>
        {
            connection.Execute("BEGIN DEFERRED");
            return Check(connection, replay).Take(Finding.Limit);
        }));
    }

    public static JournalReport Run(PostgresStore journal, JobProgress progress)
    {
        var replay = new JournalReplay(journal, progress);
        using var connection = journal.Open(pooled: false);
        connection.Execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
        return replay.Conclude(
            journal.IsIntact(connection) && connection.ExecuteScalar<bool>(HasTriggers)
                ? [.. Check(connection, replay).Take(Finding.Limit)]
                : [new Finding("journal", "Its tables, its index or its triggers have been changed.")]);
    }

    /// <summary>A snapshot only saves time, so one that is wrong casts no doubt on the records.</summary>
    internal static bool IsOfSnapshot(this Finding finding) =>
        finding.Table is SnapshotRow.OfActors or SnapshotRow.OfSealing;

    private static IEnumerable<Finding> Check(DbConnection connection, JournalReplay replay)
    {
        if (connection.ExecuteScalar<long>("SELECT count(id) FROM journal_identity") != 1)
        {
            yield return new Finding("journal", "The table journal_identity does not hold exactly one row.");
        }

        if (connection is SqliteConnection && connection.ExecuteScalar<long?>(JournalReader.LostEnd) is { } last)
        {
            yield return new Finding("journal", $"Its last records are missing, up to ordering {last}.");
        }

        foreach (var finding in replay.Run(connection))
        {
            yield return finding;
        }
    }
}
