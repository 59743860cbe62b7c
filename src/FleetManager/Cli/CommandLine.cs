using System.CommandLine;
using System.CommandLine.Invocation;
using FleetManager.Cli.Care;
using FleetManager.Cli.Clients;
using FleetManager.Cli.Commissioning;
using FleetManager.Cli.Demo;
using FleetManager.Cli.Setup;
using FleetManager.Hosting.Configuration;

namespace FleetManager.Cli;

/// <summary>The list of commands, and what they share: exit codes, signals and the reporting of failures.</summary>
internal static class CommandLine
{
    /// <summary>How long a command has after Ctrl-C or SIGTERM, so that the process is gone within 5 s.</summary>
    public static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(4.5);

    public static RootCommand Create(Terminal terminal) => new(
        "Runs a production line's RFID readers and keeps the history of what they saw.")
    {
        DemoCommand.Create(terminal),
        InitCommand.Create(terminal),
        RunCommand.Create(terminal),
        new SimulateCommand(terminal),
        CheckCommand.Create(terminal),
        StatusCommand.Create(terminal),
        WhereCommand.Create(terminal),
        VisitsCommand.Create(terminal),
        DeviationsCommand.Create(terminal),
        GapsCommand.Create(terminal),
        StatsCommand.Create(terminal),
        ExportCommand.Create(terminal),
        LabelsCommand.Create(terminal),
        TailCommand.Create(terminal),
        new ReadCommand(terminal),
        new WriteCommand(terminal),
        new ModelCommand(terminal),
        new ProbeCommand(terminal),
        DecodeCommand.Create(terminal),
        TraceCommand.Create(terminal),
        ReplayTraceCommand.Create(terminal),
        DbCommand.Create(terminal),
        KeyCommand.Create(terminal),
        SchemaCommand.Create(terminal),
        SystemdUnitCommand.Create(terminal),
    };

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancel = default)
    {
        // An argument that starts with '@' is a name like any other, not a file of further arguments.
        var arguments = Create(terminal).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (arguments.Action is ParseErrorAction)
        {
            return await RefuseAsync(arguments, terminal);
        }

        try
        {
            return await arguments.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    ProcessTerminationTimeout = TimeToStop,
                    EnableDefaultExceptionHandler = false,
                },
                cancel);
        }
        catch (CommandException e)
        {
            terminal.Warn(e.Message);
            return e.Code;
        }
        catch (OperationCanceledException)
        {
            terminal.Warn("Stopped before the command was done.");
            return ExitCode.Failed;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            terminal.Warn(e.Message);
            return ExitCode.Failed;
        }
        catch (Exception e)
        {
            terminal.Warn("FleetManager failed unexpectedly. Please report this, with the lines below.");
            Array.ForEach(e.ToString().Split(Environment.NewLine), terminal.Warn);
            return ExitCode.Failed;
        }
    }

    private static async Task<int> RefuseAsync(ParseResult arguments, Terminal terminal)
    {
        foreach (var error in arguments.Errors)
        {
            // The parser quotes what it cannot place, which may be a key after a misspelt option.
            terminal.Warn(ApiKey.HideIn(error.Message));
        }

        var command = arguments.CommandResult.Command;
        if (command is RootCommand)
        {
            terminal.Error.WriteLine();
            await command.Parse("--help").InvokeAsync(new InvocationConfiguration { Output = terminal.Error });
        }
        else
        {
            var group = command.Parents.FirstOrDefault(parent => parent is not RootCommand);
            terminal.Warn($"See 'fleetmanager {$"{group?.Name} {command.Name}".Trim()} --help'.");
        }

        return ExitCode.Usage;
    }
}
