using FleetManager.Storage.Continuity;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Maintenance.Verifying;

/// <summary>Says of each finding which copy to trust, and what to do. That depends on the other findings too.</summary>
internal static class Advice
{
    private const string Rebuild = "stop the line and run 'fleetmanager db rebuild', which keeps the present history.";

    public static List<Finding> AddTo(List<Finding> findings, Store store, JournalReport report)
    {
        // While the journal is at fault, nothing may advise making the history agree with it.
        var ofJournal = findings.Find(finding => finding.File == "journal" && !finding.IsOfSnapshot()) is { } first
            ? first.Remedy ?? Remedies.ForDamage(store)
            : null;
        return findings.ConvertAll(finding => finding with
        {
            Remedy = finding switch
            {
                { File: "state" } when store is SqliteFile && ofJournal is null => Remedies.ForState,
                { File: "state" } when ofJournal is null =>
                    "For the state: undo the change, or restore a dump with pg_restore.",
                { Table: BlockRow.Table } => finding.Remedy,
                _ when ofJournal is not null => ofJournal,
                { File: "journal" } =>
                    "For a snapshot: stop the line and delete that row. Its records are then replayed.",
                { Table: not (null or "sqlite_schema") } when report.RecordsWithoutChecksum > 0 =>
                    $"Either may be wrong: {report.RecordsWithoutChecksum} of the journal's records are from release "
                    + "1.0, and have no checksum. If nobody has edited the history, trust it, and restore a backup "
                    + $"that agrees with it. If you trust the journal, {Rebuild}",
                _ => $"Trust the journal, which has passed its checks: {Rebuild}",
            },
        });
    }
}
