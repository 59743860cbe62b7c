using Dapper;
using FleetManager.Actors.Fleets;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting;
using FleetManager.Hosting;
using FleetManager.Storage.Growth;
using FleetManager.Storage.Sql;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Monitoring;

public class DiskWatcherTests
{
    [Fact]
    public async Task A_week_of_real_growth_gives_a_forecast_that_a_restart_keeps()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        var (sizes, time) = (new SizeLog(line.Database.State), new FakeTimeProvider(Samples.Noon.ToDateTimeOffset()));
        await Eventually.PassesAsync(() => Assert.NotEmpty(sizes.Read(DailySize.DayOf(DateTimeOffset.UtcNow))));
        using var journal = line.Database.Journal.Open();
        journal.Execute("CREATE TABLE ballast (bytes BLOB)");
        using var watcher = WatcherOf(line, time);
        await watcher.StartAsync(default);

        foreach (var kb in (int[])[0, 700, 700, 9000, 700, 700, 0, 0])
        {
            journal.Execute("INSERT INTO ballast VALUES (zeroblob(@kb * 1000))", new { kb });
            await Eventually.PassesAsync(() =>
            {
                time.Advance(TimeSpan.FromMinutes(1));
                var today = DailySize.DayOf(time.GetUtcNow());
                Assert.Contains((today, UseOf(line).UsedBytes), sizes.Read(today).Select(s => (s.Day, s.JournalBytes)));
            });
            Assert.Null(watcher.DaysLeft);
            time.SetUtcNow(new DateTimeOffset(time.GetUtcNow().Date.AddDays(1), TimeSpan.Zero));
        }

        await watcher.StopAsync(default);
        using var restarted = WatcherOf(line, time);
        restarted.Measure(time.GetUtcNow());
        Assert.InRange((double)line.Database.FreeBytes()!.Value / restarted.DaysLeft!.Value, 400_000, 600_000);
    }

    [Fact]
    public async Task Pages_that_have_been_freed_count_as_room_and_not_as_data()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        using var journal = line.Database.Journal.Open();

        journal.Execute("CREATE TABLE ballast AS SELECT zeroblob(2000000) AS bytes; DROP TABLE ballast");

        Assert.InRange(UseOf(line).FreeBytes, 1_900_000, 2_100_000);
        Assert.InRange(UseOf(line).UsedBytes, 1, 500_000);
    }

    [Fact]
    public async Task Health_and_status_say_nothing_at_first_and_warn_only_when_few_days_are_left()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        Assert.Null((await line.Api.GetAsync("/health"))["daysUntilDiskFull"]);
        Assert.DoesNotContain("is full", await line.Api.RunAsync("status"));

        await line.PretendGrowthAsync(daysLeft: 500);
        var relaxed = await line.Api.GetAsync("/health");
        Assert.InRange((long)relaxed["daysUntilDiskFull"]!, 250, 1000);
        Assert.DoesNotContain("disk-filling", $"{relaxed}");

        await line.PretendGrowthAsync(daysLeft: 10);
        await line.StopAsync();
        await line.UpAsync();

        await Eventually.PassesAsync(async () => Assert.Matches(
            @"disk is full: about \d\d?\.[\s\S]*disk-filling +The database's disk will be full in about \d\d? days",
            await line.Api.RunAsync("status")));
        Assert.Equal("degraded", (await line.Api.GetAsync("/health")).Text("status"));
    }

    [Theory]
    [InlineData(-400)]
    [InlineData(400)]
    public async Task A_clock_that_jumps_far_leaves_no_forecast(int days)
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        await line.PretendGrowthAsync(daysLeft: 500);
        var watcher = line.Get<DiskWatcher>();
        Assert.NotNull(watcher.DaysLeft);

        watcher.Measure(DateTimeOffset.UtcNow.AddDays(days));

        Assert.Null(watcher.DaysLeft);
    }

    private static DiskWatcher WatcherOf(TestLine line, TimeProvider time) =>
        new(line.Database, line.Get<Projection>(), line.Get<Fleet>(), new EventClock(time, null), time);

    private static FileUse UseOf(TestLine line)
    {
        using var session = line.Database.Journal.Connect(SessionUse.Brief);
        return FileUse.Of(session);
    }
}
