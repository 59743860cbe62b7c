using Dapper;
using FleetManager.Cluster.Membership;
using FleetManager.Domain.Events;
using FleetManager.Domain.Tracking;
using FleetManager.Maintenance;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Tests.Maintenance.StoppedLine;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Postgres;

public class PostgresMaintenanceTests
{
    [PostgresTheory]
    [InlineData("UPDATE visit SET dwell = 1 WHERE id = 12288", "visit, row id=12288: dwell is 1, but should be 100000")]
    [InlineData("DELETE FROM gap", "table gap, row id=")]
    [InlineData("UPDATE projection SET ordering = 99", "ordering=99")]
    [InlineData("DROP INDEX visit_by_tag", "history: Its tables or indexes have been changed")]
    [InlineData("DROP TABLE projection", "history: Its tables or indexes have been changed")]
    public async Task A_history_that_was_tampered_with_fails_until_it_is_rebuilt(string change, string words)
    {
        await using var line = await RecordAsync();
        var address = Migrate(line, change);

        await ExpectAsync(1, words, line.DbAsync(address, "verify"));

        await ExpectAsync(0, "6 records", line.DbAsync(address, "rebuild"));
        await ExpectAsync(0, "is sound", line.DbAsync(address, "verify"));
    }

    [PostgresTheory]
    [InlineData("DELETE FROM journal WHERE ordering = 4", "Record 3 of 'press/1' should come next")]
    [InlineData("ALTER TABLE journal DISABLE TRIGGER take_turn", "its triggers")]
    [InlineData("DROP TRIGGER fence ON journal", "its triggers")]
    public async Task A_journal_that_was_tampered_with_fails(string change, string words)
    {
        await using var line = await RecordAsync();

        await ExpectAsync(1, words, line.DbAsync(Migrate(line, change), "verify"));
    }

    [PostgresFact]
    public async Task A_rebuild_keeps_the_user_s_views_and_is_refused_while_a_node_runs()
    {
        await using var line = await RecordAsync();
        var address = Migrate(line, "CREATE VIEW mine AS SELECT tag FROM visits");

        using (PostgresDatabase.Open(address, shared: true))
        {
            await ExpectAsync(1, "in use by another fleetmanager", line.DbAsync(address, "rebuild"));
            await ExpectAsync(0, "is sound", line.DbAsync(address, "verify"));
        }

        await ExpectAsync(0, "Rebuilt", line.DbAsync(address, "rebuild"));
        using var server = address.Connect();
        Assert.Equal(3, server.Query("SELECT * FROM mine").Count());
    }

    [PostgresTheory]
    [InlineData(1, "There is no history", "verify")]
    [InlineData(1, "There is no history", "rebuild")]
    [InlineData(1, "There is no history", "renew")]
    [InlineData(2, "pg_dump", "backup", "a.db")]
    [InlineData(2, "pg_restore", "restore", "a.db")]
    public async Task A_command_that_has_nothing_to_do_says_why_and_creates_nothing(
        int exit, string words, params string[] args)
    {
        await using var line = await RecordAsync();
        var address = TestDatabase.OnPostgres();

        await ExpectAsync(exit, words, line.DbAsync(address, args));

        using var server = address.Connect();
        Assert.Empty(server.Query("SELECT 1 FROM pg_tables WHERE schemaname = current_schema()"));
    }

    [PostgresFact]
    public async Task A_restored_dump_goes_on_above_the_positions_that_it_lacks()
    {
        using var scratch = new Scratch();
        var (first, second) = (TestDatabase.WholeOnPostgres(), TestDatabase.WholeOnPostgres());
        await using var line = await new TestLine(TestLine.Dte104("press", "Press")) { Address = first }.UpAsync();
        line.Head("press").Place(A);
        await line.Api.ExpectAsync("visits", "tag", $"{A}");
        await first.RunAsync("pg_dump", "--format=custom", $"--file={scratch.PathOf("dump")}");
        line.Head("press").Place(B);
        await line.Api.ExpectAsync("visits", "tag", $"{A}", $"{B}");
        var lost = (long)(await line.Api.ListAsync("events"))[^1]["position"]!;
        await line.StopAsync();

        await second.RunAsync(
            "pg_restore", "--single-transaction", "--no-owner", "--no-publications", scratch.PathOf("dump"));
        line.Address = second;
        await line.UpAsync();
        await line.StopAsync();
        await line.UpAsync();

        await line.Api.ExpectAsync("visits", "tag arrival", $"{A} seen", $"{B} inferred");
        var restored = Assert.Single(await line.Api.ListAsync("events"), e => e.Text("type") == "history.restored");
        Assert.InRange(lost, (long)restored["lastPosition"]!, (long)restored["position"]!);
        Assert.Empty(Verification.Run(second, Unwatched).Findings);
    }

    [PostgresFact]
    public async Task A_node_renews_a_restored_dump_before_it_is_a_member_of_any_cluster()
    {
        await using var line = await RecordAsync();
        var address = Migrate(line, "UPDATE journal_identity SET home = 'another server'");

        using var database = NodeTable.Open(address, RunId.New());

        using var journal = new JournalReader(database.Journal);
        Assert.IsType<HistoryRestored>(journal.EventAt<FleetEvent>(database.RenewedAt!.Value).Event);
    }

    [PostgresFact]
    public async Task A_recovery_that_leaves_no_sign_is_renewed_by_hand()
    {
        await using var line = await RecordAsync();
        var address = Migrate(line, "SELECT 1");

        var position = Renewal.Run(address, TimeProvider.System).Position!.Value;

        using var server = address.Connect();
        var next = server.ExecuteScalar<long>("SELECT nextval(pg_get_serial_sequence('journal', 'ordering'))");
        Assert.Equal(Position.OrderingOf(position) + 1, next);
        Assert.True(next > TimeSpan.FromDays(1).TotalMilliseconds);
        await ExpectAsync(0, "7 records", line.DbAsync(address, "verify"));
    }

    [PostgresFact]
    public async Task A_renewal_on_a_host_whose_clock_is_behind_comes_after_all_that_was_saved()
    {
        await using var line = await RecordAsync();
        var address = Migrate(line, "SELECT 1");
        using var before = new JournalReader(line.Files.Journal);
        var savedAt = before.LastWrittenAt!.Value;

        var position = Renewal.Run(address, new FakeTimeProvider(savedAt.ToDateTimeOffset().AddMinutes(-10))).Position;

        using var database = PostgresDatabase.Inspect(address);
        using var journal = new JournalReader(database.Journal);
        Assert.True(journal.EventAt<FleetEvent>(position!.Value).Event.At > savedAt);
    }

    private static PostgresAddress Migrate(StoppedLine line, string change)
    {
        var address = TestDatabase.OnPostgres();
        Migration.Run(line.Files, address, Unwatched);
        using var server = address.Connect();
        server.Execute(change);
        return address;
    }

    private static async Task ExpectAsync(int exit, string words, Task<(int Exit, string Out, string Error)> command)
    {
        var result = await command;
        Assert.True(result.Exit == exit && (result.Out + result.Error).Contains(words), $"{result}");
    }
}
