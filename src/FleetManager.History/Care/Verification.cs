using Dapper;
using FleetManager.Storage;
using FleetManager.Storage.Care;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Care;

/// <summary>
/// What came of checking all three files. That takes no lock and changes nothing, so the line may run.
/// </summary>
/// <param name="Rows">How many of the history's rows were compared with a fresh projection.</param>
public sealed record Verification(long Records, long Events, long Rows, IReadOnlyList<Finding> Findings)
{
    public bool Ok => Findings.Count == 0;

    /// <exception cref="StorageException">There is no journal, or it is foreign or from a newer release.</exception>
    public static Verification Run(DatabaseFiles files, Meter meter)
    {
        files.RequireJournal();
        var journal = JournalCheck.Run(files.Journal, meter);
        var state = Check(files.State, meter);

        // A damaged journal is no measure for the history. Snapshots play no part in that.
        var comparison = new HistoryComparison(meter);
        var history = journal.Findings.All(finding => finding.Table == JournalCheck.SnapshotTable)
            ? Check(files.History, meter, stored => Compare(files, stored, comparison, meter))
            : Check(files.History, meter);
        return new Verification(
            journal.Records, journal.Events, comparison.Rows, [.. journal.Findings, .. state, .. history]);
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
        if (!files.History.IsUpToDate(stored))
        {
            return [new Finding(files.History.Schema, "It was built by an older release.")];
        }

        var folder = Directory.CreateTempSubdirectory("fleetmanager-verify-");
        var fresh = files.In(folder.FullName).History;
        try
        {
            // A reader keeps a running line from trimming its log, so the bulk is done before the transaction begins.
            HistoryBuilder.Build(files.Journal, fresh, meter, "Projecting the journal afresh", OrderingOf(stored));
            stored.Execute("BEGIN DEFERRED");
            var quiet = new Meter((_, _) => { }, meter.Cancel);
            HistoryBuilder.Build(files.Journal, fresh, quiet, step: "", OrderingOf(stored));
            using var expected = fresh.ReadOnly().Open();
            return [.. comparison.Run(stored, expected)];
        }
        finally
        {
            fresh.CloseIdleConnections();
            folder.Delete(recursive: true);
        }
    }

    private static long OrderingOf(SqliteConnection history) =>
        history.ExecuteScalar<long>("SELECT coalesce(max(ordering), 0) FROM projection");
}
