using FleetManager.Cli.Clients;
using FleetManager.Maintenance;

namespace FleetManager.Cli.Maintenance;

/// <summary><c>db seal</c>.</summary>
internal sealed class SealCommand : MaintenanceCommand<Seal>
{
    private readonly TimeOption _before;

    public SealCommand(Terminal terminal)
        : base("seal", "Pack old records into blocks, and give their space back. Stop the line first.", terminal) =>
        Add(_before = new("--before", "Seal what was written before this time", terminal.Time) { Required = true });

    protected override Seal Run(Job job) =>
        Seal.Run(job.Settings.Database, job.Arguments.GetValue(_before)!.Value, Terminal.Time, job.Progress);

    protected override void Print(Seal result)
    {
        Terminal.Print(result.Records == 0
            ? "No record was left to seal before that time."
            : $"Sealed {Counted.Of(result.Records, "record")} in {Counted.Of(result.Blocks, "block")}.");
        Terminal.Print(FormattableString.Invariant(
            $"The journal had {result.BytesBefore / 1e6:F1} MB, and has {result.BytesAfter / 1e6:F1} MB."));
        if (result.Sealed is { } all)
        {
            Terminal.Print($"All until {Show(all.Until)} has this digest. Keep a copy away from this machine:");
            Terminal.Print(all.Digest);
        }
    }
}
