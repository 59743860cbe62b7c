using System.CommandLine;
using FleetManager.Maintenance.Backups;

namespace FleetManager.Cli.Maintenance;

/// <summary><c>db restore</c>.</summary>
internal sealed class RestoreCommand : MaintenanceCommand<Restore>
{
    private const string OnServer =
        "Restore a dump into an empty database with PostgreSQL's own tool: "
        + "pg_restore --single-transaction --no-owner --no-publications --dbname=DATABASE FILE. "
        + "The next start then goes on above the positions that were lost.";

    private readonly Argument<string> _file = new("FILE") { Description = "A backup, or a plain copy of a journal." };

    public RestoreCommand(Terminal terminal)
        : base(
            "restore",
            "Put a backup in the database's place, and keep what it replaces. Stop the line first.",
            terminal) =>
        Add(_file);

    protected override Restore Run(Job job) =>
        Restore.Run(job.Files(OnServer), job.PathIn(_file), job.Settings.Plan.Name, Terminal.Time, job.Progress);

    protected override void Print(Restore result)
    {
        Terminal.Print($"Restored {result.Events} events as of {Show(result.BackupAt)} to {result.Database}.");
        Terminal.Print($"New events follow position {result.Position}. The time since the backup will be a gap.");
        if (result.Replaced is { } folder)
        {
            Terminal.Print($"The files that were replaced are kept in {folder}.");
        }
    }
}
