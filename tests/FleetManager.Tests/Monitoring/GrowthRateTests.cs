using System.Globalization;
using FleetManager.Storage.Growth;

namespace FleetManager.Tests.Monitoring;

/// <summary>A past is the growth of each whole day in MB, with <c>-</c> for a day when nothing ran.</summary>
public class GrowthRateTests
{
    private const long Mb = 1_000_000;
    private const string Work = "7 7 7 7 7 0 0";
    private const string Rest = "0 0 0 0 0 0 0";

    [Theory]
    [InlineData("seven days a week", "3 3 3 3 3 3 3", 3)]
    [InlineData("weekends at rest", Work, 5)]
    [InlineData("switched off at weekends", "7 7 7 7 7 - -", 5)]
    [InlineData("asked in mid-week", $"{Work} 7 7 7", 5)]
    [InlineData("an import", "7 7 900 7 7 0 0", 5)]
    [InlineData("an import on a Sunday counts as a working day", "7 7 7 7 7 0 900", 6)]
    [InlineData("a burst past midnight", "7 300 200 7 7 0 0", 5)]
    [InlineData("a history built anew past midnight", "7 -500 514 7 7 0 0", 4)]
    [InlineData("three imports in a month", $"7 90 7 7 7 0 0 {Work} 7 7 7 800 7 0 0 70 7 7 7 7 0 0", 5)]
    [InlineData("three weeks of holiday", $"{Work} {Rest} {Rest} {Rest}", 5)]
    [InlineData("output doubled a week ago", $"{Work} {Work} {Work} 14 14 14 14 14 0 0", 10)]
    [InlineData("output halved over four weeks ago", $"14 14 14 14 14 0 0 {Work} {Work} {Work} {Work}", 5)]
    [InlineData("one working day a week", "0 14 0 0 0 0 0 0 14 0 0 0 0 0", 2)]
    [InlineData("a day that is busier every week", "21 7 7 7 7 0 0 21 7 7 7 7 0 0 21 7 7 7 7 0 0", 7)]
    [InlineData("much freed at once", $"{Work} 7 7 -900 7 7 0 0", 5)]
    public void The_rate_is_that_of_the_busiest_week_without_what_does_not_recur(string line, string past, int mb) =>
        Assert.Equal((line, (double?)mb * Mb), (line, RateOf(past)?.Total));

    [Theory]
    [InlineData("")]
    [InlineData("7 7 7 7 7 7")]
    [InlineData(Rest)]
    [InlineData("0 0 900 0 0 0 0")]
    [InlineData("0.004 0 900 0 0.008 0 0")]
    public void There_is_none_before_a_week_of_work_has_been_seen(string past) => Assert.Null(RateOf(past));

    [Theory]
    [InlineData(0, 0, 100)]
    [InlineData(200, 0, 120)]
    [InlineData(200, 300, 150)]
    [InlineData(90_000, 0, 125)]
    [InlineData(0, 90_000, 500)]
    public void Free_pages_serve_only_their_own_file(int inJournal, int inHistory, int days)
    {
        var forecast = new DiskForecast(new(2 * Mb, 8 * Mb), new(0, inJournal * Mb), new(0, inHistory * Mb));

        Assert.Equal(days, forecast.DaysLeft(freeBytes: 1000 * Mb));
    }

    [Fact]
    public void Sealing_that_frees_the_journal_on_other_weekdays_errs_towards_too_few_days()
    {
        static int VisitsOn(int day) => day >= 0 && day % 7 < 5 ? 100_000 : 0;
        List<DailySize> sizes = [new(-1, 0, 0)];
        for (var day = 0; day < 70; day++)
        {
            var journal = sizes[^1].JournalBytes + (200 * VisitsOn(day)) - (170 * VisitsOn(day - 30));
            sizes.Add(new(day, journal, sizes[^1].HistoryBytes + (135 * VisitsOn(day))));
        }

        var truth = (30 + 135) * 100_000 * 5 / 7.0;
        Assert.InRange(GrowthRate.Of(sizes, today: 70)!.Total / truth, 1, 1.45);
    }

    private static GrowthRate? RateOf(string past)
    {
        List<DailySize> sizes = [new(0, 0, 1000 * Mb)];
        var days = past.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, mb) in days.Index().Where(day => day.Item != "-"))
        {
            var growth = (long)(double.Parse(mb, CultureInfo.InvariantCulture) * Mb);
            sizes.Add(new(index + 1, 0, sizes[^1].HistoryBytes + growth));
        }

        // What today has brought so far must not count.
        sizes.Add(new(days.Length + 1, 0, sizes[^1].HistoryBytes + (5000 * Mb)));
        return GrowthRate.Of(sizes, today: days.Length + 1);
    }
}
