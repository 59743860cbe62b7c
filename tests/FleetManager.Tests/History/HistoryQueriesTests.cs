using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Tracking;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Support;
using static FleetManager.Tests.History.RecordedLine;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.History;

public abstract class HistoryQueriesTests(Provider provider) : IAsyncLifetime, IAsyncDisposable
{
    private static readonly StationAssignment Press = AssignmentAt("Press");
    private static readonly StationAssignment PaintA = AssignmentAt("Paint", "paint-a");
    private static readonly StationAssignment PaintB = AssignmentAt("Paint", "paint-b");

    private readonly RecordedLine _line = new(provider, Press, PaintA, PaintB);

    public Task InitializeAsync()
    {
        _line.Start(Press, PaintA, PaintB);
        return Task.CompletedTask;
    }

    public Task DisposeAsync() => _line.DisposeAsync().AsTask();

    ValueTask IAsyncDisposable.DisposeAsync() => _line.DisposeAsync();

    [StorageTheory]
    [InlineData(-850, "Press blind, Paint blind")]
    [InlineData(999, "Press, Paint")]
    [InlineData(1500, "Press, Paint 1000")]
    [InlineData(2500, "Press, Paint blind 1000")]
    [InlineData(3500, "Press, Paint blind 1000?")]
    [InlineData(null, "Press, Paint blind 1000?")]
    public async Task A_station_shows_each_tag_once_and_is_observed_only_if_all_its_channels_are(
        int? at, string expected)
    {
        _line.See(PaintA, 1000, A);
        _line.See(PaintB, 1200, A);
        _line.Blind(PaintB, since: 2000);
        _line.See(PaintA, 3000);

        var stations = (await _line.HistoryAsync()).Stations(at is { } ms ? T(ms) : null);

        Assert.Equal(expected, string.Join(", ", stations.Select(station =>
            station.Name + (station.Observed ? "" : " blind") + string.Concat(
                station.Tags.Select(tag => $" {(tag.Since - Noon).TotalMilliseconds}{(tag.Uncertain ? "?" : "")}")))));
    }

    [StorageFact]
    public async Task The_past_shows_the_stations_that_there_were_then()
    {
        _line.Observe(Press, new Observation.Retired(T(5000), []));
        _line.Configure(T(5001), new Line("hall", [PaintA, PaintB], []));
        var history = await _line.HistoryAsync();

        Assert.Equal(["Press", "Paint"], history.Stations(T(4000)).Select(station => station.Name));
        Assert.Equal(["Paint"], history.Stations(null).Select(station => station.Name));
        Assert.Equal(T(5000), Assert.Single(history.Gaps(new Selection(), new Paging()).Items).To);
    }

    [StorageFact]
    public async Task A_tag_at_two_channels_is_at_the_later_arrival_whichever_was_committed_first()
    {
        _line.See(PaintA, 2000, A);
        _line.See(Press, 1000, A);
        _line.Runs.Advance(T(2500));
        Assert.Equal(
            new TagLocation(A.Hex, "Paint", false, "Paint", T(2500), T(2500)),
            (await _line.HistoryAsync()).Locate(new(A)));

        _line.See(PaintA, 3000);
        _line.Blind(Press, since: 3500);
        _line.Blind(Press, since: 3700, GapReason.NoHead);
        Assert.Equal(
            new TagLocation(A.Hex, "Press", true, "Press", T(3500), T(2500)),
            (await _line.HistoryAsync()).Locate(new(A)));

        _line.See(Press, 4000);
        Assert.Equal(
            new TagLocation(A.Hex, null, false, "Press", T(3500), T(2500)),
            (await _line.HistoryAsync()).Locate(new(A)));
        Assert.Null((await _line.HistoryAsync()).Locate(new(B)));
    }

    [StorageFact]
    public async Task Across_a_step_back_the_journal_says_which_visit_was_last()
    {
        _line.See(Press, 1000, A);
        _line.See(Press, 2000);
        _line.Append(null, [new ClockStepped(T(-7_197_000), Ms(-7_200_000))]);
        _line.Observe(PaintA, new Observation.Stepped(T(-7_197_000), Ms(-7_200_000)));
        _line.See(PaintA, -7_196_000, A);
        _line.See(PaintA, -7_195_000);
        var history = await _line.HistoryAsync();

        Assert.Equal("Paint", history.Locate(new(A))!.LastStation);
        Assert.Single(history.Events(0, new Paging()).Items, published => published.Event is ClockStepped);
    }

    [StorageFact]
    public async Task Gaps_are_selected_by_overlap_reader_and_station()
    {
        _line.Blind(Press, since: 1000);
        _line.See(Press, 2000);
        _line.Blind(PaintA, since: 1500, GapReason.NoHead);
        var history = await _line.HistoryAsync();
        var (closed, open) = (
            new Gap("press", 1, "Press", T(1000), T(2000), GapReason.Unreachable, "why"),
            new Gap("paint-a", 1, "Paint", T(1500), null, GapReason.NoHead, "why"));
        List<Gap> Select(Selection selection) =>
            VisitQueryTests.ReadAll(new Paging(1), page => history.Gaps(selection, page));

        Assert.Equal([closed, open], Select(new Selection(From: T(1999))));
        Assert.Equal([open], Select(new Selection(From: T(2000))));
        Assert.Equal([closed], Select(new Selection(To: T(1500))));
        Assert.Equal([closed], Select(new Selection(Reader: "PRESS")));
        Assert.Equal([open], Select(new Selection(Station: "Paint")));
    }

    [StorageFact]
    public async Task Events_keep_their_position_source_and_visit_in_any_paging()
    {
        _line.See(Press, 1000, A, B);
        _line.Configure(T(1500), new Line("renamed", [Press, PaintA, PaintB], []));
        _line.See(Press, 2000, C);
        var history = await _line.HistoryAsync();

        var events = history.Events(0, new Paging()).Items;
        var visits = history.Visits(new Selection(), new Paging()).Items;

        Assert.Equal(events, VisitQueryTests.ReadAll(new Paging(1), page => history.Events(0, page)));
        Assert.Equal(
            events.Reverse(),
            VisitQueryTests.ReadAll(new Paging(2, Descending: true), page => history.Events(0, page)));
        Assert.Equal(events.TakeLast(2), history.Events(events[^3].Position, new Paging()).Items);
        Assert.Equal(
            visits.Take(2).Select(v => (long?)v.VisitId),
            events.Where(e => e.Event is TagDeparted).Select(e => e.VisitId));
        Assert.Equal(["hall", "renamed", "renamed"], events.Skip(events.Count - 5).Take(3).Select(e => e.Source));
    }

    [StorageTheory]
    [InlineData("kept")]
    [InlineData("deleted")]
    [InlineData("overwritten")]
    [InlineData("foreign")]
    public async Task After_a_restart_the_history_is_whole_whatever_became_of_it(string fate)
    {
        _line.See(Press, 1000, A);
        await _line.HistoryAsync();
        await _line.StopProjectionAsync();
        Spoil(_line.Database.History, fate);
        _line.See(Press, 2000, B);

        var visits = (await _line.HistoryAsync()).Visits(new Selection(), new Paging()).Items;

        Assert.Equal([(A.Hex, 1000), (B.Hex, null)], visits.Select(visit => (visit.Tag, visit.DwellMs)));
    }

    private static void Spoil(Store history, string fate)
    {
        switch (fate, history)
        {
            case ("deleted", SqliteFile file):
                File.Delete(file.Path);
                break;
            case ("deleted", _):
                Change("DROP TABLE visit CASCADE");
                break;
            case ("overwritten", SqliteFile file):
                File.WriteAllText(file.Path, new string('x', 9000));
                break;
            case ("overwritten", _):
                Change("ALTER TABLE assignment RENAME station TO place");
                break;
            case ("foreign", _):
                Change("UPDATE projection SET journal = 'another'; DELETE FROM visit");
                break;
        }

        void Change(string sql)
        {
            using var connection = history.Open(pooled: false);
            connection.Execute(sql);
        }
    }

    public sealed class OnSqlite() : HistoryQueriesTests(Provider.Sqlite);

    public sealed class OnPostgres() : HistoryQueriesTests(Provider.Postgres);
}
