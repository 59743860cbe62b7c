using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Queries;
using FleetManager.History.Statistics;
using FleetManager.Tests.Domain;
using FleetManager.Tests.Parts;
using FleetManager.Tests.Support;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.History.RecordedLine;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.History;

public abstract class StatisticsTests(Provider provider)
{
    private static readonly StationAssignment Press = AssignmentAt("Press");
    private static readonly StationAssignment PaintA = AssignmentAt("Paint", "a");
    private static readonly StationAssignment PaintB = AssignmentAt("Paint", "b");
    private static readonly Route Main = new("main", ["Press", "Paint"]) { Dwell = [new("Paint", null, Ms(5000))] };

    [StorageFact]
    public async Task The_figures_of_a_steady_line_are_those_it_was_run_with()
    {
        await using var line = StartLine();

        // Part n is pressed at n seconds for 10 n ms, and painted 500 ms after it came. The last is not painted.
        for (var n = 1; n <= 20; n++)
        {
            var part = TagId.Parse($"{n:X4}");
            line.See(Press, n * 1000, part);
            line.See(Press, n * 1010);
            line.See(n % 2 == 0 ? PaintA : PaintB, (n * 1000) + 500, n < 20 ? [part] : []);
            line.See(n % 2 == 0 ? PaintA : PaintB, (n * 1000) + 900);
        }

        var statistics = (await line.HistoryAsync()).Statistics(T(1000), T(21_000), null, default);

        Assert.Equal(
            [
                new("Press", 20, 20, new(100, 190, 200), 1000, 1, BusyShare: 0.105) { Parts = 20, PartsPerHour = 3600 },
                new StationStatistics("Paint", 19, 19, new(400, 400, 400), 1000, 1, BusyShare: 0.19)
                {
                    Parts = 19,
                    PartsPerHour = 3420,
                    Waiting = 1,
                },
            ],
            statistics.Items);
        Assert.Equal([new Transit("Press", "Paint", 19, new Spread(400, 490, 490))], statistics.Transits);
        Assert.Equal((1, "Paint"), (statistics.WorkInProgress, statistics.Bottleneck));
    }

    [StorageFact]
    public async Task A_visit_that_touches_a_gap_is_counted_but_not_timed_and_overlapping_gaps_count_once()
    {
        await using var line = StartLine();
        line.See(PaintA, 500, A);
        line.Blind(PaintA, since: 2000);
        line.Blind(PaintB, since: 3000);
        line.See(PaintA, 4000, B);
        line.See(PaintA, 4500);
        line.See(PaintB, 5000);

        var statistics = (await line.HistoryAsync()).Statistics(T(1000), T(11_000), null, default);

        // Its two heads saw for 8 s each, and one of them held a part for 1.5 s.
        Assert.Equal(
            [
                new StationStatistics("Press", 0, 0, null, null, 1, 0) { PartsPerHour = 0 },
                new StationStatistics("Paint", 2, 1, null, null, 0.7, 0.09375) { Parts = 1, PartsPerHour = 0 },
            ],
            statistics.Items);
    }

    [StorageFact]
    public async Task Blind_time_is_neither_busy_nor_idle_and_a_glimpse_makes_no_bottleneck()
    {
        await using var line = StartLine();
        line.See(PaintA, 0, A);
        line.Blind(PaintA, since: 100);
        line.See(PaintA, 20_000, A);
        line.See(Press, 20_000, B);
        line.Blind(Press, since: 21_000);

        var statistics = (await line.HistoryAsync()).Statistics(T(19_000), T(29_000), null, default);

        Assert.Equal([0.5, 0.473684], statistics.Items.Select(station => station.BusyShare));
        Assert.Equal("Paint", statistics.Bottleneck);
    }

    [StorageFact]
    public async Task Time_before_a_station_first_saw_is_unobserved_and_the_future_is_left_out()
    {
        await using var line = StartLine();
        var history = await line.HistoryAsync();

        Assert.Equal(0.25, history.Statistics(T(-3800), T(200), null, default).Items[0].ObservedShare);
        Assert.Equal(1, history.Statistics(null, T(999_000_000), null, default).Items[0].ObservedShare);
        Assert.Null(history.Statistics(T(999_000_000), null, null, default).Bottleneck);
    }

    [StorageFact]
    public async Task Each_step_has_its_own_arrivals_and_share_and_the_last_ends_with_the_range()
    {
        await using var line = StartLine();
        line.See(Press, 500, A);
        line.See(Press, 1000, B);
        line.See(Press, 1999, A);
        line.See(Press, 2000, B);
        line.Blind(Press, since: 2750);
        line.See(Press, 4100, A);
        line.See(Press, 4500, B);
        var (history, second) = (await line.HistoryAsync(), new Breakdown(TimeSpan.FromSeconds(1)));

        var stations = history.Statistics(T(1000), T(4500), second, default).Items;

        Assert.Equal([2, 1, 0, 1], stations[0].ArrivalsByStep!);
        Assert.Equal([1, 0.75, 0, 0.8], stations[0].ObservedShareByStep!);
        Assert.Equal([1, 1, 1, 1], stations[1].ObservedShareByStep!);
        Assert.Equal([2, 1], history.Statistics(T(1000), T(3000), second, default).Items[0].ArrivalsByStep!);
        Assert.Empty(history.Statistics(T(1000), T(1000), second, default).Items[0].ObservedShareByStep!);
    }

    [StorageFact]
    public async Task A_head_that_is_removed_within_the_range_counts_for_the_time_that_it_served()
    {
        await using var line = StartLine();
        line.See(Press, 1000, A);
        line.See(PaintA, 1000, B);
        line.See(PaintB, 1000, C);
        line.See(PaintA, 5000);
        line.See(PaintB, 5000);
        line.See(Press, 7000);
        line.Observe(PaintB, new Retired(T(10_000), [new(JudgedChannel.Run, T(10_000))]));
        line.Configure(T(10_000), new Line("hall", [Press, PaintA], [Main]));

        var statistics = (await line.HistoryAsync()).Statistics(T(1000), T(11_000), null, default);

        Assert.Equal([0.6, 0.421053], statistics.Items.Select(station => station.BusyShare));
        Assert.Equal("Press", statistics.Bottleneck);
    }

    [StorageFact]
    public async Task A_part_handed_between_heads_counts_once_and_stays_overdue_until_it_is_seen_elsewhere()
    {
        await using var line = StartLine();
        line.See(PaintA, 1000, A);
        line.See(PaintB, 6000, A);
        line.See(PaintA, 7000);
        line.Blind(PaintB, since: 8000);
        line.See(Press, 9000, A);
        var history = await line.HistoryAsync();
        TagAtStation At(int ms) => Assert.Single(history.Stations(T(ms))[1].Tags);

        var paint = history.Statistics(T(0), T(20_000), null, default).Items[1];

        Assert.Equal((2, 1), (paint.Arrivals, paint.Parts));
        Assert.Equal(new TagAtStation(A.Hex, T(1000), Uncertain: false, Overdue: false), At(5999));
        Assert.Equal(new TagAtStation(A.Hex, T(1000), Uncertain: false, Overdue: true), At(7500));
        Assert.Equal(new TagAtStation(A.Hex, T(1000), Uncertain: true, Overdue: true), At(8500));
        Assert.Empty(history.Stations(T(9500))[1].Tags);
        Assert.DoesNotContain(history.Visits(new Selection(Station: "Paint"), new()).Items, visit => visit.Overdue);
    }

    [StorageFact]
    public async Task A_limit_that_runs_out_unseen_makes_no_part_overdue_and_an_outage_keeps_its_start()
    {
        await using var line = StartLine();
        line.See(PaintA, 1000, A);
        line.Blind(PaintB, since: 1500);
        line.Blind(PaintA, since: 2000);
        line.See(PaintB, 3000);
        line.Blind(PaintA, since: 9000, GapReason.NoHead);
        var history = await line.HistoryAsync();

        Assert.All([history.Stations(T(9500)), history.Stations(null)], stations =>
        {
            Assert.Equal([null, T(1500)], stations.Select(station => station.BlindSince));
            Assert.False(Assert.Single(stations[1].Tags).Overdue);
        });
        Assert.Null(history.Stations(T(1499))[1].BlindSince);
    }

    [StorageFact]
    public async Task Yield_and_waiting_follow_serials_and_variants_through_rework()
    {
        await using var line = new GearboxLine(provider);
        var route = GearboxLine.Main;
        line.Use(route with { Variants = ["X"] }, route with { Name = "other", Variants = ["Y"] });
        await line.PlayAsync("L:SN1/X A G O K-");
        var failed = line.Now;
        await line.PlayAsync("R K+ @b L:SN2/Y B G O K+ @c L:SN3/X");
        var history = await line.Recorded.HistoryAsync();
        string Waiting(Instant? at) => string.Join(' ', history.Waiting(at).Select(queue =>
            $"{queue.Route}:{string.Concat(queue.Stations)}:{Assert.Single(queue.Longest).Label}"));
        double? Yield(Instant? from, string? route) => history.Statistics(from, null, new(Route: route), default)
            .Items.Single(item => item.Station == "K").FirstPassYield;

        Assert.Equal("main:R:SN1", Waiting(failed));
        Assert.Equal("main:U:SN1 main:AB:SN3 other:U:SN2", Waiting(null));
        Assert.Equal((0.5, 0, 1), (Yield(null, null), Yield(null, "main"), Yield(null, "other")));
        Assert.Equal(1, Yield(failed, null));

        await line.PlayAsync("scrap:SN3");
        await line.Recorded.HistoryAsync();
        Assert.Equal("main:U:SN1 other:U:SN2", Waiting(null));
        Assert.Empty(history.Statistics(null, null, new(Route: "none"), default).Items);
        line.Recorded.Time.Advance(TimeSpan.FromDays(7));
        Assert.Empty((await line.Recorded.HistoryAsync()).Waiting(null));
    }

    [StorageFact]
    public async Task Heads_are_ranked_by_how_far_their_dropouts_have_risen_and_not_by_how_many_they_have()
    {
        await using var line = StartLine(hold: Ms(20));
        void Visit(StationAssignment head, int n, int dropouts) =>
            line.Flicker(head, T(n * 1000), TagId.Parse($"{(head == Press ? n + 99 : n):X4}"), dropouts);
        for (var n = 0; n < 25; n++)
        {
            Visit(Press, n, 4 + (n % 2));
            Visit(PaintA, n, n >= 20 ? 2 : n == 7 ? 1 : 0);
        }

        Visit(PaintB, 26, 9);

        var heads = (await line.HistoryAsync()).Dropouts(T(20_000), null);

        Assert.Equal(
            [("a", true, 10, 5, 1), ("b", false, 9, 1, null), ("press", false, 22, 5, 90)],
            heads.Select(head => (head.Reader, head.Rising, head.Now.Dropouts, head.Tags, head.Before?.Dropouts)));
    }

    private RecordedLine StartLine(TimeSpan hold = default)
    {
        var line = new RecordedLine(provider, Press, PaintA, PaintB) { Hold = hold };
        line.Configure(T(-950), new Line("hall", [Press, PaintA, PaintB], [Main]));
        line.Start(Press, PaintA, PaintB);
        return line;
    }

    public sealed class OnSqlite() : StatisticsTests(Provider.Sqlite);

    public sealed class OnPostgres() : StatisticsTests(Provider.Postgres);
}
