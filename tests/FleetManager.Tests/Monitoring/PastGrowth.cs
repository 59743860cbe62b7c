using FleetManager.Hosting;
using FleetManager.Storage.Growth;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Monitoring;

internal static class PastGrowth
{
    /// <summary>Gives a line ten past days, on each of which its journal took that share of the free space.</summary>
    public static async Task PretendGrowthAsync(this TestLine line, int daysLeft)
    {
        var (sizes, today) = (new SizeLog(line.Database.State), DailySize.DayOf(DateTimeOffset.UtcNow));
        var perDay = line.Database.FreeBytes()!.Value / daysLeft;

        // The watcher's own first measurement must not come between these.
        await Eventually.PassesAsync(() => Assert.NotEmpty(sizes.Read(today + 1)));
        for (var day = 0; day < 10; day++)
        {
            sizes.Store(new DailySize(today - 10 + day, day * perDay, 0));
        }

        line.Get<DiskWatcher>().Measure(DateTimeOffset.UtcNow);
    }
}
