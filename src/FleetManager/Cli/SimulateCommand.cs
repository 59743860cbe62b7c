using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using FleetManager.Actors;
using FleetManager.Cli.Clients;
using FleetManager.Files;
using FleetManager.Hosting;
using FleetManager.Simulator;
using FleetManager.Simulator.Traffic;

namespace FleetManager.Cli;

/// <summary><c>simulate</c>: serves the configuration's devices, and moves tags past them.</summary>
internal sealed class SimulateCommand : Command
{
    private readonly Terminal _terminal;
    private readonly ConfigOption _config = new();
    private readonly LogOptions _log = new();
    private readonly InstanceOptions _instance = new();

    private readonly Option<string> _replay = new("--replay")
    {
        Description = "Play this log, with the columns time, station and tag, instead of following the routes.",
        HelpName = "LOG.csv",
    };

    private readonly Option<double> _speed = new("--speed")
    {
        Description = "Run this many times as fast.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
        CustomParser = ParseSpeed,
    };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "The same seed moves the same tags in the same way.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Serve a simulated device at each loopback address of the configuration, and move tags.")
    {
        _terminal = terminal;
        Array.ForEach<Option>([_config, _replay, _speed, _seed, .. _log.All, _instance.Url, _instance.Key], Add);
        SetAction(RunAsync);
    }

    private static double ParseSpeed(ArgumentResult argument)
    {
        var text = argument.Tokens[0].Value;
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed)
            || !double.IsFinite(speed)
            || speed <= 0)
        {
            argument.AddError($"--speed: expected a number above 0, such as 0.5 or 100, not '{text}'.");
        }

        return speed;
    }

    private async Task<int> RunAsync(ParseResult arguments, CancellationToken stop)
    {
        if (_config.Load(arguments, _terminal) is not { Plan: var plan } settings)
        {
            return ExitCode.Usage;
        }

        try
        {
            await using var plant = SimulatedPlant.Start(plan.Readers.Select(reader => reader.ToSimulated()));
            WarnOfSkipped(plan, plant);
            var log = arguments.GetValue(_replay) is { } path ? Load(path, plant, arguments) : null;
            _terminal.Warn(
                $"Simulating {plan.Readers.Count - plant.Skipped.Count} of {plan.Readers.Count} readers; Ctrl-C stops. "
                + "Track them with 'fleetmanager run'.");
            var speed = arguments.GetValue(_speed);
            if (log is not null)
            {
                await ReplayAsync(plan, log, speed, stop);
            }
            else
            {
                using var api = _instance.CreateClient(arguments, _terminal, settings);
                var line = new MovingLine(plant, plan.Routes)
                {
                    Seed = arguments.GetValue(_seed),
                    Speed = speed,
                    Plc = new StandInPlc(plant.Memory, plan.Parts, new ReportingHost(api, _terminal, stop))
                    {
                        AskingStations = [.. plan.Permits.Select(permit => permit.Station)],
                        // A second run must not give the first one's serials again.
                        FirstSerial = _terminal.Time.GetUtcNow().ToUnixTimeSeconds() % 100_000_000 * 10,
                    },
                };
                await line.RunAsync(moved: null, stop);
            }

            // Real devices do not vanish when the line stands still, and a gap would follow if these did.
            await Task.Delay(Timeout.Infinite, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The only way to end a simulation.
        }
        catch (Exception e) when (e is SimulatorException or FileFormatException)
        {
            throw new CommandException(e.Message, e is FileFormatException ? ExitCode.Usage : ExitCode.Failed);
        }

        return ExitCode.Done;
    }

    private void WarnOfSkipped(FleetPlan plan, SimulatedPlant plant)
    {
        foreach (var skipped in plant.Skipped)
        {
            _terminal.Warn($"Not simulating {skipped.Name}: {skipped.Reason}.");
        }

        if (plant.Skipped.Count == plan.Readers.Count)
        {
            throw new CommandException("No reader of this configuration can be simulated.", ExitCode.Usage);
        }
    }

    private ReplayLog Load(string path, SimulatedPlant plant, ParseResult arguments)
    {
        var log = ReplayLog.Load(path, plant, _log.Read(arguments, _terminal), _log.MergeWithin(arguments));
        if (log.AssumedEncoding is { } encoding)
        {
            _terminal.Warn(LogOptions.NoteOnEncoding(path, encoding));
        }

        if (log.RowsOutOfOrder > 0)
        {
            _terminal.Warn(
                $"Rows that go back in time: {log.RowsOutOfOrder}. Each follows the row before it at once; "
                + "sort the file to keep their distances.");
        }

        return log;
    }

    private async Task ReplayAsync(FleetPlan plan, ReplayLog log, double speed, CancellationToken stop)
    {
        var longestHold = plan.Readers.SelectMany(reader => reader.Channels).Max(channel => channel.Hold);
        var replay = new Replay(log) { Speed = speed, Hold = longestHold };
        var least = LocalTime.Duration(Math.Min(replay.LeastMilliseconds(), int.MaxValue * 1000.0));
        var (rows, isMerged) = (Counted.Of(log.Rows, "row"), log.Count < log.Rows);
        var whole = isMerged ? Counted.Of(log.Count, "visit") : rows;
        var merged = isMerged ? $" which make {whole}," : "";
        _terminal.Warn(
            $"The log has {rows},{merged} for at least {least} at this speed. Waiting for a host to connect.");
        _terminal.Warn("The host stamps them with today's time. To keep their own, use 'fleetmanager history import'.");
        var (tenth, began) = (Math.Max(1, log.Count / 10), 0L);
        await replay.RunAsync(
            played =>
            {
                began = played == 0 ? _terminal.Time.GetTimestamp() : began;
                if (played % tenth == 0 && played < log.Count)
                {
                    _terminal.Warn($"Replaying: {played} of {whole}.");
                }
            },
            stop);
        var took = LocalTime.Duration(_terminal.Time.GetElapsedTime(began).TotalMilliseconds);
        _terminal.Warn($"Replayed all {whole}. That took {took}. The devices stay connected until Ctrl-C.");
    }
}
