using System.Net;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Permits.PermitBench;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Permits;

public abstract class PermitApiTests(Provider provider)
{
    [StorageFact]
    public async Task An_answer_is_in_the_journal_at_its_position_and_a_refusal_is_no_error()
    {
        await using var bench = new PermitBench(provider);
        await bench.Line.UpAsync();
        await bench.PlaceAsync(A, Press);
        await bench.PlaceAsync(B, Leak);

        var allowed = await bench.Api.ExpectPostAsync("stations/Press/permit", new { }, "allowed tag", $"200 true {A}");
        var url = bench.Api.Http.BaseAddress!.GetLeftPart(UriPartial.Authority);
        var (exit, output, _) = await Invocation.RunAsync("permit", "Leak", "--url", url);
        await bench.Api.ExpectPostAsync("stations/Pres/permit", new { }, "code", "404 not-found");

        Assert.Equal((1, $"Refused: {B}\n  skipped: The part has not passed Press.\n"), (exit, output));
        var events = await bench.Api.ListAsync("events?type=permit.decided");
        Assert.Equal([$"Press true {A}", $"Leak false {B}"], events.Select(each => each.Show("station allowed tag")));
        Assert.Equal(allowed.Text("position"), events[0].Text("position"));
        Assert.Matches(
            "fleet_permits_total{[^}]*reason=\"skipped\"[^}]*} 1", await bench.Api.Http.GetStringAsync("/metrics"));
    }

    [StorageFact]
    public async Task A_part_s_record_says_why_a_station_that_saw_it_counts_as_skipped()
    {
        await using var bench = new PermitBench(provider);
        await bench.Line.UpAsync();
        await bench.PlaceAsync(A, Press);
        await bench.Api.ExpectPostAsync("stations/Press/permit", new { }, "allowed", "200 true");
        await bench.RemoveAsync(Press);
        await bench.Api.PostAsync("quarantines", new { reason = "Runs", parts = new[] { A.Hex } });
        await bench.PlaceAsync(A, Leak);
        await bench.Api.ExpectPostAsync("stations/Leak/permit", new { }, "allowed", "200 false");
        await bench.RemoveAsync(Leak);

        var url = bench.Api.Http.BaseAddress!.GetLeftPart(UriPartial.Authority);
        var (_, output, _) = await Invocation.RunAsync("part", A.Hex, "--url", url);

        Assert.Matches(@"REFUSED AT +WHY\n.* Leak +.*quarantine.*\nA visit whose permit was refused does not", output);
        var refusal = (await bench.Api.GetAsync($"parts/{A}"))["refusals"]!.AsArray().Single()!;
        Assert.Equal("quarantined", refusal["reasons"]![0]!.Text("code"));
    }

    [StorageFact]
    public async Task A_preview_tells_what_a_permit_would_and_leaves_no_trace()
    {
        await using var bench = new PermitBench(provider);
        await bench.Line.UpAsync();
        async Task<string> PreviewAsync(string station) =>
            (await bench.Api.GetAsync($"stations/{station}/permit")).Show("allowed settled tag");
        await bench.PlaceAsync(A, Press);
        var held = await bench.Api.PostAsync("quarantines", new { reason = "Runs", parts = new[] { A.Hex } });

        await Eventually.PassesAsync(async () => Assert.Equal($"false true {A}", await PreviewAsync("Press")));
        await bench.RemoveAsync(Press);
        await bench.Api.PostAsync($"quarantines/{held.Body["id"]}/release", new { reason = "Sound" });
        await bench.PlaceAsync(A, Leak);

        // Had the refusal counted, it would now have skipped Press.
        await Eventually.PassesAsync(async () => Assert.Equal($"true true {A}", await PreviewAsync("Leak")));
        Assert.Empty(await bench.Api.ListAsync("events?type=permit.decided"));
        await bench.Api.GetAsync("stations/Pres/permit", HttpStatusCode.NotFound);
    }

    [StorageFact]
    public async Task An_output_is_on_only_while_an_allowed_part_stands_there()
    {
        await using var bench = new PermitBench(provider);
        await bench.Line.UpAsync();
        await bench.PassAsync(A, Press, Leak);
        await bench.PlaceAsync(A, Pack);
        await bench.Api.ExpectAsync("events?type=permit.decided", "allowed by", "false output");
        Assert.False(bench.IsOn);
        await bench.Api.ExpectPostAsync(
            $"readers/cell/channels/{Output}/output", new { on = true }, "code", "400 invalid-request");

        await bench.Api.PostAsync($"parts/{A}/results", new { station = "Leak", passed = true });
        await bench.ExpectOutputAsync(on: true);
        var held = await bench.Api.PostAsync("quarantines", new { reason = "Runs", parts = new[] { A.Hex } });
        await bench.ExpectOutputAsync(on: false);
        await bench.Api.PostAsync($"quarantines/{held.Body["id"]}/release", new { reason = "Sound" });
        await bench.ExpectOutputAsync(on: true);
        bench.Line.Head("cell", Pack).Unplug();
        await bench.ExpectOutputAsync(on: false);
        bench.Line.Head("cell", Pack).Plug();
        await bench.ExpectOutputAsync(on: true);
        await bench.RemoveAsync(Pack);
        await bench.ExpectOutputAsync(on: false);

        Assert.Equal("finished", (await bench.Api.GetAsync($"parts/{A}")).Text("status"));
    }

    [StorageFact]
    public async Task An_output_needs_a_new_decision_after_a_reconnect_and_goes_off_at_a_stop()
    {
        await using var bench = new PermitBench(provider);
        await bench.Line.UpAsync();
        await bench.PassAsync(A, Press, Leak);
        await bench.Api.PostAsync($"parts/{A}/results", new { station = "Leak", passed = true });
        await bench.PlaceAsync(A, Pack);
        await bench.ExpectOutputAsync(on: true);
        var before = (await bench.Api.ListAsync("events"))[^1]["position"];

        bench.Line.Plant.Device("cell").CutConnection();
        await Eventually.PassesAsync(
            async () => Assert.NotEmpty(await bench.Api.ListAsync($"events?after={before}&type=permit.decided")));
        await bench.ExpectOutputAsync(on: true);
        await bench.Line.StopAsync();

        await bench.ExpectOutputAsync(on: false);
    }

    [StorageFact]
    public async Task A_result_belongs_to_its_permit_and_is_stored_once_also_after_a_restart()
    {
        await using var bench = new PermitBench(provider);
        await bench.Line.UpAsync();
        await bench.PassAsync(A, Press);
        await bench.PassAsync(B, Press);
        await bench.PlaceAsync(A, Leak);
        using (var plc = bench.Connect())
        {
            Assert.Equal((2, 0), await plc.AskAsync(request: 2, sequence: 1));
            Assert.Equal((1, 0), await plc.AskAsync(request: 1, sequence: 2));
            int[] tag = [8, 0xE004, 0x0100, 0x4C5F, 0x494C];
            Assert.Equal(tag, await plc.ReadAsync(32, 5));
            await bench.RemoveAsync(Leak);
            await bench.PlaceAsync(B, Leak);
            await Eventually.PassesAsync(
                async () => Assert.Equal("2 2 0", string.Join(' ', await plc.ReadAsync(1, 3))));
            Assert.Equal((2, 0), await plc.AskAsync(request: 2, sequence: 3, float.NaN));
            Assert.Equal((3, 0), await plc.AskAsync(request: 2, sequence: 4, 0.1f));
        }

        await bench.Line.StopAsync();
        await bench.Line.UpAsync();
        using var again = bench.Connect();

        Assert.Equal((3, 0), await again.AskAsync(request: 2, sequence: 4, 0.1f));
        Assert.Equal((2, 0), await again.AskAsync(request: 3, sequence: 5, 0.1f));
        var result = (await bench.Api.ListAsync("events?type=part.result")).Single();
        Assert.Equal(
            $$"""{{A}} true {"rate":0.1}""", $"{result.Show("tag passed")} {result["values"]!.ToJsonString()}");
    }

    [StorageTheory]
    [InlineData(7, 8, false, true)]
    [InlineData(65535, 1, false, true)]
    [InlineData(7, 20, true, true)]
    [InlineData(7, 9, false, false)]
    public async Task After_a_restart_a_result_lands_on_the_part_that_was_tested_or_on_none(
        int asked, int reported, bool firstStays, bool isOfFirst)
    {
        await using var bench = new PermitBench(provider);
        await bench.Line.UpAsync();
        await bench.PassAsync(A, Press);
        await bench.PassAsync(B, Press);
        await bench.PlaceAsync(A, Leak);
        using (var plc = bench.Connect())
        {
            Assert.Equal((1, 0), await plc.AskAsync(request: 1, sequence: asked));
        }

        // Where the result is B's, the PLC has spent a sequence number on asking about B, and has had no answer.
        await bench.Line.StopAsync();
        if (!firstStays)
        {
            bench.Line.Head("cell", Leak).Remove();
            bench.Line.Head("cell", Leak).Place(B);
        }

        await bench.Line.UpAsync();
        using var again = bench.Connect();

        Assert.Equal((isOfFirst ? 3 : 2, 0), await again.ReportAsync(reported));
        var results = await bench.Api.ListAsync("events?type=part.result");
        Assert.Equal(isOfFirst ? [A.Hex] : [], results.Select(result => result.Text("tag")));
    }

    [StorageFact]
    public async Task A_block_that_has_gone_to_another_station_gives_no_result_to_the_part_of_the_first()
    {
        await using var bench = new PermitBench(provider);
        await bench.Line.UpAsync();
        await bench.PassAsync(A, Press);
        await bench.PlaceAsync(A, Leak);
        await bench.PlaceAsync(B, Press);
        using (var plc = bench.Connect())
        {
            Assert.Equal((1, 0), await plc.AskAsync(request: 1, sequence: 1));
        }

        await bench.Line.StopAsync();
        bench.Line.Plan = bench.Line.Plan with { Permits = [new("Press") { Register = 100 }] };
        await bench.Line.UpAsync();
        using var ofPress = bench.Connect();

        Assert.Equal((2, 0), await ofPress.ReportAsync(sequence: 2));
        Assert.Empty(await bench.Api.ListAsync("events?type=part.result"));
    }

    public sealed class OnSqlite() : PermitApiTests(Provider.Sqlite);

    public sealed class OnPostgres() : PermitApiTests(Provider.Postgres);
}
