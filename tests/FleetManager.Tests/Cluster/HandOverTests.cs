using Dapper;
using FleetManager.Benchmark.Cluster;
using FleetManager.Tests.Support;
using Npgsql;

namespace FleetManager.Tests.Cluster;

/// <summary>Links that move while messages are lost, or the journal is stalled.</summary>
public sealed class HandOverTests
{
    private static readonly string[] Readers = [.. Enumerable.Range(1, 12).Select(number => $"r{number}")];

    [PostgresFact]
    public async Task Links_move_and_the_file_changes_though_a_reset_takes_one_of_each_message()
    {
        await using var network = new Network();
        await using var cluster = new TestCluster(Readers);
        cluster.ConnectThrough(network);
        await cluster.UpAsync("a", "b");

        network.ResetAt(WireMessage.OfMove);
        await cluster.UpAsync("c");
        Assert.Equivalent(WireMessage.OfMove, network.TakeLost());

        network.ResetAt([WireMessage.Order]);
        cluster.Files["a"]["Readers"]!["r1"]!["Station"] = "moved";
        cluster.Save("a");
        await Eventually.PassesAsync(async () => Assert.Equal(
            "moved up", (await cluster["c"].GetAsync("readers/r1"))["channels"]![0]!.Show("station state")));
        Assert.Equal([WireMessage.Order], network.TakeLost());
    }

    [PostgresFact]
    public async Task A_link_stays_with_its_owner_until_a_stalled_journal_has_all_that_it_saw()
    {
        await using var cluster = new TestCluster(Readers[..4]);
        await cluster.UpAsync("a");
        await using var database = new NpgsqlConnection(cluster.Storage);
        await database.OpenAsync();
        var stall = await database.BeginTransactionAsync();
        await database.ExecuteAsync("LOCK journal IN EXCLUSIVE MODE");
        Array.ForEach(Readers[..4], reader => cluster.Head(reader).Place(Samples.A));

        await cluster.StartAsync("b");

        await Eventually.PassesAsync(async () => Assert.Contains(
            await cluster["a"].ListAsync("readers"), reader => reader["node"] is null));
        await cluster.ExpectProblemAsync("b", "nodes-stalled", "the database: a.");
        Assert.Equal(
            ["a"], await database.QueryAsync<string>("SELECT DISTINCT name FROM links JOIN nodes USING (run)"));
        await stall.RollbackAsync();
        await cluster.SettleAsync();
        await cluster["b"].ExpectAsync("visits", "arrival departedAt", [.. Enumerable.Repeat("seen -", 4)]);
    }
}
