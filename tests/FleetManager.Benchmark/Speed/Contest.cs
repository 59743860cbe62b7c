using FleetManager.Benchmark.Peer;

namespace FleetManager.Benchmark.Speed;

/// <summary>Throughput and delay: ours and those of two Node-RED flows, taking turns on one load.</summary>
internal static class Contest
{
    /// <summary>The load beside which the delay is measured.</summary>
    private const int EventsASecond = 2000;

    private const string Routed = "Burst with a route and limits, events/s";
    private const string Quiet = "Wire to stream, quiet";
    private const string Loaded = "Wire to stream, under load";

    public static async Task MeasureAsync(Workload load)
    {
        var nodeRed = new NodeRed(Path.GetFullPath("artifacts/node-red"));
        if (load.WithPeer)
        {
            await nodeRed.InstallAsync();
        }

        Report ours = new("FleetManager"), limit = new("SQLite alone");
        Report batched = new("Node-RED, batched"), byRow = new("Node-RED, by row");
        for (var run = 0; run < load.Runs; run++)
        {
            await MeasureOursAsync(load, ours, limit);
            if (load.WithPeer)
            {
                // Each gets less of what it is slow at, which would take minutes and show nothing more.
                await MeasurePeerAsync(nodeRed, isBatched: true, load with { Samples = load.Samples / 5 }, batched);
                await MeasurePeerAsync(nodeRed, isBatched: false, load with { Events = load.Events / 10 }, byRow);
            }
        }

        ours.Compare(Burst.Measure, limit);
        if (load.WithPeer)
        {
            ours.Compare(Routed, batched, Burst.Measure);
            ours.Compare(Burst.Measure, batched);
            ours.Compare($"{Quiet}, median ms", batched);
            ours.Compare($"{Quiet}, median ms", byRow);
            batched.Print();
            byRow.Print();
        }

        limit.Print();
        ours.Print();
    }

    public static async Task MeasureOnceAsync(Workload load, bool withPallets)
    {
        var ours = new Report("FleetManager");
        await (withPallets ? MeasurePalletsAsync(load, ours) : MeasureRoutedAsync(load, ours));
        ours.Print();
    }

    /// <summary>The server shares the machine's cores with the program and the devices.</summary>
    public static async Task MeasureOnPostgresAsync(Workload load)
    {
        using var server = new PostgresServer();
        var ours = new Report("FleetManager on PostgreSQL");
        for (var run = 0; run < load.Runs; run++)
        {
            await using (var line = await StartAsync(load, withRoute: false, server))
            {
                ours.Add(Burst.Measure, await Burst.MeasureAsync(line, load.Events));
                await MeasureDelaysAsync(line, load.Samples, ours);
            }

            await using var routed = await StartAsync(load, withRoute: true, server);
            ours.Add(Routed, await Burst.MeasureAsync(routed, load.Events));
        }

        ours.Compare(Routed, ours, Burst.Measure);
        ours.Print();
    }

    /// <returns>The visits that this has made.</returns>
    public static async Task<int> MeasureUnderLoadAsync(IContender line, int samples, Report report, string measure)
    {
        var before = await line.CountVisitsAsync();
        var traffic = new Traffic(line.Heads.Skip(UnitBank.HeadsPerUnit), EventsASecond);
        Note(report, measure, await Delay.MeasureAsync(line, samples));
        var visits = samples + await traffic.StopAsync();
        await line.ExpectVisitsAsync(before + visits);
        return visits;
    }

    private static Task<MeasuredLine> StartAsync(Workload load, bool withRoute, PostgresServer? server = null) =>
        MeasuredLine.StartAsync(load.Units, withRoute, postgres: server?.CreateDatabase(), build: load.Build);

    private static async Task MeasureOursAsync(Workload load, Report ours, Report limit)
    {
        await using (var line = await StartAsync(load, withRoute: false))
        {
            ours.Add(Burst.Measure, await Burst.MeasureAsync(line, load.Events));
            limit.Add(Burst.Measure, SqliteLimit.Measure(line.Files.History));

            var (bytes, visits) = (MeasuredLine.BytesIn(line.Files.Journal), await line.CountVisitsAsync());
            ours.Add("Journal, bytes a visit in a burst", (double)bytes / visits);
            var moreVisits = await MeasureDelaysAsync(line, load.Samples, ours);
            var moreBytes = MeasuredLine.BytesIn(line.Files.Journal) - bytes;
            ours.Add("Journal, bytes a visit at other times", (double)moreBytes / moreVisits);
        }

        await MeasureRoutedAsync(load, ours);
        await MeasurePalletsAsync(load, ours);
    }

    private static async Task MeasurePalletsAsync(Workload load, Report ours)
    {
        await using var line =
            await MeasuredLine.StartAsync(load.Units, withRoute: true, build: load.Build, edit: PalletLine.Describe);
        ours.Add(PalletLine.Measure, await new PalletLine(line).MeasureAsync(load.Events / 5));
    }

    private static async Task MeasureRoutedAsync(Workload load, Report ours)
    {
        await using var routed = await StartAsync(load, withRoute: true);
        ours.Add(Routed, await Burst.MeasureAsync(routed, load.Events));
        ours.Add("Resident MB after that burst", routed.ResidentBytes / 1e6);
        await MeasureDelaysAsync(routed, load.Samples, ours, ", with a route");
    }

    private static async Task MeasurePeerAsync(NodeRed nodeRed, bool isBatched, Workload load, Report report)
    {
        await using var line = await PeerLine.StartAsync(nodeRed, isBatched, load.Units);
        var rate = await Burst.MeasureAsync(line, load.Events);
        report.Add(Burst.Measure, rate);
        if (rate > 1.5 * EventsASecond)
        {
            await MeasureDelaysAsync(line, load.Samples, report);
            return;
        }

        // On a slow disk its backlog, and so its delay, would grow without end.
        await Console.Error.WriteLineAsync($"At {rate:N0} events/s, this flow is too slow to be measured under load.");
        Note(report, Quiet, await Delay.MeasureAsync(line, load.Samples));
    }

    /// <returns>The visits that this has made.</returns>
    private static async Task<int> MeasureDelaysAsync(IContender line, int samples, Report report, string kind = "")
    {
        var before = await line.CountVisitsAsync();
        Note(report, Quiet + kind, await Delay.MeasureAsync(line, samples));
        await line.ExpectVisitsAsync(before + samples);
        return samples + await MeasureUnderLoadAsync(line, samples, report, Loaded + kind);
    }

    private static void Note(Report report, string measure, List<double> delays)
    {
        report.Add($"{measure}, median ms", Report.Percentile(delays, 50));
        report.Add($"{measure}, p99 ms", Report.Percentile(delays, 99));
    }
}
