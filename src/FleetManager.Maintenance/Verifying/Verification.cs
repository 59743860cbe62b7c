using System.Data.Common;
using Dapper;
using FleetManager.History.Projecting;
using FleetManager.History.Projecting.Rebuilding;
using FleetManager.Storage;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace FleetManager.Maintenance.Verifying;

/// <summary>
/// What came of checking a database. That takes no lock and changes nothing, so the line may run.
/// </summary>
/// <param name="Rows">How many of the history's rows were compared with a fresh projection.</param>
/// <param name="RecordsWithoutChecksum">Those of release 1.0, in which a changed value cannot be seen.</param>
public sealed record Verification(
    long Records, long Events, long Rows, long RecordsWithoutChecksum, IReadOnlyList<Finding> Findings)
{
    public bool Ok => Findings.Count == 0;

    /// <summary>How many sealed blocks are sound, from the first on.</summary>
    public int Blocks => BlocksByDigest.Count;

    /// <summary>As far as the digest that was asked about or, with none, the last of those blocks.</summary>
    public SealedPart? Sealed { get; private init; }

    private IReadOnlyDictionary<string, Block> BlocksByDigest { get; init; } = new Dictionary<string, Block>();

    /// <summary>The same, and held to a digest that was published. It fails unless the blocks lead to that.</summary>
    /// <param name="digest">In lower-case hex.</param>
    public Verification Against(string digest)
    {
        var block = BlocksByDigest.GetValueOrDefault(digest);
        var finding = new Finding("journal", $"Its sealed blocks do not lead to the digest {digest}.")
        {
            Remedy = "Check that the digest is whole, and is this line's. If it is, what was sealed until then has "
                + "been changed or removed, or an earlier backup has been restored. Keep all backups.",
        };
        return this with
        {
            Sealed = SealedPart.UpTo(block),
            Findings = block is null ? [.. Findings, finding] : Findings,
        };
    }

    /// <exception cref="StorageException">There is no journal, or it is foreign or from a newer release.</exception>
    public static Verification Run(DatabaseAddress address, JobProgress progress) => address is PostgresAddress server
        ? Run(server, progress)
        : Run(new DatabaseFiles(((SqliteAddress)address).Path), progress);

    /// <inheritdoc cref="Run(DatabaseAddress, JobProgress)"/>
    public static Verification Run(DatabaseFiles files, JobProgress progress)
    {
        files.RequireJournal();
        var journal = JournalCheck.Run(files.Journal, progress);
        var state = Check(files.State, progress);

        var comparison = new HistoryComparison(progress);
        var history = IsMeasure(journal)
            ? Check(files.History, progress, stored => Compare(files, stored, comparison, progress))
            : Check(files.History, progress);
        var ends = CheckEnds(files.Journal, files.State, files.History);
        return Of(files.Journal, journal, comparison, [.. ends, .. journal.Findings, .. state, .. history]);
    }

    private static Verification Run(PostgresAddress address, JobProgress progress)
    {
        using var database = PostgresDatabase.Inspect(address);
        var journal = JournalCheck.Run(database.Journal, progress);
        var ends = CheckEnds(database.Journal, database.State, database.History);
        using var stored = database.OpenConnection(pooled: false);
        var changed = new[] { database.State, database.History }.Where(store => !store.IsIntact(stored)).ToList();

        var comparison = new HistoryComparison(progress);
        var history = IsMeasure(journal) && !changed.Contains(database.History)
            ? Compare(database.Journal, stored, comparison, progress)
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
            Advice.AddTo(all, store, journal))
        {
            BlocksByDigest = journal.Blocks,
            Sealed = SealedPart.UpTo(journal.Blocks.Values.MaxBy(block => block.LastOrdering)),
        };

    /// <summary>A damaged journal is no measure for the history. Snapshots play no part in that.</summary>
    private static bool IsMeasure(JournalReport journal) => journal.Findings.All(JournalCheck.IsOfSnapshot);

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
        SqliteFile file, JobProgress progress, Func<SqliteConnection, IEnumerable<Finding>>? content = null)
    {
        try
        {
            return FileCheck.Run(file, progress, content);
        }
        catch (StorageException e)
        {
            return [new Finding(file.Schema, e.Message)];
        }
    }

    private static List<Finding> Compare(
        DatabaseFiles files, SqliteConnection stored, HistoryComparison comparison, JobProgress progress) =>
        Compare(files.Journal, stored, comparison, progress, files.History.IsUpToDate(stored));

    /// <param name="isUpToDate">False for the history of an older release, which has only its views in common.</param>
    private static List<Finding> Compare(
        Store journal, DbConnection stored, HistoryComparison comparison, JobProgress progress, bool isUpToDate = true)
    {
        using var fresh = new ScratchHistory();
        try
        {
            // A reader keeps a running line from trimming its log, so the bulk is done before the transaction begins.
            fresh.Build(journal, progress, "Projecting the journal afresh", OrderingOf(stored));
            stored.Execute(stored is SqliteConnection ? "BEGIN DEFERRED" : "BEGIN ISOLATION LEVEL REPEATABLE READ");
            fresh.Build(journal, progress.Muted(), step: "", OrderingOf(stored));

            // A history that waits to be built anew is not at fault for differing from what that will give.
            var findings = !isUpToDate ? comparison.CompareViews((SqliteConnection)stored, fresh.File)
                : stored.ExecuteScalar<bool>("SELECT count(*) > 0 FROM projection WHERE is_outdated = 1") ? []
                : comparison.Run(stored, fresh.File);
            stored.Execute("COMMIT");

            // The history stops short of an event that cannot be applied.
            fresh.Build(journal, progress.Muted(), step: "");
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
