using System.Net;
using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Tracking;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sql;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Storage;
using FleetManager.Tests.Support;
using Npgsql;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Cluster;

/// <summary>Our nodes beside release 1.0, of which the test plays the tables and the locks.</summary>
public sealed class UpgradeTests
{
    private static readonly string[] FirstScripts =
    [
        "journal/0001-journal.sql", "state/0001-runs.sql", "history/0001-history.sql", "history/0002-views.sql",
        "cluster/0001-nodes.sql",
    ];

    [PostgresFact]
    public async Task Tracking_goes_on_and_nothing_new_is_stored_until_the_last_old_node_has_gone()
    {
        await using var cluster = new TestCluster("r1", "r2");
        var address = new PostgresAddress(cluster.Storage);
        await using var old = StartOldNode(address);
        await cluster.UpAsync("a", "b");
        var reader = await cluster.ReaderOfAsync("b");
        cluster.Head(reader).Place(A);
        await Eventually.PassesAsync(() => Task.FromResult(Assert.Single(EventsIn(address).OfType<TagArrived>())));
        var writes = 0;
        cluster.Plant.Memory.Written += _ => Interlocked.Increment(ref writes);
        foreach (var node in (string[])["a", "b"])
        {
            var reply = await cluster[node].PostAsync(
                $"readers/{reader}/channels/1/write", new { offset = 0, data = "4869" }, key: "once");
            Assert.Equal($"200 {A} 1", $"{reply.Status} {reply.Body["tag"]} {writes}");
        }

        await cluster.ExpectProblemAsync("b", "upgrade-waiting", "older release");
        Assert.DoesNotContain("history-rebuilding", await cluster["b"].Http.GetStringAsync("/health"));
        using var refusal = await cluster["b"].Http.GetAsync("visits");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, refusal.StatusCode);
        var import = await cluster["b"].ExpectPostAsync(
            "history/imports?source=mes", $"time,station,tag\n2019-03-01T08:00Z,Gate,{B}", "code", "503 stale");
        Assert.Contains("Upgrade the cluster's last node", import.Text("detail"));
        Assert.Equal(FirstScripts.Length, old.ExecuteScalar<int>("SELECT count(*) FROM migrations"));
        Assert.All(EventsIn(address).OfType<ClockStepped>(), step => Assert.Null(step.Era));

        // The old history is level with the journal, and a user's view keeps it in its place.
        await using var onlooker = address.Connect();
        onlooker.Execute(
            """
            INSERT INTO projection SELECT id, (SELECT max(ordering) FROM journal) FROM journal_identity;
            CREATE VIEW my_report AS SELECT * FROM wait
            """);
        await old.CloseAsync();
        await cluster.ExpectProblemAsync("a", "history-stalled", "depend on them: my_report.");
        await cluster.ExpectProblemAsync("b", "history-rebuilding", "");
        onlooker.Execute("DROP VIEW my_report");

        await Eventually.PassesAsync(() => cluster["b"].ExpectAsync("visits", "tag departure", $"{A} -"));
        cluster.Head(reader).Remove();
        await cluster["a"].ExpectAsync("visits", "tag departure", $"{A} seen");
        Assert.Contains("b", onlooker.Query<string>("SELECT node FROM era"));
        await Eventually.PassesAsync(async () =>
            Assert.Equal(2, await onlooker.ExecuteScalarAsync<int>("SELECT count(*) FROM links")));
        Assert.Empty(Verification.Run(address, StoppedLine.Unwatched).Findings);
    }

    [PostgresFact]
    public async Task An_old_member_that_has_lost_the_database_counts_until_it_is_put_out()
    {
        var address = TestDatabase.OnPostgres();
        await using var old = StartOldNode(address);
        old.Execute("SELECT pg_advisory_unlock_all(); INSERT INTO nodes VALUES (7, 'c', '127.0.0.1:1', true)");
        using var database = PostgresDatabase.Open(address, shared: true);

        Assert.Equal((null, true), (database.TryUpgrade(), database.IsHeldBack));
        old.Execute("DELETE FROM nodes");
        Assert.Equal((null, false), (database.TryUpgrade(), database.IsHeldBack));
    }

    [PostgresFact]
    public async Task An_open_query_delays_the_upgrade_and_is_named()
    {
        var address = TestDatabase.OnPostgres();
        await using var user = StartOldNode(address);
        user.Execute("SELECT pg_advisory_unlock_all(); BEGIN; SELECT FROM visits, projection");
        using var database = PostgresDatabase.Open(address, shared: true);

        Assert.Contains("keeps a query", database.TryUpgrade(), StringComparison.Ordinal);
        user.Execute("COMMIT");
        Assert.Equal((null, false), (database.TryUpgrade(), database.IsHeldBack));
    }

    [Fact]
    public void While_held_back_every_event_has_a_form_that_the_first_release_reads()
    {
        var forms = FormerRelease.FormsOf([.. JournalCodecTests.OneOfEach]);

        Assert.Equal(JournalCodecTests.OneOfEach.Select(EventTypes.Of), forms.Select(EventTypes.Of));
        Assert.Equal(GapReason.Stopped, forms.OfType<ChannelDown>().Max(down => down.Reason));
        Assert.All(forms.OfType<ClockStepped>(), step => Assert.Null(step.Era));
    }

    private static NpgsqlConnection StartOldNode(PostgresAddress address)
    {
        var connection = address.Connect();
        connection.Execute(
            """
            CREATE TABLE migrations (script text PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now(), shape text)
            """);
        foreach (var name in FirstScripts)
        {
            connection.Execute(MigrationScript.AllOf("postgres", name.Split('/')[0]).Single(s => s.Name == name).Sql);
            connection.Execute("INSERT INTO migrations (script) VALUES (@name)", new { name });
        }

        connection.Execute($"SELECT pg_advisory_lock_shared({AdvisoryLocks.Use})");
        return connection;
    }

    private static List<FleetEvent> EventsIn(PostgresAddress address)
    {
        using var connection = address.Connect();
        return [.. connection.Query<byte[]>("SELECT message FROM journal").SelectMany(Decode)];

        static IEnumerable<FleetEvent> Decode(byte[] message) => JournalCodec.DecodeRecord(message).Events;
    }
}
