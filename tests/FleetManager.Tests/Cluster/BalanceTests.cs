using FleetManager.Actors;
using FleetManager.Cluster.Placement;
using FleetManager.Links;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Cluster;

public sealed class BalanceTests
{
    [Theory]
    [InlineData(3, 3)]
    [InlineData(7, 2)]
    [InlineData(40, 3)]
    [InlineData(1000, 5)]
    public void Readers_spread_from_the_first_node_over_all_and_then_rest(int readers, int nodes)
    {
        var (balance, shards) = Line(readers, pinned: 0);
        var loads = Enumerable.Range(0, nodes)
            .Select(node => new Load($"n{node}", node == 0 ? [.. shards.Distinct()] : []))
            .ToList();

        Rest(balance, loads);

        var counts = loads.Select(load => shards.Count(load.Shards.Contains)).ToList();
        Assert.Equal(readers, counts.Sum());
        Assert.InRange(counts.Max() - counts.Min(), 0, shards.CountBy(shard => shard).Max(shard => shard.Value));
    }

    [Fact]
    public void A_pinned_shard_waits_anywhere_until_its_node_comes_and_then_stays_however_uneven_that_is()
    {
        var (balance, _) = Line(5, pinned: 5);
        List<Load> loads = [new("n0", ["@n1"]), new("n2", [])];
        Assert.Empty(balance.Moves(loads));

        loads.Add(new Load("n1", []));
        Rest(balance, loads);

        Assert.Equal("n1", loads.Single(load => load.Shards.Contains("@n1")).Node);
    }

    private static (Balance Balance, List<string> Shards) Line(int readers, int pinned)
    {
        var plans = Enumerable.Range(0, readers).Select(i => TestLine.Dte104($"r{i}", "Here") with
        {
            Address = new TcpAddress("127.0.0.1", 1000 + i),
            Node = i < pinned ? "n1" : null,
        }).ToList();
        return (
            new Balance(new FleetPlan("hall", [.. plans], [])),
            plans.ConvertAll(plan => LinkShards.Of(plan.LinkKey, plan.Node)));
    }

    /// <summary>Moves shards as Akka would: it takes them all away, and then asks where each belongs.</summary>
    private static void Rest(Balance balance, List<Load> loads)
    {
        for (var round = 0; balance.Moves(loads) is [_, ..] moves; round++)
        {
            Assert.True(round < 5, "The shards do not come to rest.");
            for (var i = 0; i < loads.Count; i++)
            {
                loads[i] = loads[i] with { Shards = [.. loads[i].Shards.Except(moves)] };
            }

            foreach (var shard in moves.Order(StringComparer.Ordinal))
            {
                var home = balance.HomeOf(shard, loads);
                loads[loads.IndexOf(home)] = home with { Shards = [.. home.Shards, shard] };
            }
        }
    }
}
