using System.CommandLine;
using FleetManager.Actors;
using FleetManager.Hosting.SelfTests;
using FleetManager.Protocols.Tracing;
using FleetManager.Protocols.Trials;

namespace FleetManager.Cli.Commissioning;

/// <summary>
/// <c>selftest</c>: confirms a device with one spare tag, and saves what was found with a wire trace.
/// </summary>
internal sealed class SelfTestCommand : Command
{
    private const int LongestWait = 600;

    private readonly Terminal _terminal;
    private readonly DeviceArguments _device = new();
    private readonly JsonOption _json = new();

    private readonly Option<string> _output = new("--output")
    {
        Description = "Where to save the results and the wire trace. By default selftest-MODEL-TIME.trace.",
        HelpName = "FILE",
    };

    private readonly Option<int?> _channel = new("--channel")
    {
        Description = "Use only this channel of a unit that has several.",
        HelpName = "N",
    };

    private readonly Option<int> _wait = new("--wait")
    {
        Description = "How long to wait for each thing that you are asked to do.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => 45,
    };

    private readonly Option<bool> _write = new("--write")
    {
        Description = "Say yes in advance to the write, after which the tag is restored.",
        Arity = ArgumentArity.Zero,
    };

    public SelfTestCommand(Terminal terminal)
        : base("selftest", "Confirm a device with one spare tag, and check what its driver assumes.")
    {
        _terminal = terminal;
        _device.AddTo(this);
        Array.ForEach<Option>([_output, _channel, _wait, _write, _json], Add);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult arguments, CancellationToken cancel)
    {
        var (plan, asJson, now) = (ReadPlan(arguments), arguments.GetValue(_json), _terminal.Time.GetLocalNow());
        var wait = arguments.GetValue(_wait) is >= 1 and <= LongestWait and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new CommandException($"--wait takes 1 to {LongestWait} seconds.", ExitCode.Usage);
        var path = arguments.GetValue(_output) ?? $"selftest-{plan.Model.Name}-{now:yyyyMMdd-HHmmss}.trace";

        // Opened first, so that nobody does the whole walk for a file that cannot be written.
        await using var file = File.CreateText(path is "" ? throw new IOException("--output names no file.") : path);
        DeviceArguments.WarnBeforeUse(plan, _terminal);
        var person = new TerminalOperator(_terminal, printsResults: !asJson) { MayWrite = arguments.GetValue(_write) };
        var trace = new KeptTrace();
        using var test = new SelfTest(plan, person, trace, wait);
        var report = await test.RunAsync(cancel);

        foreach (var line in SelfTestText.CommentsOf(report, now).Concat(trace.Lines))
        {
            await file.WriteLineAsync(line);
        }

        Print(report, path, asJson);
        return report.HasPassed && !cancel.IsCancellationRequested ? ExitCode.Done : ExitCode.Failed;
    }

    private ReaderPlan ReadPlan(ParseResult arguments)
    {
        var plan = _device.Read(arguments);
        return arguments.GetValue(_channel) switch
        {
            null => plan,
            { } number when number >= 1 && number <= plan.Model.Channels =>
                plan with { Channels = [plan.Channels[number - 1]] },
            var other => throw new CommandException($"A {plan.Model.Name} has no channel {other}.", ExitCode.Usage),
        };
    }

    private void Print(SelfTestReport report, string path, bool asJson)
    {
        if (asJson)
        {
            _terminal.PrintJson(SelfTestText.JsonOf(report, path));
            return;
        }

        _terminal.Print();
        foreach (var line in SelfTestText.SummaryOf(report))
        {
            _terminal.Print(line);
        }

        _terminal.Print($"The results and the wire trace are in {path}.");
        if (report.Count(FindingKind.Refuted) > 0)
        {
            _terminal.Print("If the device is set up as its page says, please report this with that file.");
        }
    }

    /// <summary>
    /// Keeps the trace in memory, since the results go above it in the file. Of a very long trace, only the beginning
    /// is kept.
    /// </summary>
    private sealed class KeptTrace : ITraceSink
    {
        private const int MostLines = 1_000_000;

        public List<string> Lines { get; } = [];

        public bool IsOn => Lines.Count < MostLines;

        public void Add(string line) => Lines.Add(line);
    }
}
