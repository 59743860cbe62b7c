using System.Data.Common;
using Dapper;
using FleetManager.History.Projecting;
using FleetManager.Storage;
using FleetManager.Storage.Care;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Care;

/// <summary>
/// What came of checking a database. That takes no lock and changes nothing, so the line may run.
/// </summary>
/// <param name="Rows">How many of the history's rows were compared with a fresh projection.</param>
/// <param name="RecordsWithoutChecksum">Those of release 1.0, in which a changed value cannot be seen.</param>
public sealed record Verification(
    long Records, long Events, long Rows, long RecordsWithoutChecksum, IReadOnlyList<Finding> Findings)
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
        var ends = CheckEnds(files.Journal, files.State, files.History);
        return Of(files.Journal, journal, comparison, [.. ends, .. journal.Findings, .. state, .. history]);
    }

    private static Verification Run(PostgresAddress address, Meter meter)
    {
        using var database = PostgresDatabase.Inspect(address);
        var journal = JournalCheck.Run(database.Journal, meter);
        var ends = CheckEnds(database.Journal, database.State, database.History);
        using var stored = database.OpenConnection(pooled: false);
        var changed = new[] { database.State, database.History }.Where(store => !store.IsIntact(stored)).ToList();

        var comparison = new HistoryComparison(meter);
        var history = IsMeasure(journal) && !changed.Contains(database.History)
            ? Compare(database.Journal, stored, comparison, meter)
            : [];
        var shapes = changed.Select(store => new Finding(store.Schema, "Its tables or indexes have been changed."));
        return Of(database.Journal, journal, comparison, [.. ends, .. journal.Findings, .. shapes, .. history]);
    }

    private static Verification Of(Store store, JournalReport journal, HistoryComparison history, List<Finding> all) =>
        new(
            journal.Records,
            journal.Events,
            history.Rows,
            journal.RecordsWithoutChecksum,
            Advice.AddTo(all, store, journal));

    /// <summary>A damaged journal is no measure for the history. Snapshots play no part in that.</summary>
    private static bool IsMeasure(JournalReport journal) =>
        journal.Findings.All(finding => finding.Table == JournalCheck.SnapshotTable);

    private static Finding[] CheckEnds(Store journal, Store state, Store history)
    {
        try
        {
            return JournalContinuity.Check(journal, state, history) is { } finding ? [finding] : [];
        }
        catch (Exception e) when (e is SqliteException or StorageException { IsDamageOfJournal: true })
        {
            // The check of the journal itself names that.
            return [];
        }
    }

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
        DatabaseFiles files, SqliteConnection stored, HistoryComparison comparison, Meter meter)
    {
        if (files.History.IsUpToDate(stored))
        {
            return Compare(files.Journal, stored, comparison, meter);
        }

        // That of an older release is judged as the next start would have it.
        using var upgraded = new ScratchHistory();
        PageCopy.Run(files.History, upgraded.File, meter);
        upgraded.File.Migrate();
        using var copy = upgraded.File.Open(pooled: false);
        return Compare(files.Journal, copy, comparison, meter);
    }

    private static List<Finding> Compare(Store journal, DbConnection stored, HistoryComparison comparison, Meter meter)
    {
        using var fresh = new ScratchHistory();
        try
        {
            // A reader keeps a running line from trimming its log, so the bulk is done before the transaction begins.
            fresh.Build(journal, meter, "Projecting the journal afresh", OrderingOf(stored));
            stored.Execute(stored is SqliteConnection ? "BEGIN DEFERRED" : "BEGIN ISOLATION LEVEL REPEATABLE READ");
            fresh.Build(journal, meter.Muted(), step: "", OrderingOf(stored));

            // A history that waits to be built anew by this release's rules is not at fault for differing from them.
            var isOutdated = stored.ExecuteScalar<bool>("SELECT count(*) > 0 FROM projection WHERE is_outdated = 1");
            var findings = isOutdated ? [] : comparison.Run(stored, fresh.File);
            stored.Execute("COMMIT");

            // The history stops short of an event that cannot be applied.
            fresh.Build(journal, meter.Muted(), step: "");
            return findings;
        }
        catch (StorageException e) when (e.InnerException is EventException unusable)
        {
            return [new Finding("journal", unusable.Message) { Remedy = EventException.Remedy }];
        }
    }

    private static long OrderingOf(DbConnection history) =>
        history.ExecuteScalar<long>("SELECT coalesce(max(ordering), 0) FROM projection");
}
