using System.Text.Json.Nodes;
using FleetManager.Benchmark.Soak;
using FleetManager.Benchmark.Soak.Judging;
using FleetManager.Domain.Time;
using FleetManager.Simulator;

namespace FleetManager.Benchmark.Cluster;

internal sealed record ClusterPlan(int Seed, bool IsShort, int Nodes)
{
    /// <summary>How late a sound link may tell of a move. The short run must pass on a busy machine.</summary>
    public TimeSpan Lag => TimeSpan.FromSeconds(IsShort ? 3 : 1);
}

/// <param name="Delivered">What the webhook got, with any repeats.</param>
/// <param name="LastDue">The last position that the listeners were given time for. Diagnostics may follow it.</param>
/// <param name="VisitsByNode">Each node's answer to <c>/visits</c>.</param>
/// <param name="Stalls">The times in which only the database was struck.</param>
internal sealed record ClusterResult(
    Truth Truth,
    Account Account,
    IReadOnlyList<EventText> Delivered,
    long LastDue,
    IReadOnlyDictionary<string, List<string>> VisitsByNode,
    IReadOnlyList<Takeover> Takeovers,
    IReadOnlyList<(Instant From, Instant To)> Stalls)
{
    /// <summary>The times in which connections between the nodes were reset.</summary>
    public IReadOnlyList<(Instant From, Instant To)> Resets { get; init; } = [];
}

/// <summary>Several nodes run the soak's line. Tags move throughout, while one fault after another strikes.</summary>
internal sealed class ClusterRun(ClusterPlan plan, SimulatedPlant plant, Node[] nodes, Webhook webhook)
{
    /// <summary>It has a link of its own.</summary>
    public const string PinnedReader = "sygole1-1";

    /// <summary>At one channel in so many, one tag stands through every fault, and must keep its one visit.</summary>
    private const int StandingEvery = 5;

    private readonly Dice _dice = new(plan.Seed);

    private Node FirstSeed => nodes[0];

    private Node PinnedNode => nodes[^1];

    public static async Task<ClusterResult> RunAsync(ClusterPlan plan, string folder)
    {
        using var database = new PostgresServer();
        await using var plant = SimulatedPlant.Start(SoakLine.AllReaders);
        await using var webhook = new Webhook();
        await using var network = new Network();
        Node[] nodes = [.. "abcde"[..plan.Nodes].Select(name => new Node($"{name}", folder, network))];
        try
        {
            return await new ClusterRun(plan, plant, nodes, webhook).SoakAsync(database, network);
        }
        finally
        {
            await Task.WhenAll(nodes.Select(node => node.DisposeAsync().AsTask()));
        }
    }

    private async Task<ClusterResult> SoakAsync(PostgresServer database, Network network)
    {
        StartNodes(database.CreateDatabase());
        using var lookout = new Lookout(nodes);
        var linger = TimeSpan.FromSeconds(plan.IsShort ? 2 : 12);
        var ordeal = new Ordeal(nodes, network, database, lookout, await lookout.UntilWholeAsync(), linger);
        var cuts = new NetworkOrdeal(nodes, network, lookout, ordeal, linger);
        await using var wanderer = new Wanderer(nodes, _dice.Fork());

        using var stop = new CancellationTokenSource();
        var conveyors = Task.WhenAll(SoakLine.ChannelsOf(SoakLine.AllReaders).Select((channel, lane) =>
            lane % StandingEvery == 0
                ? Conveyor.StandAsync(plant.Head(channel), lane, stop.Token)
                : Conveyor.RunAsync(plant.Head(channel), lane, _dice.Fork(), stop.Token)));
        try
        {
            await Task.Delay(_dice.Seconds(2, 4));
            await (plan.IsShort ? StrikeBrieflyAsync(ordeal, cuts) : StrikeAsync(ordeal, cuts));
        }
        finally
        {
            await stop.CancelAsync();
        }

        var truth = new Truth([.. (await conveyors).SelectMany(lane => lane)], [], Wall.Now);
        var visits = await SettleAsync(truth.End + plan.Lag);
        var lastDue = await UntilToldAllAsync(() => wanderer.Shown, () => webhook.Received);
        var delivered = webhook.Received;
        var account = await Hearing.TakeAsync(FirstSeed.Program, wanderer.Shown);
        return new ClusterResult(truth, account, delivered, lastDue, visits, ordeal.Takeovers, ordeal.Stalls)
        {
            Resets = ordeal.Resets,
        };
    }

    private void StartNodes(string connectionString)
    {
        var line = SoakLine.Configuration(plant);
        var fleet = line["Fleet"]!;
        fleet["Database"] = SoakLine.DatabaseOn(connectionString);
        fleet["Outputs"] = new JsonObject { ["webhook"] = webhook.ToOutput() };
        fleet["Readers"]![PinnedReader]!["Node"] = PinnedNode.Name;
        foreach (var node in nodes)
        {
            node.Configure(line, nodes);
            node.Start();
        }

        Ordeal.Tell("started");
    }

    private async Task StrikeBrieflyAsync(Ordeal ordeal, NetworkOrdeal cuts)
    {
        await ordeal.KillAsync(ordeal.Oldest);
        await ordeal.FreezeAsync(ordeal.Oldest);
        await ordeal.PartitionAsync(PinnedNode);
        await ordeal.RestartDatabaseAsync(crash: false);
        await cuts.CutAsync(FirstSeed, PinnedNode, CutKind.Clean, resetsAtHealing: true);
    }

    private async Task StrikeAsync(Ordeal ordeal, NetworkOrdeal cuts)
    {
        // Of three nodes, these are all the pairs: without the oldest, with it, and with the one that it was.
        var oldest = ordeal.Oldest;
        var others = nodes.Except([oldest]).ToArray();
        await cuts.CutAsync(others[0], others[^1], CutKind.Clean);
        await cuts.CutAsync(oldest, others[0], CutKind.OneWay);
        await cuts.CutAsync(others[^1], oldest, CutKind.Flapping);
        await cuts.CutAsync(FirstSeed, PinnedNode, CutKind.AtStart);

        await cuts.LoseHandOverAsync(ordeal.Oldest);
        await cuts.LoseHandOverAsync(_dice.Pick([.. nodes.Except([ordeal.Oldest])]));
        await cuts.ResetAtRandomAsync(_dice.Pick(nodes), _dice.Fork());
        await StrikeNodesAsync(ordeal);
    }

    private async Task StrikeNodesAsync(Ordeal ordeal)
    {
        var first = ordeal.Oldest;
        await ordeal.KillAsync(first);

        // In the order of their age, every kill would be one of the oldest.
        var second = ordeal.Oldest;
        await ordeal.KillAsync(nodes.Except([first, second]).First());
        await ordeal.KillAsync(second);

        foreach (var strike in new[] { ordeal.StopAsync, ordeal.FreezeAsync })
        {
            await strike(ordeal.Oldest);
            await strike(_dice.Pick([.. nodes.Except([ordeal.Oldest])]));
        }

        // The first seed is the one node that could found a second cluster.
        await ordeal.PartitionAsync(ordeal.Oldest);
        await ordeal.PartitionAsync(FirstSeed);
        await ordeal.RestartDatabaseAsync(crash: false);
        await ordeal.RestartDatabaseAsync(crash: true);
    }

    /// <returns>Each node's visits.</returns>
    private async Task<Dictionary<string, List<string>>> SettleAsync(Instant asOf)
    {
        // If it does not settle, the judge names the visits and gaps that are still open.
        await Task.WhenAll(nodes.Select(async node =>
        {
            await node.Program.UntilListeningAsync();
            await Hearing.SettlesAsync(node.Program, asOf);
        }));

        Dictionary<string, List<string>> visits = [];
        foreach (var node in nodes)
        {
            visits[node.Name] = await node.Program.ListAsync("visits", visit => visit.GetRawText());
        }

        return visits;
    }

    /// <summary>Gives the listeners a minute to get the last event. The judge names one that has not.</summary>
    /// <returns>Its position.</returns>
    private async Task<long> UntilToldAllAsync(params Func<IReadOnlyList<EventText>>[] listeners)
    {
        var last = (await FirstSeed.Program.ListAsync("events", Hearing.ToEvent))[^1].Position;
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!listeners.All(told => told().Any(each => each.Position >= last)) && !limit.IsCancellationRequested)
        {
            await Wall.PassAsync(TimeSpan.FromMilliseconds(200), limit.Token);
        }

        return last;
    }
}
