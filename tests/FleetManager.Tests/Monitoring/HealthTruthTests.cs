using Dapper;
using FleetManager.Domain.Events;
using FleetManager.History.Projecting;
using FleetManager.Hosting;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Monitoring;

/// <summary>What is wrong is named, and what is not wrong is not blamed.</summary>
public sealed class HealthTruthTests
{
    [Theory]
    [InlineData(1, 1, null, true, "")]
    [InlineData(8, 0.1, null, false, "starting Degraded")]
    [InlineData(8, 8, null, false, "starting Degraded")]
    [InlineData(30, 30, null, false, "journal-stalled Unhealthy")]
    [InlineData(8, 0.1, "database is locked", false, "journal-stalled Unhealthy")]
    [InlineData(8, 0.1, null, true, "journal-slow Degraded")]
    [InlineData(3, 3, null, true, "journal-stalled Unhealthy")]
    public void A_journal_that_is_only_slow_is_not_called_stalled(
        double wait, double silence, string? fault, bool hasWatermark, string expected)
    {
        var health = new JournalHealth(Ms(wait * 1000), Ms(silence * 1000), fault, HasLine: true, hasWatermark);

        Assert.Equal(expected, string.Concat(health.Problems.Select(problem => $"{problem.Code} {problem.Status}")));
    }

    [Theory]
    [InlineData(0, 1, 0, "")]
    [InlineData(30, 30, 0, "is 30 s behind the journal")]
    [InlineData(0, 30, 0, "has not moved for 30 s")]
    [InlineData(0, 30, 60, "")]
    [InlineData(4, 5, 0, "")]
    public void A_history_is_behind_unless_a_hold_explains_it(int lag, int standstill, int hold, string words)
    {
        var status = new ProjectionStatus(IsComplete: true, Noon, Error: null);

        var problems = new HistoryHealth(status, Ms(lag * 1000), Ms(standstill * 1000), Ms(hold * 1000)).Problems;

        Assert.Equal(words == "" ? [] : [true], problems.Select(problem => problem.Detail.Contains(words)));
    }

    [Fact]
    public async Task While_the_history_is_behind_health_says_how_far_and_a_keyed_command_runs_once()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        line.Head("press").Place(A);
        await line.Api.ExpectAsync("visits", "tag", $"{A}");
        await Eventually.PassesAsync(() => Assert.NotNull(line.Get<Projection>().Status.AsOf));
        await line.Get<Projection>().StopAsync(default);

        var write = new { offset = 0, data = "CAFE" };
        var first = await line.Api.PostAsync("readers/press/channels/1/write", write, "key");
        var again = await line.Api.PostAsync("readers/press/channels/1/write", write, "key");
        var other = await line.Api.PostAsync("readers/press/channels/1/write", new { offset = 2, write.data }, "key");

        Assert.Equal((200, 200, 400), (first.Status, again.Status, other.Status));
        using var journal = new JournalReader(line.Database.Journal);
        Assert.Single(journal.Read(1, long.MaxValue).SelectMany(row => row.Record.Events).OfType<CommandStarted>());
        await line.ExpectProblemAsync("history-behind", "s behind the journal");
        var health = await line.Api.GetAsync("/health");
        Assert.Equal("degraded", health.Text("status"));
        Assert.InRange((long)health["lagMs"]!, 5000, long.MaxValue);
    }

    [Fact]
    public async Task A_keyed_command_blames_a_history_that_is_being_rebuilt_and_not_the_journal()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        await line.Get<Projection>().StopAsync(default);
        line.Get<Projection>().History.IsWhole = false;

        var (status, problem) =
            await line.Api.PostAsync("readers/press/channels/1/write", new { offset = 0, data = "CAFE" }, "key");

        Assert.Equal(503, status);
        Assert.Matches("the history cannot say .* being rebuilt", problem.Text("detail"));
    }

    [Fact]
    public async Task A_journal_that_takes_the_readers_events_and_not_the_line_s_is_stalled()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        line.Files.Journal.Execute(
            $"""
            CREATE TRIGGER no_room BEFORE INSERT ON journal WHEN new.persistence_id = '{PersistenceIds.Line}'
            BEGIN SELECT RAISE(FAIL, 'no room'); END
            """);

        var labelling = line.Api.PostAsync("labels", $"tag,label\n{B},SN1");

        await line.ExpectProblemAsync("journal-stalled", "no room");
        await line.PassAsync(A);
        Assert.Contains("journal-stalled", await line.ProblemsAsync());
        line.Files.Journal.Execute("DROP TRIGGER no_room");
        Assert.Equal(200, (await labelling).Status);
        await Eventually.PassesAsync(async () => Assert.DoesNotContain("journal-stalled", await line.ProblemsAsync()));
    }

    [Fact]
    public async Task A_cursor_that_is_left_open_is_reported_until_it_is_closed()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        await line.PassAsync(A);
        using var viewer = line.Files.History.ReadOnly().Open();

        using (var cursor = viewer.ExecuteReader("SELECT * FROM visits"))
        {
            // As much as some 2,000 events would add.
            line.Files.History.Execute("CREATE TABLE bulk AS SELECT zeroblob(40000000)");

            await line.ExpectProblemAsync("log-growing", "MB in " + line.Files.History.LogPath);
        }

        await Eventually.PassesAsync(async () => Assert.DoesNotContain("log-growing", await line.ProblemsAsync()));
    }

    [UnixFact]
    public async Task A_state_that_is_deleted_is_reported()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));

        File.Delete(line.Files.State.Path);

        await line.ExpectProblemAsync("state-lost", "can be trusted");
    }
}
