using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;
using FleetManager.Tests.Parts;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Recalls;

/// <summary>Where a part is said to be while a station cannot see. Each script says what physically happened.</summary>
public abstract class BlindStationTests(Provider provider)
{
    [StorageTheory]
    [InlineData("G> ?G", "G?")]
    [InlineData("G> ?G G<", "G?")]
    [InlineData("G> ?G G< O>", "O")]
    [InlineData("G> ?G G< O", "")]
    [InlineData("G> ?G G< @b O>", "G?")]
    public async Task A_blind_station_keeps_a_part_until_another_has_seen_it(string script, string expected)
    {
        await using var line = new GearboxLine(provider);

        await line.PlayAsync($"L=SN1 A {script}");

        var history = await line.Recorded.HistoryAsync();
        Assert.Equal((expected, expected), (Places(history, at: null), Places(history, line.Now)));
        var (tag, part) = (history.Locate(new Selection(A))!, await line.RecordAsync("SN1"));
        Assert.Equal(expected, $"{tag.Station}{(tag.Uncertain ? "?" : "")}");
        Assert.Equal(expected, $"{part.Station}{(part.Uncertain ? "?" : "")}");
    }

    [StorageTheory]
    [InlineData("A G> ?G | G< O | !G", "G?", "")]
    [InlineData("?G A> | A< G> | !G", "A", "G?")]
    [InlineData("A G> ?G G< O> | O< G> | !G", "O", "G?")]
    public async Task So_it_is_when_asked_after_the_gap(string script, string first, string second)
    {
        await using var line = new GearboxLine(provider);

        var range = await line.PlayRangeAsync("G", $"L=SN1 {script}");

        var history = await line.Recorded.HistoryAsync();
        Assert.Equal((first, second), (Places(history, range.From), Places(history, range.To)));
    }

    [StorageTheory]
    [InlineData("")]
    [InlineData(" !G")]
    public async Task A_recall_has_a_part_leave_no_later_than_it_was_seen_at_the_next_station(string end)
    {
        await using var line = new GearboxLine(provider);
        var leaving = await line.PlayRangeAsync("G", $"L=SN1 A G> ?G wait:60 G< | O | wait:60 K+ U{end}");

        var part = (await line.RecallAsync(new RecallQuestion("G"))).Items.Single();

        AssertWithin(leaving, part.Latest);
    }

    [StorageFact]
    public async Task A_recall_has_a_part_come_no_earlier_than_it_left_the_station_before()
    {
        await using var line = new GearboxLine(provider);
        var coming = await line.PlayRangeAsync("G", "?G wait:60 L=SN1 A> | A< | G> !G G<");

        var part = (await line.RecallAsync(new RecallQuestion("G"))).Items.Single();

        AssertWithin(coming, part.Earliest);
    }

    [StorageFact]
    public async Task A_recall_allows_for_a_part_that_has_come_back_unseen_from_repair()
    {
        await using var line = new GearboxLine(provider);
        var retest = await line.PlayRangeAsync("K", "L=SN1 A G O K> ?K K< R wait:60 | K | U !K");

        var part = (await line.RecallAsync(new RecallQuestion("K"))).Items.Single();

        Assert.True(part.Latest >= retest.To, $"It was there until {retest.To}, not {part.Latest}.");
    }

    [StorageFact]
    public async Task The_future_is_not_observed_and_makes_nothing_overdue()
    {
        await using var line = new GearboxLine(provider);
        line.Use(GearboxLine.Main with { Dwell = [new("G", null, TimeSpan.FromDays(2))] });
        await line.PlayAsync("L=SN1 A G>");
        var (history, future) = (await line.Recorded.HistoryAsync(), Noon + TimeSpan.FromDays(7));

        var stations = history.Stations(future);

        Assert.All(stations, station => Assert.False(station.Observed));
        Assert.Equal(("G", "G?"), (Places(history, at: null), Places(history, future)));
        Assert.False(stations.SelectMany(station => station.Tags).Single().Overdue);
        Assert.True(history.Visits(new Selection(From: future), new Paging()).Items.Single().Uncertain);
    }

    private static void AssertWithin(RecallQuestion range, Instant? at) =>
        Assert.True(at >= range.From && at <= range.To, $"{at} is not between {range.From} and {range.To}.");

    /// <summary>The stations that show the first carrier, with a question mark where that is uncertain.</summary>
    private static string Places(HistoryQueries history, Instant? at) => string.Join(
        ' ',
        from station in history.Stations(at)
        from tag in station.Tags
        where tag.Tag == A.Hex
        select $"{station.Name}{(tag.Uncertain ? "?" : "")}");

    public sealed class OnSqlite() : BlindStationTests(Provider.Sqlite);

    public sealed class OnPostgres() : BlindStationTests(Provider.Postgres);
}
