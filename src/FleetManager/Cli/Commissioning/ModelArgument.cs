using System.CommandLine;
using FleetManager.Protocols;

namespace FleetManager.Cli.Commissioning;

/// <summary>The <c>MODEL</c> of the commands that work with no configuration.</summary>
internal sealed class ModelArgument : Argument<string>
{
    private static readonly string Names = string.Join(", ", ReaderModels.All.Select(model => model.Name));

    public ModelArgument()
        : base("MODEL") => Description = $"One of {Names}.";

    public ReaderModel Read(ParseResult arguments) =>
        ReaderModels.Find(arguments.GetRequiredValue(this)) ?? throw new CommandException(
            $"Unknown model '{arguments.GetRequiredValue(this)}'. Use one of {Names}.", ExitCode.Usage);
}
