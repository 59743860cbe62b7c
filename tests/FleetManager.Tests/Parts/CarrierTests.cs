using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.History.Parts;
using FleetManager.History.Queries;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Parts;

/// <summary>Which visits of a pallet are which gearbox's.</summary>
public abstract class CarrierTests(Provider provider) : IAsyncLifetime, IAsyncDisposable
{
    private const string Lap = "L:SN1 A G O K+ U";

    private readonly GearboxLine _line = new(provider);

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _line.DisposeAsync().AsTask();

    ValueTask IAsyncDisposable.DisposeAsync() => _line.DisposeAsync();

    [StorageTheory]
    [InlineData("L=SN1 A G", "SN1:LAG")]
    [InlineData($"{Lap} L", "SN1:LAGOKU -:L")]
    [InlineData($"{Lap} L=SN2 A", "SN1:LAGOKU SN2:LA")]
    [InlineData($"{Lap} L=SN2 ?A A G", "SN1:LAGOKU SN2:LG")]
    [InlineData($"{Lap} L L:SN2 L A", "SN1:LAGOKU SN2:LLLA")]
    [InlineData($"{Lap} L A label:SN2 G", "SN1:LAGOKU SN2:LAG")]
    [InlineData($"{Lap} L A G", "SN1:LAGOKU -:LAG")]
    [InlineData($"{Lap} ?L L=SN2 !L A", "SN1:LAGOKU SN2:A")]
    [InlineData($"{Lap} ?L L !L A", "SN1:LAGOKU -:A")]
    [InlineData("L:SN1 A G L A", "SN1:LAGLA")]
    [InlineData("L:SN1 A G L", "SN1:LAG -:L")]
    [InlineData("L:SN1 A G:SN2 O", "SN1:LA SN2:GO")]
    [InlineData("L:SN1 A scrap:SN1 G L A", "SN1:LA -:G -:LA")]
    [InlineData("L:SN1 A> L A< G", "SN1:LALG")]
    [InlineData("L:SN1 A G O K+ U> L> U< L< A:SN2", "SN1:LAGOKU SN2:LA")]
    public async Task A_serial_that_is_read_holds_from_the_start_of_its_lap(string script, string labels)
    {
        await _line.PlayAsync(script);

        Assert.Equal(labels, await _line.ShowLabelsAsync());
        await _line.VerifyAsync();
    }

    [StorageTheory]
    [InlineData("label:SN1 L A G O K+ U L> label:SN2 L< A", "SN1:LAGOKU SN2:LA")]
    [InlineData("label:SN1 L A G O K+ U label:SN2 L A", "SN1:LAGOKU SN2:LA")]
    [InlineData("label:SN1 L A G L label:SN1 A", "SN1:LAGLA")]
    [InlineData("label:SN1 L A G O K+ U L label:SN1 A", "SN1:LAGOKU -:LA")]
    [InlineData("label:SN1 L A G O K+ U ?L L !L A label:SN2", "SN1:LAGOKU SN2:A")]
    public async Task So_does_one_that_is_set(string script, string labels)
    {
        _line.Reading = "";

        await _line.PlayAsync(script);

        Assert.Equal(labels, await _line.ShowLabelsAsync());
    }

    [StorageFact]
    public async Task So_does_one_that_is_first_read_by_a_stray_read_at_the_start()
    {
        _line.Reading = "LG";

        await _line.PlayAsync($"{Lap} L=SN2/B A> L A< G");

        Assert.Equal("SN1:LAGOKU SN2:LALG", await _line.ShowLabelsAsync());
        Assert.Equal("SN1 finished; SN2 in-progress", await _line.ShowAsync());
    }

    [StorageFact]
    public async Task A_pallet_that_turns_up_earlier_on_another_variants_route_has_lost_its_label()
    {
        var plain = GearboxLine.Main with { Name = "plain", Variants = ["Y"], Stations = ["L", "A", "B", "K", "U"] };
        _line.Use(GearboxLine.Main with { Variants = ["X"] }, plain);
        _line.Reading = "O";

        await _line.PlayAsync("L:SN1/Y A K+ ?L ?A ?U U L=SN2/X A !L !A !U G O");

        Assert.Equal("SN1:LAK SN2:GO", await _line.ShowLabelsAsync());
    }

    [StorageFact]
    public async Task Each_change_is_journaled_once_and_events_keep_the_label_that_was_known()
    {
        await _line.PlayAsync($"{Lap} L=SN2/B A");
        await _line.Recorded.StopProjectionAsync();
        _line.Recorded.Database.History.Delete();
        await _line.PlayAsync("G");

        var events = await _line.EventsAsync();
        var arrivals = events.Where(each => each.Event is TagArrived).ToList();
        var (first, second) = (arrivals[0].Event.At, arrivals[6].Event.At);
        Assert.Equal(
            [("SN1", null, first, "tag"), (null, null, second, "tag"), ("SN2", "B", second, "tag")],
            events.Select(each => each.Event).OfType<LabelSet>()
                .Select(set => (set.Label, set.Variant, set.From, set.By)));
        Assert.Equal(
            ["L ", "A SN1", "G SN1", "O SN1", "K SN1", "U SN1", "L ", "A ", "G SN2B"],
            arrivals.Select(each => $"{each.Assignment!.Station} {each.Label}{each.Variant}"));
    }

    [StorageFact]
    public async Task An_answer_about_a_part_holds_nothing_of_its_carriers_other_laps()
    {
        await _line.PlayAsync("L:SN1/X A O K+ U L:SN2/Y B G O K- R");

        var (first, second) = (await _line.RecordAsync("SN1"), await _line.RecordAsync(A.Hex));
        Assert.Equal(("X", "U", true), (first.Variant, first.LastStation, Assert.Single(first.Results).Passed));
        Assert.Equal("""{"serial":"SN1","variant":"X"}""", first.Fields.ToJsonString());
        Assert.Single(first.Deviations);
        Assert.Equal(("SN2", "R", false), (second.Label, second.LastStation, Assert.Single(second.Results).Passed));
        Assert.Equal("""{"serial":"SN2","variant":"Y"}""", second.Fields.ToJsonString());
        Assert.Empty(second.Deviations);
        var history = await _line.Recorded.HistoryAsync();
        Assert.Equal("U", history.Locate(history.Resolve("SN1"))!.LastStation);
    }

    [StorageFact]
    public async Task A_new_label_has_been_nowhere_and_one_on_two_tags_is_where_it_was_last()
    {
        _line.Reading = "";
        await _line.PlayAsync("label:SN1 L A G label:SN2 @b label:SN1 O");

        var history = await _line.Recorded.HistoryAsync();
        Assert.Null(history.Locate(history.Resolve("SN2"))!.LastStation);
        Assert.Equal("O", history.Locate(history.Resolve("SN1"))!.LastStation);
        Assert.Equal([A.Hex, B.Hex], (await _line.RecordAsync("SN1")).Tags);
    }

    [StorageFact]
    public async Task Without_serials_a_label_on_two_tags_is_an_order_and_each_pass_of_a_bare_tag_a_part()
    {
        _line.Setup = PartSetup.None;
        _line.Use(new Route("main", ["L", "G", "U"]));
        await _line.PlayAsync("label:Order L G @b label:Order L U @c L U L G");

        var parts = await _line.PartsAsync();
        Assert.Equal(PartProblem.SeveralTags, Assert.Throws<PartException>(() => parts.Record("Order")).Problem);
        Assert.Equal([0, 1, 0], new[] { A, B, C }.Select(tag => parts.Record(tag.Hex).Deviations.Count));
        Assert.Equal(4, parts.List(new PartSelection(), new Paging(10)).Items.Count);
    }

    [StorageFact]
    public async Task Work_in_progress_has_the_part_at_repair_and_not_the_scrapped_or_the_finished()
    {
        await _line.PlayAsync($"{Lap} @b L:SN2 A scrap:SN2 @c L:SN3 A G O K- R");

        var history = await _line.Recorded.HistoryAsync();
        Assert.Equal(1, history.Statistics(null, null, breakdown: null, default).WorkInProgress);
    }

    public sealed class OnSqlite() : CarrierTests(Provider.Sqlite);

    public sealed class OnPostgres() : CarrierTests(Provider.Postgres);
}
