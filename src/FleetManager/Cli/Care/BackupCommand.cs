using System.CommandLine;
using FleetManager.Storage.Care;

namespace FleetManager.Cli.Care;

/// <summary><c>db backup</c>.</summary>
internal sealed class BackupCommand : CareCommand<Backup>
{
    private readonly Argument<string> _file = new("FILE") { Description = "The backup to write." };
    private readonly Option<bool> _force =
        new("--force") { Description = "Replace FILE if it exists.", Arity = ArgumentArity.Zero };

    public BackupCommand(Terminal terminal)
        : base("backup", "Copy the database into one checked file. The line may be running.", terminal)
    {
        Add(_file);
        Add(_force);
    }

    protected override Backup Run(Job job) =>
        Backup.Make(job.Files, job.PathIn(_file), job.Arguments.GetValue(_force), Terminal.Time, job.Meter);

    protected override void Print(Backup result) => Terminal.Print(
        $"Backed up {result.Events} events as of {Show(result.MadeAt)} to {result.Target} ({result.Bytes} bytes).");
}
