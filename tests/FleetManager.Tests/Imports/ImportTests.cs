using System.Net;
using Dapper;
using FleetManager.Domain.Lines;
using FleetManager.Hosting.Imports;
using FleetManager.Maintenance.Verifying;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Imports.OldLog;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Imports;

public abstract class ImportTests(Provider provider) : IAsyncLifetime
{
    private static readonly string Few = Of(
        $"{At(0)},{At(20)},Paint,{A},SN-1", $"{At(30)},,Old gate,{A},SN-1", $"{At(40)},{At(50)},Paint,{B},",
        $"{At(60)},,Paint,{B},", $"{At(70)},,Paint,{A},1234");

    private readonly TestLine _line = new TestLine(TestLine.Dte104("press", "Press", "Paint")).On(provider);

    private ApiClient Api => _line.Api;

    public Task InitializeAsync()
    {
        _line.Plan = _line.Plan with { Routes = [new Route("main", ["Press", "Paint"])] };
        return _line.UpAsync();
    }

    public async Task DisposeAsync() => await _line.DisposeAsync();

    [StorageFact]
    public async Task Imported_visits_are_found_at_their_own_times_by_every_query()
    {
        await Api.ImportAsync("MES", Few, 5);
        await PassAsync(channel: 1);

        await Api.HasAsync(
            $"visits?to={At(31)}",
            "tag label station reader channel arrivedAt departedAt dwellMs imported",
            $"{A} SN-1 Paint MES 0 {At(0)} {At(20)} 20000 true",
            $"{A} SN-1 Old gate MES 0 {At(30)} {At(30)} 0 true");
        await Api.HasAsync($"visits?tag={A}&order=desc", "reader label", "press -", "MES 1234", "MES SN-1", "MES SN-1");
        await Api.HasAsync("visits?tag=SN-1", "station", "Paint", "Old gate");
        await Api.HasAsync("visits?tag=1234", "arrivedAt", At(70));
        await Api.HasAsync($"visits?station=Paint&from={At(19)}&to={At(60)}", "arrivedAt", At(0), At(40));
        await Api.HasAsync($"visits?reader=mes&from={At(20)}&to={At(40)}", "arrivedAt", At(30));
        await Api.HasAsync("tags?search=sn-", "tag label lastStation", $"{A} SN-1 Old gate");
        await Api.HasAsync($"tags?search={B.Hex[6..]}", "tag lastSeenAt", $"{B} {At(60)}");
        await Api.HasAsync("events?label=SN-1", "type at", $"visit.imported {At(0)}", $"visit.imported {At(30)}");
        var then = await Api.ListAsync($"stations?at={At(10)}");
        Assert.Equal(["SN-1"], then.SelectMany(at => at["tags"]!.AsArray()).Select(tag => tag!.Text("label")));
        Assert.Contains("SN-1,Old gate,2019-03-01", await Api.Http.GetStringAsync("export?format=csv&zone=UTC"));
        using var history = _line.Database.History.Open(pooled: false);
        Assert.Equal(
            ["2019-03-01T08:00:00.000Z Paint MES 20000", "2019-03-01T08:00:30.000Z Old gate MES 0"],
            history.Query<string>(
                """
                SELECT arrived_at || ' ' || station || ' ' || reader || ' ' || dwell_ms FROM visits
                WHERE imported AND label = 'SN-1' ORDER BY arrived_us
                """));
    }

    [StorageFact]
    public async Task Pages_of_any_size_give_imported_and_live_visits_once_each_in_order()
    {
        await PassAsync(channel: 1);
        var live = (await Api.ListAsync("visits"))[0].Text("arrivedAt");
        await Api.ImportAsync("MES", $"{Few}\n{live},,Old gate,{C},", 6);
        await PassAsync(channel: 2);
        string[] readers = [.. Enumerable.Repeat("MES", 5), "press", "MES", "press"];

        foreach (var (order, limit) in from order in (string[])["asc", "desc"]
                                       from limit in (int[])[1, 2, 3, 7]
                                       select (order, limit))
        {
            var found = await PageAsync($"visits?order={order}", limit, "reader");
            Assert.Equal(order == "asc" ? readers : readers.Reverse(), found);
        }

        string[] recalled = ["SN-1 true", $"{B} true", "1234 true", $"{A} -"];
        Assert.Equal(recalled, await PageAsync($"recall?station=Paint&from={At(0)}", 1, "part imported"));
    }

    [StorageFact]
    public async Task They_count_for_no_deviation_part_permit_or_present_position()
    {
        var lately = $"{DateTimeOffset.UtcNow:O}";
        await Api.ImportAsync("MES", $"{Few}\n{lately},,Press,{A},SN-9", 6);

        foreach (var route in (string[])["deviations", "alerts", "parts", "events?type=tag.arrived,label.set"])
        {
            Assert.Empty(await Api.ListAsync(route));
        }

        await Api.HasAsync("stations", "name tags", "Press []", "Paint []");
        Assert.Equal("- Press true", (await Api.GetAsync($"tags/{A}")).Show("station lastStation imported"));
        Assert.Contains("from MES", (await Api.GetAsync("parts/SN-1", HttpStatusCode.NotFound)).Text("detail"));
        await Api.UntilAsync("tag.arrived", () => _line.Head("press", 2).Place(A));
        await Api.HasAsync("deviations", "kind label", "joined -");
    }

    [StorageFact]
    public async Task A_recall_lists_each_imported_part_once_and_says_that_their_gaps_are_unknown()
    {
        await Api.ImportAsync("MES", Few, 5);
        await Api.PostAsync($"tags/{A}/label", new { label = "SN-1" }, method: HttpMethod.Put);
        await Api.ExpectPostAsync("parts/SN-1/scrap", new { reason = "Cracked." }, "scrapped", "200 true");

        await Api.HasAsync(
            $"recall?station=Paint&from={At(10)}&to={At(65)}",
            "part presence status earliest latest",
            $"SN-1 seen scrapped {At(0)} {At(20)}",
            $"{B} seen imported {At(40)} {At(60)}");
        var old = await Api.GetAsync("recall?station=Old gate");
        Assert.Equal($"false {At(30)}", old.Show("complete from"));
        Assert.Contains("MES does not say when", old.Show("caveats"));
        Assert.Equal("false []", (await Api.GetAsync($"recall?station=Old gate&from={At(99)}")).Show("complete items"));
        await Api.HasAsync("recall?station=Paint&part=1234&aroundMs=10000", "part", $"{B}", "1234");
        Assert.Contains($"{B}", await Api.Http.GetStringAsync("export?of=recall&format=csv&station=Paint"));
        Assert.Contains(At(50), await Api.Http.GetStringAsync("export?of=recall&format=epcis&station=Paint"));
    }

    [StorageFact]
    public async Task The_same_rows_add_nothing_and_a_row_that_contradicts_them_is_a_fault()
    {
        await Api.ImportAsync("MES", Few, 5);
        var events = (await Api.ListAsync("events")).Count;

        await Api.ExpectPostAsync($"{ImportRoute}?source=other", Few, "imported known", "200 0 5");
        var more = $"{Few}\n{At(80)},,Paint,{C},\n{At(80)},,Paint,{C},";
        await Api.ExpectPostAsync(
            $"{ImportRoute}?source=MES&dryRun=true", more, "imported known repeated", "200 1 5 1");
        var refusal = await Api.ExpectPostAsync(
            $"{ImportRoute}?source=MES", more.Replace("1234", "4321"), "code", "400 invalid-request");
        var named = await Api.ExpectPostAsync($"{ImportRoute}?source=PRESS", more, "code", "400 invalid-request");

        Assert.Contains("row 6: this visit", refusal["errors"]![0]!.Text("detail"));
        Assert.Contains("named like a reader", named.Text("detail"));
        Assert.Equal(events, (await Api.ListAsync("events")).Count);
        await Api.ImportAsync("MES", more, 1);
        await Api.HasAsync(
            ImportRoute, "source state visits from", $"MES imported 5 {At(0)}", $"MES imported 1 {At(80)}");
    }

    [StorageFact]
    public async Task A_source_is_withdrawn_with_all_its_files_and_can_then_be_imported_anew()
    {
        const int Rows = (2 * HistoryImporter.VisitsPerPage) + 7;
        await Api.ImportAsync("MES", Long(Rows), Rows);
        await Api.ImportAsync("mes", Of($"{At(0)},,Old gate,{C},"), 1);
        await Api.ImportAsync("paper", Few, 5);
        var published = await Api.ListAsync("events?type=visit.imported");
        Assert.Equal(
            (await Api.ListAsync("visits")).Select(visit => visit.Show("visitId tag arrivedAt")).Order(),
            published.Select(each => each.Show("visitId tag at")).Order());

        Assert.Equal($"200 {Rows + 1}", await Api.WithdrawAsync("Mes&reason=Wrong zone"));

        Assert.Equal("200 0", await Api.WithdrawAsync("mes"));
        Assert.StartsWith("404 Nothing has been imported from 'papr'", await Api.WithdrawAsync("papr"));
        await Api.HasAsync("visits", "reader", [.. Enumerable.Repeat("paper", 5)]);
        await Api.HasAsync("tags?search=SN-7", "tag");
        await Api.GetAsync("recall?station=Gate 1", HttpStatusCode.BadRequest);
        await Api.HasAsync("events?type=history.withdrawn", "reader visits reason", $"mes {Rows + 1} Wrong zone");
        await Api.HasAsync(ImportRoute, "state", "withdrawn", "withdrawn", "imported");
        Assert.Equal(published.Count, (await Api.ListAsync("events?type=visit.imported&order=desc")).Count);
        using (var history = _line.Database.History.Open(pooled: false))
        {
            Assert.Equal(5, history.ExecuteScalar<int>("SELECT count(*) FROM imported_visit"));
        }

        await Api.ImportAsync("MES", Long(9), 9);
        await _line.StopAsync();
        Assert.Empty(Verification.Run(_line.Address, StoppedLine.Unwatched).Findings);
    }

    [StorageFact]
    public async Task The_command_line_shows_what_it_understood_imports_lists_and_withdraws()
    {
        using var scratch = new Scratch();
        var file = scratch.PathOf("raw.csv");
        await File.WriteAllTextAsync(
            file, "Day;Clock;station;card;Note\n01.03.2019;09:00:00;Gate;00A1;x\n01.03.2019;09:00:01;Gate;00A1;y\n");
        var import = $"history import {file} --source mes --columns time=Day+Clock,tag=card --zone Europe/Berlin";
        var url = Api.Http.BaseAddress!.GetLeftPart(UriPartial.Authority);

        var (exit, _, error) = await Invocation.RunAsync([.. import.Split(' '), "--url", url]);
        Assert.Equal(2, exit);
        Assert.Contains("row 3: time '01.03.2019 09:00:01' may have the day or the month first", error);
        var dry = await Api.RunAsync($"{import} --dates dmy --merge-ms 1000 --dry-run");
        Assert.StartsWith("Columns: time=Day+Clock, station=station, tag=card. Not read: Note.", dry);
        Assert.Contains("1 merged into other rows' visits.", dry);
        Assert.Contains("Without --dry-run, this would import 1 visit from mes.", dry);
        Assert.Contains("No history has been imported.", await Api.RunAsync("history imports"));
        Assert.Contains("Imported 1 visit from mes.", await Api.RunAsync($"{import} --dates dmy --merge-ms 1000"));
        await Api.HasAsync("visits", "arrivedAt departedAt", $"{At(0)} {At(1)}");
        var visits = await Invocation.RunAsync(["visits", "--station", "Gate", "--url", url]);
        Assert.Equal("", visits.Error);
        Assert.Contains("imported", visits.Out);
        Assert.Contains("Withdrew 1 visit", await Api.RunAsync("history withdraw --source mes --reason Test"));
        Assert.Matches("mes +1 .* withdrawn .*: Test", await Api.RunAsync("history imports"));
    }

    private async Task PassAsync(int channel)
    {
        await Api.UntilAsync("tag.arrived", () => _line.Head("press", channel).Place(A));
        await Api.UntilAsync("tag.departed", _line.Head("press", channel).Remove);
    }

    private async Task<List<string>> PageAsync(string route, int limit, string fields)
    {
        List<string> items = [];
        for (var cursor = ""; cursor is not null;)
        {
            var page = await Api.GetAsync($"{route}&limit={limit}{cursor}");
            items.AddRange(page["items"]!.AsArray().Select(item => item!.Show(fields)));
            cursor = page.Text("next") is { } next ? $"&cursor={next}" : null;
        }

        return items;
    }

    public sealed class OnSqlite() : ImportTests(Provider.Sqlite);

    public sealed class OnPostgres() : ImportTests(Provider.Postgres);
}
