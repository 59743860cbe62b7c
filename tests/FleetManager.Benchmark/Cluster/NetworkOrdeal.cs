using System.Diagnostics;
using FleetManager.Benchmark.Soak;
using FleetManager.Domain.Time;

namespace FleetManager.Benchmark.Cluster;

internal enum CutKind
{
    Clean,

    /// <summary>Bytes pass from the second node to the first.</summary>
    OneWay,

    /// <summary>The cut comes and goes, and each time lasts long enough to put both ends out.</summary>
    Flapping,

    /// <summary>The second node is stopped before the cut, and started during it.</summary>
    AtStart,
}

/// <summary>The faults in which every node lives, and only some of what they say to each other is lost.</summary>
/// <param name="linger">How long a cut goes on once all has settled, and resets once a node has started.</param>
internal sealed class NetworkOrdeal(Node[] nodes, Network network, Lookout lookout, Ordeal ordeal, TimeSpan linger)
{
    private const string StartsAnew = "It starts anew";

    private static readonly TimeSpan FlapDown = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan FlapUp = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Cuts two nodes off from each other, and from nothing else. Each may be put out once. Then one must stay out and
    /// say why, with every reader up, even a pinned one, until the cut ends.
    /// </summary>
    /// <param name="resetsAtHealing">Whether the hand-overs to the node that comes back lose messages.</param>
    public async Task CutAsync(Node one, Node other, CutKind kind, bool resetsAtHealing = false)
    {
        var fault = $"{Describe(kind)} {ordeal.Describe(one)} and {ordeal.Describe(other)}";
        Ordeal.Tell(fault);
        if (kind == CutKind.AtStart)
        {
            await other.StopAsync();
            other.Start();
        }

        var (witness, began) = (nodes.Except([one, other]).First(), Stopwatch.StartNew());
        var logged = nodes.ToDictionary(node => node, node => node.Program.Log.Count());
        using var mend = new CancellationTokenSource();
        var cutting = KeepCutAsync(one, other, kind, mend.Token);

        var (outside, readers) = await lookout.UntilOneStaysOutAsync(witness, one, other);
        ordeal.Record(new Takeover(fault, readers, null, began.Elapsed, LimitOf(kind)));
        await Task.WhenAll(
            Lookout.UntilItSaysWhyAsync(outside, outside == one ? other : one),
            Task.Delay(kind == CutKind.Flapping ? 2 * (FlapDown + FlapUp) : linger));
        await lookout.UntilOneStaysOutAsync(witness, one, other);
        await mend.CancelAsync();
        await cutting;
        Ordeal.Tell("healed");
        await (resetsAtHealing ? UntilWholeDespiteResetsAsync(Wall.Now) : ordeal.UntilWholeAsync());

        foreach (var node in nodes)
        {
            var rounds = Count(node, StartsAnew);
            Require(rounds <= (node == one || node == other ? 1 : 0), $"{node.Name} was put out {rounds} times");
        }

        foreach (var (end, far) in kind == CutKind.AtStart ? [] : new[] { (one, other), (other, one) })
        {
            var decision = $"Node {end.Name} is put out of the cluster, since it is cut off from {far.Name}";
            Require(Count(witness, decision) == Count(end, StartsAnew), $"{witness.Name} has not logged '{decision}'");
        }

        Require(Count(outside, "stays out") > 0, $"{outside.Name} has not logged why it stayed out");

        int Count(Node node, string words) =>
            node.Program.Log.Skip(logged[node]).Count(line => line.Contains(words, StringComparison.Ordinal));
    }

    /// <summary>Stops and starts a node, while a reset takes one of each message of a hand-over.</summary>
    public async Task LoseHandOverAsync(Node victim)
    {
        var (from, isOldest) = (Wall.Now, victim == ordeal.Oldest);
        Ordeal.Tell($"orderly stop and start of {ordeal.Describe(victim)}, with resets during the hand-overs");
        network.ResetAt(isOldest ? [.. WireMessage.OfMove, .. WireMessage.OfSuccession] : WireMessage.OfMove);
        await victim.StopAsync();
        await lookout.UntilAllAreUpAsync(nodes.First(node => node != victim), without: victim);
        Ordeal.Tell($"lost: {string.Join(", ", network.TakeLost())}");

        victim.Start();
        await UntilWholeDespiteResetsAsync(from);
    }

    /// <summary>Resets every connection again and again, while a node stops and starts.</summary>
    public async Task ResetAtRandomAsync(Node victim, Dice dice)
    {
        var from = Wall.Now;
        Ordeal.Tell($"orderly stop and start of {ordeal.Describe(victim)}, with resets at random");
        using var calm = new CancellationTokenSource();
        var resetting = ResetAsync();
        await victim.StopAsync();
        victim.Start();
        await victim.Program.UntilListeningAsync();
        await Task.Delay(linger);
        await calm.CancelAsync();
        Ordeal.Tell($"{await resetting} resets");
        await ordeal.UntilWholeAsync();
        ordeal.RecordResets(from);

        async Task<int> ResetAsync()
        {
            var count = 0;
            for (; await Wall.PassAsync(dice.Seconds(0.3, 2.5), calm.Token); count++)
            {
                network.ResetAll();
            }

            return count;
        }
    }

    private static string Describe(CutKind kind) => kind switch
    {
        CutKind.OneWay => "one-way cut of",
        CutKind.Flapping => "flapping cut of",
        CutKind.AtStart => "start in a cut of",
        _ => "cut of",
    };

    /// <summary>A start takes as long as it takes, and a pinned reader waits for it.</summary>
    private static TimeSpan? LimitOf(CutKind kind) => kind == CutKind.AtStart ? null : ClusterJudge.LongestUnowned;

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new ClusterFailure($"During that fault, {otherwise}.");
        }
    }

    /// <summary>For when a node is about to join.</summary>
    private async Task UntilWholeDespiteResetsAsync(Instant from)
    {
        network.ResetAt([.. WireMessage.OfJoining, .. WireMessage.OfMove]);
        await ordeal.UntilWholeAsync();
        var lost = network.TakeLost();
        Ordeal.Tell($"lost: {string.Join(", ", lost)}");
        Require(lost.Exists(WireMessage.OfMove.Contains), "no reset has met a hand-over");
        ordeal.RecordResets(from);
    }

    private async Task KeepCutAsync(Node one, Node other, CutKind kind, CancellationToken mend)
    {
        do
        {
            network.Cut(one.Port, other.Port, isOneWay: kind == CutKind.OneWay);
            await Wall.PassAsync(kind == CutKind.Flapping ? FlapDown : Timeout.InfiniteTimeSpan, mend);
            network.Heal();
        }
        while (await Wall.PassAsync(FlapUp, mend));
    }
}
