using Dapper;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Exports;
using FleetManager.History.Queries;
using FleetManager.Tests.History;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Clocks.HostedLine;

namespace FleetManager.Tests.Clocks;

/// <summary>Each test plays a script of <see cref="HostedLine.Play"/>, and asks about the true time '@x'.</summary>
public abstract class ClockStepTests(Provider provider) : IAsyncLifetime, IAsyncDisposable
{
    private const string In1970 = "off:2h clock:1970 start";
    private const string AtSavedTime = "off:2h clock:-2h start";
    private const string Restarts = "stop start stop start stop start stop start stop start stop start stop start";
    private const string ManyRestarts = $"{Restarts} {Restarts} {Restarts} {Restarts} {Restarts}";
    private const string Set = "clock:0s";

    private static readonly Paging All = new(Paging.MaxLimit);

    private readonly HostedLine _line = new(provider);

    private Instant X => _line.Marks["x"];

    private Selection AroundX => Around("x");

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _line.DisposeAsync().AsTask();

    ValueTask IAsyncDisposable.DisposeAsync() => _line.DisposeAsync();

    [StorageTheory]
    [InlineData(In1970)]
    [InlineData(AtSavedTime)]
    public async Task The_outage_is_one_gap_for_each_channel_and_no_station_is_observed_in_it(string boot)
    {
        var history = await PlayAsync($"start R? @off {boot} @on P=a {Set} @set R!");
        var (off, on) = (_line.Marks["off"], _line.Marks["on"] - TimeSpan.FromSeconds(6));

        var outage = new Selection(From: off + TimeSpan.FromSeconds(11), To: on);
        var gaps = VisitQueryTests.ReadAll(new Paging(Limit: 1), paging => history.Gaps(outage, paging));
        Assert.Equal(["P ClockStep", "Q ClockStep", "R NoHead"], gaps.Select(g => $"{g.Station} {g.Reason}").Order());
        Assert.All(gaps, gap => Assert.True(gap.To > on && gap.To < _line.Host.TrueTime));
        for (var at = off + TimeSpan.FromSeconds(1); at < on; at += (at - off) / 2)
        {
            Assert.All(history.Stations(at), station => Assert.False(station.Observed));
        }

        Assert.All(history.Statistics(off, on, null, default).Items, item => Assert.Equal(0, item.ObservedShare, 4));
        Assert.Equal(2, Query<long>("SELECT count(*) FROM gaps WHERE reason = 'clock-step'"));
    }

    [StorageTheory]
    [InlineData("sleep:2h", "")]
    [InlineData("P+a sleep:2h", "a?")]
    [InlineData("P+a sleep:2h:P-a", "a?")]
    [InlineData("sleep:2h:P+a", "a?")]
    [InlineData("P? sleep:2h:P+a P!", "a?")]
    [InlineData("sleep:2h P=a", "")]
    public async Task A_part_that_stood_came_or_left_while_the_host_slept_is_found(string script, string found)
    {
        var history = await PlayAsync($"start wait:1m @x {script}");

        var during = new Selection(From: X + TimeSpan.FromMinutes(50), To: X + TimeSpan.FromMinutes(70));
        Assert.Equal(found, Show(history.Visits(during, All).Items));
        Assert.Single(history.Gaps(during with { Station = "P" }, All).Items);
    }

    [StorageTheory]
    [InlineData($"{AtSavedTime} wait:5h P? @x wait:1m P! wait:5h {Set}")]
    [InlineData($"off:2h clock:365d start P? @x wait:1m P! {Set}")]
    [InlineData($"off:2h clock:365d start P? wait:1m {Set} @x wait:1m P!")]
    [InlineData($"clock:1d P? wait:1m stop {Set} @x wait:1m start P!")]
    public async Task A_gap_of_a_wrong_clock_is_a_gap_at_its_true_time_and_none_to_come(string script)
    {
        var history = await PlayAsync($"start {script}");

        Assert.False(history.Stations(X)[0].Observed);
        Assert.NotEmpty(history.Gaps(AroundX with { Station = "P" }, All).Items);
        Assert.Empty(history.Gaps(new Selection(From: _line.Host.TrueTime), All).Items);
        Assert.All(history.Gaps(new Selection(), All).Items, gap => Assert.True(gap.From <= gap.To));
    }

    [StorageFact]
    public async Task A_part_that_came_in_a_gap_which_outlasted_two_runs_of_a_wrong_clock_is_found()
    {
        var history = await PlayAsync($"start P? off:1m clock:-5h start stop start P+a @x wait:1m P! P-a {Set}");

        Assert.Equal("a?", Show(history.Visits(AroundX, All).Items));
    }

    [StorageTheory]
    [InlineData($"P+a clock:365d P-a {Set}")]
    [InlineData($"off:2h P+a clock:365d start P-a {Set}")]
    [InlineData($"P+a off:2h P-a clock:365d start {Set}")]
    public async Task A_part_that_left_while_the_clock_was_ahead_is_not_found_in_the_time_to_come(string script)
    {
        var history = await PlayAsync($"start {script} wait:1d @x");

        Assert.Empty(history.Visits(AroundX, All).Items);
    }

    [StorageTheory]
    [InlineData("off:2h P-a clock:365d start")]
    [InlineData("P? P-a clock:365d P!")]
    public async Task A_part_that_a_right_clock_saw_stays_certain_though_a_wrong_one_found_it_gone(string script)
    {
        var history = await PlayAsync($"start P+a wait:1m @x wait:1m {script} {Set}");

        Assert.False(Assert.Single(history.Visits(AroundX, All).Items).Uncertain);
    }

    [StorageTheory]
    [InlineData("P=a sleep:2h R=a", "Unconfirmed")]
    [InlineData($"{AtSavedTime} P=a R=a {Set} P=a", "Skipped")]
    [InlineData($"{AtSavedTime} {Set} P=a R=a", "Skipped")]
    [InlineData($"P=a {AtSavedTime} R=a {Set}", "Unconfirmed")]
    [InlineData($"off:2h clock:365d start {Set} P=a R=a", "Skipped")]
    [InlineData($"off:2h clock:365d start P=a {Set} R=a", "Skipped")]
    [InlineData($"off:2h clock:365d start P=a Q? Q! {Set} R=a", "Unconfirmed")]
    [InlineData($"off:2h clock:365d start P=a Q? Q! R=a {Set} P=a", "Unconfirmed")]
    public async Task A_part_has_skipped_a_station_only_if_that_truly_saw(string script, string kind)
    {
        var history = await PlayAsync($"start {script}");

        Assert.Equal(kind, $"{Assert.Single(history.Deviations(new Selection(), null, null, All).Items).Kind}");
    }

    [StorageTheory]
    [InlineData(AtSavedTime)]
    [InlineData("off:2h clock:1d start")]
    public async Task Every_list_and_export_has_the_part_at_its_true_time(string boot)
    {
        await PlayAsync($"start {boot} Q+b wait:31m");
        var due = (await _line.HistoryAsync()).AlertsDue(Instant.From(_line.Host.GetUtcNow()), limit: 10);
        _line.Recorded.Append(null, [.. due]);
        var history = await PlayAsync($"P=a @x R+a Q-b R-a {Set} wait:1m");
        var atR = AroundX with { Station = "R" };

        Assert.Equal([true], history.Stations(X + TimeSpan.FromSeconds(1))[2].Tags.Select(tag => tag.Uncertain));
        Assert.True(Assert.Single(history.Deviations(atR, null, null, All).Items).Uncertain);
        Assert.Equal("a", Show(history.VisitsOfDeviations(atR, null, null)));
        Assert.Equal("Q", Assert.Single(history.Alerts(AroundX, null, null, All).Items).Station);
        Assert.Equal([0, 1, 1], history.Statistics(atR.From, atR.To, null, default).Items.Select(s => s.Visits));
        Assert.Contains("uncertain: may have been", await ExportAsync(history, atR, ExportFormat.Csv));
        Assert.Contains("\"fleet:uncertain\":true", await ExportAsync(history, atR, ExportFormat.Epcis));
        var x = X.Microseconds + 1000;
        Assert.Equal(1, Query<long>(
            $"SELECT count(*) FROM visits WHERE station = 'R' AND {x} BETWEEN earliest_us AND latest_us"));
    }

    [StorageTheory]
    [InlineData("sleep:2h", false)]
    [InlineData("clock:1d wait:31m clock:0s", true)]
    [InlineData("clock:-1d wait:31m", true)]
    public async Task Only_the_time_that_was_counted_makes_a_part_overdue(string script, bool overdue)
    {
        var history = await PlayAsync($"start Q+a {script}");

        Assert.Equal(overdue, Assert.Single(history.Visits(new Selection(), All).Items).Overdue);
        Assert.Equal(overdue, Assert.Single(history.Stations(at: null)[1].Tags).Overdue);
    }

    [StorageFact]
    public async Task Statistics_take_no_cycle_no_transit_and_no_work_from_a_step()
    {
        var statistics = (await PlayAsync("start P=a P+b sleep:2h P-b P=c Q=a")).Statistics(null, null, null, default);

        Assert.Equal((10_000, 0), (statistics.Items[0].CycleMs, statistics.Transits.Count));
        Assert.Equal(0.4, statistics.Items[0].BusyShare, 3);
    }

    [StorageFact]
    public async Task A_carrier_keeps_its_labels_in_order_when_the_clock_is_set_back()
    {
        var history = await PlayAsync(
            $"start label:a:1 clock:1d label:a:2 P=a add:S {Set} @x Q=a label:a:3 R=a wait:2d P=a");

        Assert.Equal(
            ["P 2", "Q 2", "R 3", "P 3"],
            history.AllVisits(new Selection()).OrderBy(visit => visit.VisitId).Select(v => $"{v.Station} {v.Label}"));
        Assert.Contains(history.Stations(X), station => station is { Name: "S", Observed: true });
    }

    [StorageTheory]
    [InlineData(AtSavedTime, 3)]
    [InlineData(In1970, 3)]
    [InlineData("off:2h clock:1d start", 0)]
    public async Task The_steps_of_release_1_0_count_from_the_next_start_and_its_events_stay(string boot, int gaps)
    {
        _line.IsFormerRelease = true;
        var before = await PlayAsync($"start @y P=z {boot} @x P=a Q+b {Set} R=a @z Q-b stop");
        var shown = before.Events(0, All).Items;

        _line.IsFormerRelease = false;
        var history = await PlayAsync("start");

        Assert.Equal("a?", Show(history.Visits(AroundX with { Station = "P" }, All).Items));
        Assert.Equal("z", Show(history.Visits(Around("y"), All).Items));
        Assert.Equal("b", Show(history.Visits(Around("z"), All).Items));
        Assert.Equal(gaps, history.Gaps(new Selection(), All).Items.Count(gap => gap.Reason == GapReason.ClockStep));
        Assert.All(history.Stations(X - TimeSpan.FromHours(1)), station => Assert.False(station.Observed));
        Assert.Equal(shown, history.Events(0, All).Items.Take(shown.Count));
    }

    private static string Show(IEnumerable<Visit> visits) =>
        string.Join(' ', visits.Select(visit => NameOf(visit.Tag) + (visit.Uncertain ? "?" : "")));

    private static async Task<string> ExportAsync(HistoryQueries history, Selection selection, ExportFormat format)
    {
        using var file = new MemoryStream();
        await new Export(format, "hall", TimeZoneInfo.Utc, Samples.Noon)
            .WriteAsync(Export.BatchesOf(history, history.AllVisits(selection)), file, default);
        return System.Text.Encoding.UTF8.GetString(file.ToArray());
    }

    private Selection Around(string mark) =>
        new(From: _line.Marks[mark] - TimeSpan.FromSeconds(4), To: _line.Marks[mark] + TimeSpan.FromSeconds(4));

    private Task<HistoryQueries> PlayAsync(string script)
    {
        _line.Play(script);
        return _line.HistoryAsync();
    }

    private T? Query<T>(string sql)
    {
        using var history = _line.Recorded.Database.History.Open();
        return history.ExecuteScalar<T>(sql);
    }

    /// <summary>With the long tables, which try the clock rules and not the provider.</summary>
    public sealed class OnSqlite() : ClockStepTests(Provider.Sqlite)
    {
        [Theory]
        [InlineData($"{In1970} @x P=a {Set}")]
        [InlineData($"{AtSavedTime} @x P=a {Set}")]
        [InlineData($"off:2h clock:-2.5h start @x P=a wait:20m {Set}")]
        [InlineData($"off:2h clock:-9h start @x P=a {Set}")]
        [InlineData($"{AtSavedTime} wait:5h @x P=a wait:5h {Set}")]
        [InlineData($"{AtSavedTime} @x P=a clock:-1h P=b {Set}")]
        [InlineData($"{AtSavedTime} @x P=a clock:3h P=b {Set}")]
        [InlineData($"{AtSavedTime} @x P=a sleep:1h {Set}")]
        [InlineData($"{AtSavedTime} @x P=a stop wait:1m start {Set}")]
        [InlineData($"{AtSavedTime} @x P=a stop {Set} start")]
        [InlineData($"{AtSavedTime} @x P=a off:1h clock:-3h start {Set}")]
        [InlineData($"{AtSavedTime} @x P=a remove:P {Set}")]
        [InlineData($"{AtSavedTime} add:S @x S=a {Set}")]
        [InlineData($"{In1970} @x P=a stop wait:1m start {Set}")]
        [InlineData($"{In1970} @x P=a off:1h clock:1970 start {Set}")]
        [InlineData($"{In1970} @x P=a off:1h {Set} start")]
        [InlineData($"off:2h clock:365d start @x P=a {Set}")]
        [InlineData($"off:2h clock:365d start @x P=a stop start {Set}")]
        [InlineData($"off:2h clock:365d start @x P=a watermark {Set} off:1m start")]
        [InlineData($"clock:-5h @x P=a stop {Set} start")]
        [InlineData($"off:2h clock:3h start @x P=a off:2h {Set} start")]
        [InlineData($"off:2h clock:30m start @x P=a {Set}")]
        [InlineData($"off:2h clock:30m start {Set} wait:1h @x P=a wait:40m")]
        [InlineData($"off:2h clock:3h start @x P=a off:2h {Set} start off:9h start")]
        [InlineData($"off:2h clock:-5h start @x P=a off:2h {Set} start")]
        [InlineData($"clock:365d @x P=a {Set}")]
        [InlineData($"clock:-5h @x P=a {Set}")]
        [InlineData("@x P=a wait:1m sleep:2h")]
        [InlineData($"P+a {AtSavedTime} wait:1m @x P-a {Set}")]
        [InlineData($"clock:1d P+a wait:1m @x wait:1m {Set} P-a")]
        public async Task A_visit_of_a_clock_that_may_have_been_wrong_is_uncertain_at_its_true_time(string script)
        {
            var history = await PlayAsync($"start Q=z wait:1m {script} wait:1m Q=y");

            Assert.Equal("a?", Show(history.Visits(AroundX, All).Items));
            Assert.Equal("a?", Show(history.AllVisits(AroundX with { Tag = TagOf('a') })));
        }

        [Theory]
        [InlineData($"@x P=a {In1970} P=b {Set}")]
        [InlineData($"@x P=a {AtSavedTime} P=b {Set}")]
        [InlineData($"@x P=a wait:1m off:2h clock:-2.5h start P=b {Set}")]
        [InlineData($"@x P=a off:2h clock:-9h start P=b {Set}")]
        [InlineData($"@x P=a off:2h clock:365d start P=b {Set}")]
        [InlineData($"@x P=a clock:365d P=b {Set}")]
        [InlineData($"@x P=a clock:-5h P=b {Set}")]
        [InlineData("@x P=a off:2h start")]
        [InlineData($"@x P=a {ManyRestarts} off:2h clock:-9h start P=b clock:-8h {Set}")]
        [InlineData("@x P=a stop start sleep:2h")]
        [InlineData($"{AtSavedTime} P=b {Set} @x P=a")]
        [InlineData($"{AtSavedTime} P+a {Set} @x wait:1m")]
        [InlineData($"off:2h clock:365d start P+a {Set} @x wait:1m P-a")]
        [InlineData($"off:2h clock:30m start {Set} wait:11h @x P=a")]
        public async Task One_whose_clock_was_right_stays_certain_and_its_station_observed(string script)
        {
            var history = await PlayAsync($"start {script}");

            Assert.Equal("a", Show(history.Visits(AroundX, All).Items));
            Assert.All(history.Stations(X), station => Assert.True(station.Observed));
        }
    }

    public sealed class OnPostgres() : ClockStepTests(Provider.Postgres);
}
