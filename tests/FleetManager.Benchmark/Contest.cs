using System.CommandLine;
using FleetManager.Benchmark.Peer;

namespace FleetManager.Benchmark;

/// <summary>Throughput and delay: ours and, if asked, those of two Node-RED flows, taking turns on one load.</summary>
internal static class Contest
{
    public static RootCommand Create()
    {
        Option<int> Number(string name, string what, int usual) =>
            new(name) { Description = what, DefaultValueFactory = _ => usual };

        var units = Number("--units", "Four-channel DTE104 units.", 64);
        var events = Number("--events", "Events in the burst.", 500_000);
        var runs = Number("--runs", "Runs, each with new processes.", 3);
        var peer = new Option<bool>("--peer") { Description = "Also run Node-RED, installed into artifacts/ by npm." };
        var root = new RootCommand("Measures throughput and delay, and checks that all arrives.")
        {
            units, events, runs, peer,
        };
        root.SetAction(arguments => RunAsync(
            arguments.GetValue(units), arguments.GetValue(events), arguments.GetValue(runs), arguments.GetValue(peer)));
        return root;
    }

    private static async Task RunAsync(int units, int events, int runs, bool withPeer)
    {
        List<Entry> entries = [new("FleetManager", async () => await MeasuredLine.StartAsync(units), events, 1000)];
        if (withPeer)
        {
            var nodeRed = new NodeRed(Path.GetFullPath("artifacts/node-red"));
            await nodeRed.InstallAsync();

            // Each gets less of what it is slow at, which would take minutes and show nothing more.
            entries.Add(new("Node-RED, batched", () => PeerLine.StartAsync(nodeRed, true, units), events, 200));
            entries.Add(new("Node-RED, by row", () => PeerLine.StartAsync(nodeRed, false, units), events / 10, 1000));
        }

        for (var run = 0; run < runs; run++)
        {
            foreach (var entry in entries)
            {
                await entry.RunAsync();
            }
        }

        entries.ForEach(entry => entry.Print());
    }

    private sealed class Entry(string name, Func<Task<IContender>> start, int events, int samples)
    {
        private readonly List<double> _rates = [];
        private readonly List<List<double>> _delays = [];

        public async Task RunAsync()
        {
            await using var line = await start();
            _rates.Add(await Burst.MeasureAsync(line, events));
            _delays.Add(await Delay.MeasureAsync(line, Math.Min(samples, events)));
        }

        public void Print()
        {
            Console.WriteLine(name);
            Report.Print("  Burst until a query has it, events/s", _rates, "N0");
            Report.Print("  Wire to stream on a quiet line, median ms", _delays.Select(run => run[run.Count / 2]));
            Report.Print("  The same, p99 ms", _delays.Select(run => run[run.Count * 99 / 100]));
        }
    }
}
