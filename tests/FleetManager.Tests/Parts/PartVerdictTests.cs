using FleetManager.Domain.Lines;
using FleetManager.History.Parts;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Parts.GearboxLine;

namespace FleetManager.Tests.Parts;

/// <summary>What a gearbox's record says after each thing that can happen to it.</summary>
public abstract class PartVerdictTests(Provider provider) : IAsyncLifetime, IAsyncDisposable
{
    private static readonly TimeLimit Curing = new("G", "O", TimeSpan.FromSeconds(30), TimeSpan.FromSeconds(90));

    private readonly GearboxLine _line = new(provider);

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _line.DisposeAsync().AsTask();

    ValueTask IAsyncDisposable.DisposeAsync() => _line.DisposeAsync();

    [StorageTheory]
    [InlineData("L:SN1 A G O K+ U L:SN2 B G O K+ U", "SN1 finished; SN2 finished")]
    [InlineData("L:SN1 A G", "SN1 in-progress")]
    [InlineData("L:SN1 G O K+ U", "SN1 nonconforming skipped@G[AB]")]
    [InlineData("L:SN1 ?B G !B O K+ U", "SN1 nonconforming unconfirmed@G[AB]")]
    [InlineData("L:SN1 A B G O K+ U", "SN1 finished repeated@B")]
    [InlineData("L:SN1 A O G O K+ U", "SN1 finished skipped@O[G]* backward@G")]
    [InlineData("L:SN1 A O G K+ U", "SN1 nonconforming skipped@O[G]* backward@G skipped@K[O]")]
    public Task A_step_is_passed_at_any_of_its_stations(string script, string parts) => ExpectAsync(script, parts);

    [StorageTheory]
    [InlineData("K U", "SN1 nonconforming not-passed@U[K]")]
    [InlineData("K- U", "SN1 nonconforming not-passed@U[K]")]
    [InlineData("K-", "SN1 nonconforming")]
    [InlineData("K", "SN1 in-progress")]
    [InlineData("K+ U result:SN1:O-", "SN1 nonconforming")]
    [InlineData("K+ U result:SN1:O- result:SN1:O+", "SN1 finished")]
    [InlineData("K U result:SN1:K+", "SN1 finished")]
    [InlineData("K U L:SN2 A result:SN1:K+", "SN1 finished; SN2 in-progress")]
    [InlineData("K+ U result:SN1:K-", "SN1 nonconforming not-passed@U[K]")]
    [InlineData("U", "SN1 nonconforming skipped@U[K] not-passed@U[K]")]
    [InlineData("?K K !K U", "SN1 nonconforming unconfirmed@U[K] not-passed@U[K]")]
    [InlineData("?K K+ !K U", "SN1 nonconforming unconfirmed@U[K]")]
    public Task A_part_that_was_not_tested_and_passed_never_has_a_clean_record(string script, string parts) =>
        ExpectAsync($"L:SN1 A G O {script}", parts);

    [StorageTheory]
    [InlineData("K", "SN1 nonconforming not-passed@K[K]")]
    [InlineData("K> result:SN1:K+", "SN1 in-progress")]
    [InlineData("K result:SN1:K+", "SN1 finished")]
    [InlineData("K- R K+", "SN1 finished")]
    public Task Nor_has_one_that_leaves_the_test_as_its_last_station(string script, string parts)
    {
        _line.Use(Main with { Stations = ["L", "A", "B", "K"] });
        return ExpectAsync($"L:SN1 A {script}", parts);
    }

    [StorageTheory]
    [InlineData("K- R K+ U", "SN1 finished")]
    [InlineData("K- R K- R K+ U", "SN1 finished")]
    [InlineData("K- R K- R K- R K+ U", "SN1 nonconforming rework-limit@R[K]")]
    [InlineData("K- K- K- K+ U", "SN1 nonconforming rework-limit@K[K]")]
    [InlineData("K- R U", "SN1 nonconforming skipped@U[K] not-passed@U[K]")]
    [InlineData("K+ R K U", "SN1 nonconforming not-passed@U[K]")]
    [InlineData("K- R ?K K+ !K U", "SN1 nonconforming unconfirmed@U[K]")]
    public Task A_part_that_fails_may_be_reworked_so_often(string script, string parts) =>
        ExpectAsync($"L:SN1 A G O {script}", parts);

    [StorageTheory]
    [InlineData("A O K- R G O K+ U", "SN1 finished skipped@O[G]*")]
    [InlineData("G O K- R G O K+ U", "SN1 nonconforming skipped@G[AB]")]
    [InlineData("A G O K- R O K+ U", "SN1 nonconforming skipped@O[G]")]
    public Task A_rework_makes_good_the_steps_that_it_repeats_and_no_others(string script, string parts)
    {
        _line.Use(Main with { Rework = [new("K", ["R"], "G", Max: null)] });
        return ExpectAsync($"L:SN1 {script}", parts);
    }

    [StorageTheory]
    [InlineData("G wait:40 O", "SN1 in-progress")]
    [InlineData("G wait:20 O", "SN1 nonconforming too-soon@O[G]")]
    [InlineData("G wait:100 O", "SN1 nonconforming too-late@O[G]")]
    [InlineData("G> ?G G< wait:40 !G wait:5 O", "SN1 in-progress")]
    [InlineData("G> ?G wait:60 G< !G wait:60 O", "SN1 in-progress")]
    [InlineData("G wait:40 O K- R K+ U", "SN1 finished")]
    public Task Glue_must_cure_and_only_a_certain_breach_counts(string script, string parts)
    {
        _line.Use(Main with { Between = [Curing] });
        return ExpectAsync($"L:SN1 A {script}", parts);
    }

    [StorageTheory]
    [InlineData("L:SN1/X A G O K+ U L:SN2/Y A K+ U", "SN1 finished; SN2 finished")]
    [InlineData("L:SN1/X A K+ U", "SN1 nonconforming skipped@K[GO]")]
    [InlineData("L:SN1 A", "SN1 nonconforming unidentified@A")]
    [InlineData("L:SN1 A K+ label:SN1/X", "SN1 nonconforming skipped@K[GO]")]
    [InlineData("L:SN1 A K+ label:SN1/Y U", "SN1 finished")]
    [InlineData("L:SN1/X A K+ U:SN1/Y", "SN1 finished")]
    [InlineData("L:SN1/Y A K+ U ?L ?A L=SN2/X A !L !A G", "SN1 finished; SN2 nonconforming unconfirmed@G[LAB]")]
    public Task Each_variant_has_its_route_for_its_whole_pass(string script, string parts)
    {
        var plain = Main with { Name = "plain", Variants = ["Y"], Stations = ["L", "A", "B", "K", "U"] };
        _line.Use(Main with { Variants = ["X"] }, plain);
        return ExpectAsync(script, parts);
    }

    [StorageTheory]
    [InlineData("L:SN1 A G L:SN2", "SN1 incomplete incomplete@G[OKU]; SN2 in-progress")]
    [InlineData("L:SN1 A G scrap:SN1 L:SN2", "SN1 scrapped; SN2 in-progress")]
    [InlineData("L:SN1 A G L:SN2 scrap:SN1", "SN1 scrapped; SN2 in-progress")]
    [InlineData("L:SN1 A G O K+ ?U U !U L:SN2", "SN1 nonconforming unconfirmed@K[U]; SN2 in-progress")]
    [InlineData("L:SN1 A G @b label:SN1 O K+ U @a L:SN2", "SN1 finished; SN2 in-progress")]
    [InlineData("L:SN1 A G L:SN2 @b label:SN1 O K+ U", "SN1 finished; SN2 in-progress")]
    [InlineData("L:SN1 A G L A G O K+ U", "SN1 finished")]
    [InlineData("L:SN1 A G scrap:SN1 unscrap:SN1 O K+ U", "SN1 finished")]
    [InlineData("L:SN1 A G scrap:SN1 O unscrap:SN1 K+ U", "SN1 finished")]
    [InlineData("label:SN1", "SN1 unseen")]
    [InlineData("label:SN1 G O", "SN1 nonconforming joined@G[LAB]")]
    public Task A_pass_that_ends_early_is_incomplete_unless_the_part_is_accounted_for(string script, string parts) =>
        ExpectAsync(script, parts);

    [StorageTheory]
    [InlineData("L:SN1 A G> A G< O K+ U")]
    [InlineData("L:SN1 A> L A< G O K+ U")]
    [InlineData("L:SN1 A G O K> U R result:SN1:K+ K< U")]
    public Task A_head_that_catches_a_part_next_door_changes_nothing(string script) =>
        ExpectAsync(script, "SN1 finished");

    [StorageFact]
    public Task A_pallet_that_has_gone_round_in_an_outage_blames_neither_of_its_parts() => ExpectAsync(
        "L:SN1 A> ?L ?A ?G ?O ?K ?U A< G O K U L=SN2 A> !L !A !G !O !K !U A< G",
        "SN1 nonconforming unconfirmed@A[GOKU]; SN2 nonconforming unconfirmed@G[LAB]");

    [StorageFact]
    public async Task A_result_by_a_tag_that_may_have_gone_round_unseen_is_refused()
    {
        await _line.PlayAsync("L:SN1 A G O K U ?L ?A ?G ?O ?K L=SN2 A G O");

        var refusal = await Assert.ThrowsAsync<PartException>(() => _line.PlayAsync("K+"));

        Assert.Contains("Name the part by its serial", refusal.Message);
        await ExpectAsync("result:SN1:K+", "SN1 finished");
    }

    [StorageFact]
    public async Task A_requirement_that_is_added_during_a_pass_holds_from_the_next()
    {
        _line.Use(new Route("main", ["L", "O", "K", "U"]));
        await _line.PlayAsync("L:SN1 @b L:SN2 O K");
        _line.Use(Main with { Between = [Curing] });

        await ExpectAsync(
            "U @a O K U L:SN3 O K U",
            "SN1 finished; SN2 finished; SN3 nonconforming skipped@O[ABG] not-passed@U[K]");
    }

    [StorageFact]
    public async Task A_station_under_a_new_name_is_the_same_station()
    {
        await _line.PlayAsync("L:SN1 A G O @b L:SN2 A G O> @c L:SN3 A G");
        _line.Rename('O', "Bolt", Main);

        await ExpectAsync("O K+ U @b O< K+ U @a K+ U", "SN1 finished; SN2 finished; SN3 finished");
        Assert.DoesNotContain("O", await _line.ShowLabelsAsync());
        Assert.Contains(await _line.EventsAsync(), published => published.Assignment?.Station == "O");
    }

    [StorageTheory]
    [InlineData("wait:20", "missing O")]
    [InlineData("K- wait:20 R K+ U wait:20", "")]
    [InlineData("K+ wait:20", "missing K")]
    [InlineData("K- R wait:20", "missing R")]
    [InlineData("scrap:SN1 wait:20", "")]
    [InlineData("wait:20 scrap:SN1", "missing O ended")]
    [InlineData("@b label:SN1 K+ U wait:20", "")]
    public async Task A_part_is_missing_unless_it_is_on_its_way_to_repair_or_scrapped(string script, string alerts)
    {
        _line.Use(Main with { Between = [Curing], MaxTransit = TimeSpan.FromSeconds(10) });

        await _line.PlayAsync($"L:SN1 A G wait:35 O {script}");

        Assert.Equal(alerts, await _line.ShowAlertsAsync());
    }

    [StorageTheory]
    [InlineData("L:SN1", "A B")]
    [InlineData("L:SN1 A G O K+", "U")]
    [InlineData("L:SN1 A G O K-", "R")]
    [InlineData("L:SN1 A G O K- R", "K")]
    [InlineData("L:SN1 A G O K- R K- R K-", "")]
    [InlineData("L:SN1 A scrap:SN1", "")]
    [InlineData("L:SN1 A G O K+ U", "")]
    [InlineData("label:SN1", "L")]
    public async Task Next_follows_the_results(string script, string next)
    {
        await _line.PlayAsync(script);

        Assert.Equal(next, string.Join(' ', (await _line.RecordAsync("SN1")).Next));
    }

    [StorageTheory]
    [InlineData(true, "A G O K+", "U")]
    [InlineData(true, "A G O K+ U>", "")]
    [InlineData(true, "A G O K+ U", "")]
    [InlineData(true, "A O K+ U", "L")]
    [InlineData(false, "A G O K+ U", "")]
    public async Task On_a_loop_a_good_part_ends_at_the_last_station_and_its_carrier_goes_on(
        bool hasSerials, string script, string next)
    {
        _line.Setup = hasSerials ? Serials : PartSetup.None;
        _line.Use(Main with { Loop = true });

        await _line.PlayAsync($"label:SN1 L {script}");

        Assert.Equal(next, string.Join(' ', (await _line.RecordAsync("SN1")).Next));
        var carrier = (await _line.Recorded.HistoryAsync()).Locate(new(Samples.A))!;
        Assert.Equal(script.Contains('U') ? "L" : "U", string.Join(' ', carrier.Next));
    }

    private async Task ExpectAsync(string script, string parts)
    {
        await _line.PlayAsync(script);

        Assert.Equal(parts, await _line.ShowAsync());
        await _line.VerifyAsync();
    }

    public sealed class OnSqlite() : PartVerdictTests(Provider.Sqlite);

    public sealed class OnPostgres() : PartVerdictTests(Provider.Postgres);
}
