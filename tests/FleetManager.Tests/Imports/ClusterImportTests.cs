using FleetManager.Actors.Fleets;
using FleetManager.Domain.Events;
using FleetManager.Hosting.Imports;
using FleetManager.Tests.Cluster;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Imports.OldLog;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Imports;

public sealed class ClusterImportTests
{
    [Fact]
    public void Only_the_import_that_began_last_may_go_on_and_only_until_a_withdrawal()
    {
        var (gate, first, second) = (new ImportGate(), Guid.NewGuid(), Guid.NewGuid());
        bool Page(Guid import) => gate.Admit([new ImportPageStaged(Noon, import, 1)]);
        bool End(Guid import) => gate.Admit([new HistoryImported(Noon, import, "mes", 1, Noon, Noon, "me")]);

        Assert.False(Page(first));
        gate.Admit([new ImportBegun(Noon, first, "mes", 1, "me")]);
        Assert.True(Page(first));
        gate.Admit([new ImportBegun(Noon, second, "mes", 1, "me")]);
        Assert.False(Page(first) || End(first));
        Assert.True(Page(second) && End(second));
        Assert.False(End(second));
        gate.Admit([new ImportBegun(Noon, first, "mes", 1, "me")]);
        gate.Admit([new HistoryWithdrawn(Noon, "mes", 1, Reason: null, "me")]);
        Assert.False(End(first));
        Assert.False(gate.Admit([new ImportPagePublished(Noon, 4096, 1, "mes")]));
        Assert.True(gate.Admit([new ImportPagePublished(Noon, 8192, 1, "other")]));
    }

    [PostgresFact]
    public async Task Any_node_imports_and_withdraws_and_two_at_once_double_nothing()
    {
        const int Rows = 3 * HistoryImporter.VisitsPerPage;
        await using var cluster = new TestCluster("r1", "r2");
        await cluster.UpAsync("a", "b");
        string[] nodes = ["a", "b"];

        var replies = await Task.WhenAll(
            nodes.Select(node => cluster[node].PostAsync($"{ImportRoute}?source=mes", Long(Rows))));

        Assert.Equal(Rows, replies.Sum(reply => (int?)reply.Body["imported"]));
        Assert.All(replies, reply => Assert.True(reply.Status is 200 or 429, $"{reply.Body}"));
        foreach (var node in nodes)
        {
            Assert.Equal(Rows, (await cluster[node].ListAsync("visits")).Count);
            Assert.Equal($"200 {Rows}", await cluster[node].WithdrawAsync("mes"));
            Assert.Empty(await cluster[nodes[^1]].ListAsync("visits"));
            await cluster[node].ImportAsync("mes", Long(Rows), Rows);
        }
    }
}
