using System.CommandLine;
using System.CommandLine.Parsing;
using FleetManager.Domain;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Sealing;

namespace FleetManager.Cli.Maintenance;

/// <summary><c>db verify</c>.</summary>
internal sealed class VerifyCommand : MaintenanceCommand<Verification>
{
    private const string Purpose =
        "Check the data, and that the history is what the journal gives. The line may be running.";

    private readonly Option<string?> _digest = new("--digest")
    {
        Description = "That of a journal.sealed event: also show that all which was sealed until then is unchanged.",
        HelpName = "HEX",
        CustomParser = ReadDigest,
    };

    private bool _hasDigest;

    public VerifyCommand(Terminal terminal)
        : base("verify", Purpose, terminal) => Add(_digest);

    protected override Verification Run(Job job)
    {
        var (result, digest) = (Verification.Run(job.Settings.Database, job.Progress), job.Arguments.GetValue(_digest));
        _hasDigest = digest is not null;
        return digest is null ? result : result.Against(digest);
    }

    protected override int ExitCodeOf(Verification result) => result.Ok ? ExitCode.Done : ExitCode.Failed;

    protected override void Print(Verification result)
    {
        if (result.Ok)
        {
            PrintSound(result);
            return;
        }

        foreach (var finding in result.Findings)
        {
            Terminal.Print(finding.ToString());
        }

        Terminal.Warn($"The database has faults. At most {Finding.Limit} are named for each file or table.");
        foreach (var remedy in result.Findings.Select(finding => finding.Remedy).OfType<string>().Distinct())
        {
            Terminal.Warn(remedy);
        }
    }

    private static string? ReadDigest(ArgumentResult argument)
    {
        var text = argument.Tokens[0].Value;
        var digest = HexText.Normalize(text)?.ToLowerInvariant();
        if (digest?.Length != Block.NoDigest.Length)
        {
            argument.AddError(
                $"--digest: {Wording.Quote(text)} is no digest. Give all {Block.NoDigest.Length} hex digits of one.");
        }

        return digest;
    }

    private void PrintSound(Verification result)
    {
        Terminal.Print(
            $"The database is sound. The journal holds {result.Events} events in {result.Records} records, "
            + $"and the history's {result.Rows} rows agree with it.");
        if (result.Sealed is not var (digest, position, until))
        {
            return;
        }

        Terminal.Print(_hasDigest
            ? $"All that was written until {Show(until)}, up to position {position}, is as it was when it got that "
                + "digest. That proves nothing about later records, or about a change before it was sealed."
            : $"It is sealed until {Show(until)}, with the digest {digest}. To rule out that it has been rewritten, "
                + "give --digest one that was kept elsewhere.");
    }
}
