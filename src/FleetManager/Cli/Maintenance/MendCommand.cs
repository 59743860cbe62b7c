using System.CommandLine;
using FleetManager.Maintenance;

namespace FleetManager.Cli.Maintenance;

/// <summary><c>db mend</c>.</summary>
internal sealed class MendCommand : MaintenanceCommand<Mend>
{
    private readonly Argument<string> _file = new("FILE") { Description = "A backup that has the blocks." };

    public MendCommand(Terminal terminal)
        : base("mend", "Replace damaged sealed blocks with those of a backup. Stop the line first.", terminal) =>
        Add(_file);

    protected override Mend Run(Job job) => Mend.Run(
        job.Files("Restore a dump into another database, and copy the block's row of journal_block from there."),
        job.PathIn(_file),
        job.Progress);

    protected override void Print(Mend result)
    {
        foreach (var block in result.Blocks)
        {
            Terminal.Print($"Put back {block}.");
        }

        Terminal.Print(result.Blocks is []
            ? "That backup has no block that the journal lacks. 'fleetmanager db verify' says whether it lacks any."
            : "Now run 'fleetmanager db verify'.");
    }
}
