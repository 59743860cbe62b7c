using FleetManager.History.Care;
using FleetManager.Storage;
using FleetManager.Storage.Care;

namespace FleetManager.Cli.Care;

/// <summary><c>db verify</c>.</summary>
internal sealed class VerifyCommand(Terminal terminal) : CareCommand<Verification>(
    "verify", "Check the data, and that the history is what the journal gives. The line may be running.", terminal)
{
    private bool _isOnServer;

    protected override Verification Run(Job job)
    {
        _isOnServer = job.Settings.Database is PostgresAddress;
        return Verification.Run(job.Settings.Database, job.Meter);
    }

    protected override int ExitCodeOf(Verification result) => result.Ok ? ExitCode.Done : ExitCode.Failed;

    protected override void Print(Verification result)
    {
        if (result.Ok)
        {
            Terminal.Print(
                $"The database is sound. The journal holds {result.Events} events in {result.Records} records, "
                + $"and the history's {result.Rows} rows agree with it.");
            return;
        }

        foreach (var finding in result.Findings)
        {
            Terminal.Print(finding.ToString());
        }

        Terminal.Warn($"The database has faults. At most {Finding.Limit} are named for each file or table.");
        foreach (var remedy in result.Findings.Select(RemedyFor).Distinct())
        {
            Terminal.Warn(remedy);
        }
    }

    private string RemedyFor(Finding finding) => finding switch
    {
        { Table: JournalCheck.SnapshotTable, File: "journal" } =>
            "For a snapshot: stop the line and delete that row. Its records are then replayed instead.",
        { File: "journal" or "state" } when _isOnServer =>
            $"For the {finding.File}: undo the change, or restore a backup with pg_restore.",
        { File: "journal" } => "For the journal: stop the line and run 'fleetmanager db restore FILE'.",
        { File: "state" } => "For the state: stop the line, move that file away, and start it again.",
        _ => "For the history: stop the line and run 'fleetmanager db rebuild'.",
    };
}
