using System.CommandLine;
using FleetManager.Benchmark.Soak;
using FleetManager.Benchmark.Speed;

namespace FleetManager.Benchmark.Greed;

internal static class ClientsCommand
{
    public static Command Create()
    {
        var visits = SoakCommand.Number("--visits", 20_000, "How many visits are stored first.");
        var heap = SoakCommand.Number("--heap-mb", 512, "The cap on the program's heap.");
        var postgres = new Option<bool>("--postgres") { Description = "Keep the history on a PostgreSQL server." };
        var command = new Command("clients", "Reaches every limit on clients at once, while parts pass the readers.")
        {
            visits, heap, postgres,
        };
        command.SetAction(async (arguments, _) =>
        {
            // The program inherits it. This process has started, and is not bound by it.
            Environment.SetEnvironmentVariable("DOTNET_GCHeapHardLimit", $"{(long)arguments.GetValue(heap) << 20:X}");
            using var server = arguments.GetValue(postgres) ? new PostgresServer() : null;
            await using var line = await MeasuredLine.StartAsync(units: 4, postgres: server?.CreateDatabase());
            await Burst.MeasureAsync(line, events: 2 * arguments.GetValue(visits));

            var report = new Report($"Every limit at once, with a heap of {arguments.GetValue(heap)} MB");
            var faults = await new ClientsRun(line, report).RunAsync();
            report.Print();
            Console.WriteLine(faults is [] ? "Passed." : $"FAILED:\n  {string.Join("\n  ", faults)}");
            return faults is [] ? 0 : 1;
        });
        return command;
    }
}
