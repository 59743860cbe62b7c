using System.CommandLine;
using System.CommandLine.Invocation;
using FleetManager.Cli.Clients;
using FleetManager.Cli.Commissioning;
using FleetManager.Cli.Demo;
using FleetManager.Cli.Maintenance;
using FleetManager.Cli.Setup;

namespace FleetManager.Cli;

/// <summary>The list of commands, and what they share: exit codes, stopping and the reporting of failures.</summary>
internal static class CommandLine
{
    private const string StoppedEarly = "Stopped before the command was done.";

    /// <summary>
    /// Declaring them all takes longer than most take to run, so one that is named is declared alone.
    /// </summary>
    internal static (string Name, Func<Terminal, Command> Create)[] Commands { get; } =
    [
        ("demo", DemoCommand.Create),
        ("init", InitCommand.Create),
        ("run", RunCommand.Create),
        ("simulate", terminal => new SimulateCommand(terminal)),
        ("check", CheckCommand.Create),
        ("status", StatusCommand.Create),
        ("where", WhereCommand.Create),
        ("part", PartCommands.CreateOne),
        ("parts", PartCommands.CreateList),
        ("visits", VisitsCommand.Create),
        ("deviations", DeviationsCommand.Create),
        ("alerts", AlertsCommand.Create),
        ("gaps", GapsCommand.Create),
        ("stats", StatsCommand.Create),
        ("export", ExportCommand.Create),
        ("recall", terminal => new RecallCommand(terminal)),
        ("quarantine", QuarantineCommands.CreateOpen),
        ("quarantines", QuarantineCommands.CreateList),
        ("release", QuarantineCommands.CreateRelease),
        ("labels", LabelsCommand.Create),
        ("history", HistoryCommand.Create),
        ("permit", PermitCommand.Create),
        ("result", ResultCommand.Create),
        ("scrap", ScrapCommand.Create),
        ("pack", ContentCommands.CreatePack),
        ("unpack", ContentCommands.CreateUnpack),
        ("correct", CorrectionCommands.CreateCorrect),
        ("accept", CorrectionCommands.CreateAccept),
        ("tail", TailCommand.Create),
        ("read", terminal => new ReadCommand(terminal)),
        ("write", terminal => new WriteCommand(terminal)),
        ("command", terminal => new ModelCommand(terminal)),
        ("probe", terminal => new ProbeCommand(terminal)),
        ("selftest", terminal => new SelfTestCommand(terminal)),
        ("decode", DecodeCommand.Create),
        ("trace", TraceCommand.Create),
        ("replay-trace", ReplayTraceCommand.Create),
        ("db", DbCommand.Create),
        ("key", KeyCommand.Create),
        ("schema", SchemaCommand.Create),
        ("systemd-unit", SystemdUnitCommand.Create),
    ];

    /// <param name="only">If this is a command's name, the others are left out.</param>
    public static RootCommand Create(Terminal terminal, string? only = null)
    {
        var root = new RootCommand("Runs a production line's RFID readers and keeps the history of what they saw.");
        var isKnown = Array.Exists(Commands, command => command.Name == only);
        foreach (var (name, create) in Commands)
        {
            if (!isKnown || name == only)
            {
                root.Add(create(terminal));
            }
        }

        return root;
    }

    /// <summary>Runs the one command of a process, which must then end: a command slow to stop is given up.</summary>
    public static int Run(string[] args, Terminal terminal, CancellationToken stop)
    {
        var command = Task.Run(() => RunAsync(args, terminal, stop), CancellationToken.None);
        if (terminal.StopLimit.WaitFor(command, stop))
        {
            return command.GetAwaiter().GetResult();
        }

        terminal.Warn(StoppedEarly);
        return ExitCode.Failed;
    }

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancel = default)
    {
        // An argument that starts with '@' is a name like any other, not a file of further arguments.
        var arguments = Create(terminal, only: args.FirstOrDefault())
            .Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (arguments.Action is ParseErrorAction)
        {
            WrongUsage.Explain(arguments, terminal);
            return ExitCode.Usage;
        }

        if (arguments.Action is SynchronousCommandLineAction)
        {
            // It cannot be told to stop, so waiting would not help.
            terminal.StopLimit.Time = TimeSpan.Zero;
        }

        try
        {
            return await arguments.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    ProcessTerminationTimeout = null,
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
            terminal.Warn(StoppedEarly);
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
}
