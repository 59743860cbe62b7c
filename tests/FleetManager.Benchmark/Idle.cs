using System.CommandLine;
using System.Diagnostics;

namespace FleetManager.Benchmark;

/// <summary>What a line costs to start, and to watch while nothing moves.</summary>
internal static class Idle
{
    private const int Runs = 3;

    /// <summary>The runtime goes on compiling for a while after a start.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Watching = TimeSpan.FromSeconds(15);

    public static Command Create()
    {
        var units = new Option<int>("--units") { DefaultValueFactory = _ => 1000 };
        var command = new Command("idle", "Measures the start and the idle cost of four-channel readers.") { units };
        command.SetAction(arguments => MeasureAsync(arguments.GetValue(units)));
        return command;
    }

    private static async Task MeasureAsync(int units)
    {
        List<(double Seconds, double Share, double Megabytes)> runs = [];
        while (runs.Count < Runs)
        {
            await using var line = await MeasuredLine.StartAsync(units);
            await Task.Delay(Settling);
            var (used, clock) = (line.ProcessorTime, Stopwatch.StartNew());
            await Task.Delay(Watching);
            var share = (line.ProcessorTime - used) / clock.Elapsed;
            runs.Add((line.StartTime.TotalSeconds, 100 * share, line.ResidentBytes / 1e6));
            if (await line.CountAsync("gaps") is > 0 and var gaps)
            {
                throw new InvalidOperationException($"The line had {gaps} gaps, so not all of it was being watched.");
            }
        }

        Report.Print("From the start until all are up, s", runs.Select(run => run.Seconds), "F1");
        Report.Print("Idle, % of a core", runs.Select(run => run.Share), "F1");
        Report.Print("Idle, resident MB", runs.Select(run => run.Megabytes), "F0");
    }
}
