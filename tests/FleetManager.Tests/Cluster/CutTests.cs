using FleetManager.Benchmark.Cluster;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Cluster;

/// <summary>Nodes that start while two of them are cut off from each other. The soak cuts running ones.</summary>
public sealed class CutTests
{
    [PostgresFact]
    public async Task Of_two_ends_that_start_at_once_one_joins_and_the_other_says_why_it_does_not()
    {
        await using var network = new Network();
        await using var cluster = new TestCluster("r1", "r2", "r3", "r4");
        var ports = cluster.ConnectThrough(network);
        network.Cut(ports["a"], ports["b"]);
        await cluster.UpAsync("c");

        await Task.WhenAll(cluster.StartAsync("a"), cluster.StartAsync("b"));

        var inside = "";
        await Eventually.PassesAsync(async () => inside = Assert.Single(
            await cluster["c"].ListAsync("nodes"), node => node.Show("name state") is "a up" or "b up").Text("name")!);
        await cluster.ExpectProblemAsync(
            inside == "a" ? "b" : "a", "not-joined", $"it cannot reach {inside} at 127.0.0.1:{ports[inside]}.");
        await cluster["c"].ExpectAsync("nodes", "name state", $"{inside} up", "c up");
        cluster.Head("r1").Place(A);
        await cluster[inside].ExpectAsync("visits", "tag", $"{A}");
    }
}
