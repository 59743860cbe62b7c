using FleetManager.Tests.Cluster;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Postgres;

/// <summary>A cluster on a database as a plant runs it: replicated, published, and behind a pooler.</summary>
public class PlantClusterTests
{
    private static readonly string[] Nodes = ["a", "b", "c"];

    [PgBouncerFact]
    public async Task No_node_publishes_what_the_standby_lacks_and_all_go_on_after_a_fail_over()
    {
        using var server = await Task.Run(() => new ReplicatedServer());
        server.Primary.Administer("CREATE PUBLICATION everything FOR ALL TABLES", server.Address.ConnectionString);

        // By default it waits 15 s after a server has refused it.
        await using var pooler = await PgBouncer.BeforeAsync(server.Address, "server_login_retry = 0.2");
        await using var cluster = new TestCluster("r1", "r2", "r3");
        cluster.InEveryFile(file => file["Database"]!["ConnectionString"] = pooler.Address.ConnectionString);
        await cluster.UpAsync(Nodes);
        var (reader, gaps) = (await cluster.ReaderOfAsync("b"), await GapsAsync(cluster));
        await server.StopStandbyAsync();
        var confirmed = server.Records;

        cluster.Head(reader).Place(A);
        await server.InterruptWaitsDuringAsync("pg_cancel_backend", async () =>
        {
            await Eventually.PassesAsync(() => Assert.True(server.Records > confirmed));
            foreach (var node in Nodes)
            {
                await cluster.ExpectProblemAsync(node, "standby-stalled", "synchronous_standby_names");
                Assert.Empty(await cluster[node].ListAsync("visits"));
            }
        });
        cluster.Head(reader).Remove();
        await server.FailOverAsync();

        foreach (var node in Nodes)
        {
            await cluster[node].ExpectAsync("visits", "tag arrival departure", $"{A} seen seen");
            await Eventually.PassesAsync(() => cluster[node].GetAsync("/health"));
        }

        Assert.Equal(gaps, await GapsAsync(cluster));
    }

    private static async Task<int> GapsAsync(TestCluster cluster) => (await cluster["a"].ListAsync("gaps")).Count;
}
