using System.Data.Common;
using Dapper;
using FleetManager.Storage;
using FleetManager.Storage.Care;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Care;

/// <summary>
/// What came of checking a database. That takes no lock and changes nothing, so the line may run.
/// </summary>
/// <param name="Rows">How many of the history's rows were compared with a fresh projection.</param>
public sealed record Verification(long Records, long Events, long Rows, IReadOnlyList<Finding> Findings)
{
    public bool Ok => Findings.Count == 0;

    /// <exception cref="StorageException">There is no journal, or it is foreign or from a newer release.</exception>
    public static Verification Run(DatabaseAddress address, Meter meter) => address is PostgresAddress server
        ? Run(server, meter)
        : Run(new DatabaseFiles(((SqliteAddress)address).Path), meter);

    /// <inheritdoc cref="Run(DatabaseAddress, Meter)"/>
    public static Verification Run(DatabaseFiles files, Meter meter)
    {
        files.RequireJournal();
        var journal = JournalCheck.Run(files.Journal, meter);
        var state = Check(files.State, meter);

        var comparison = new HistoryComparison(meter);
        var history = IsMeasure(journal)
            ? Check(files.History, meter, stored => Compare(files, stored, comparison, meter))
            : Check(files.History, meter);
        return new Verification(
            journal.Records, journal.Events, comparison.Rows, [.. journal.Findings, .. state, .. history]);
    }

    private static Verification Run(PostgresAddress address, Meter meter)
    {
        using var database = PostgresDatabase.Inspect(address);
        var journal = JournalCheck.Run(database.Journal, meter);
        using var stored = database.OpenConnection(pooled: false);
        var changed = new[] { database.State, database.History }.Where(store => !store.IsIntact(stored)).ToList();

        var comparison = new HistoryComparison(meter);
        var history = IsMeasure(journal) && !changed.Contains(database.History)
            ? Compare(database.Journal, stored, meter, expected =>
                comparison.CompareRows(stored, expected, TableCopy.TablesOf(expected)))
            : [];
        var shapes = changed.Select(store => new Finding(store.Schema, "Its tables or indexes have been changed."));
        return new Verification(
            journal.Records, journal.Events, comparison.Rows, [.. journal.Findings, .. shapes, .. history]);
    }

    /// <summary>A damaged journal is no measure for the history. Snapshots play no part in that.</summary>
    private static bool IsMeasure(JournalReport journal) =>
        journal.Findings.All(finding => finding.Table == JournalCheck.SnapshotTable);

    private static IReadOnlyList<Finding> Check(
        SqliteFile file, Meter meter, Func<SqliteConnection, IEnumerable<Finding>>? content = null)
    {
        try
        {
            return FileCheck.Run(file, meter, content);
        }
        catch (StorageException e)
        {
            return [new Finding(file.Schema, e.Message)];
        }
    }

    private static List<Finding> Compare(
        DatabaseFiles files, SqliteConnection stored, HistoryComparison comparison, Meter meter) =>
        files.History.IsUpToDate(stored)
            ? Compare(files.Journal, stored, meter, expected => comparison.Run(stored, expected))
            : [new Finding(files.History.Schema, "It was built by an older release.")];

    private static List<Finding> Compare(
        Store journal, DbConnection stored, Meter meter, Func<SqliteConnection, IEnumerable<Finding>> compareWith)
    {
        // A reader keeps a running line from trimming its log, so the bulk is done before the transaction begins.
        using var fresh = new ScratchHistory();
        HistoryBuilder.Build(journal, fresh.File, meter, "Projecting the journal afresh", OrderingOf(stored));
        stored.Execute(stored is SqliteConnection ? "BEGIN DEFERRED" : "BEGIN ISOLATION LEVEL REPEATABLE READ");
        var quiet = new Meter((_, _) => { }, meter.Cancel);
        HistoryBuilder.Build(journal, fresh.File, quiet, step: "", OrderingOf(stored));
        using var expected = fresh.File.ReadOnly().Open();
        return [.. compareWith(expected)];
    }

    private static long OrderingOf(DbConnection history) =>
        history.ExecuteScalar<long>("SELECT coalesce(max(ordering), 0) FROM projection");
}
