using System.Net;
using FleetManager.Http.Access;
using FleetManager.Tests.Access;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Page;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace FleetManager.Tests.Proxies;

[Collection(nameof(Browser))]
public sealed class NginxTests(Browser browser)
{
    [NginxFact]
    public async Task The_documented_block_serves_the_api_its_stream_and_the_command_line_under_a_path()
    {
        await using var line = await UpAsync();
        using var nginx = await Nginx.StartDocumentedAsync(line.Url());
        var url = $"{nginx.Url}/fleet";
        using var api = new ApiClient(url);

        var events = await api.StreamAsync(1, cause: () => line.Head("press").Place(Samples.A));
        var (exit, csv, _) = await Invocation.RunAsync("export", "--url", url);

        Assert.Contains("tag.arrived", events[0].Data);
        Assert.Equal((0, true), (exit, csv.Contains(Samples.A.Hex, StringComparison.Ordinal)));
        Assert.Equal(url, (await api.GetAsync("../../openapi/v1.json"))["servers"]![0]!.Text("url"));
        var list = $"tag,label\n{Samples.A},SN-1{new string('\n', 1_100_000)}";
        await api.ExpectPostAsync("labels", list, "imported", "200 1");
        using var reference = await api.Http.GetAsync("../../reference");
        Assert.Equal($"{url}/reference/", reference.EnsureSuccessStatusCode().RequestMessage!.RequestUri!.ToString());
    }

    [NginxFact(withBrowser: true)]
    public async Task The_page_and_the_reference_ask_for_nothing_outside_their_path()
    {
        await using var line = await UpAsync();
        using var nginx = await Nginx.StartDocumentedAsync(line.Url());
        await line.FillAsync(1);

        await using var tab = await browser.OpenAsync($"{nginx.Url}/fleet", "history");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.PressAsync("CSV"));
        Assert.EndsWith(".csv", download.SuggestedFilename);
        await tab.Page.RunAndWaitForResponseAsync(
            () => tab.Page.GotoAsync($"{nginx.Url}/fleet/reference"), $"{nginx.Url}/fleet/openapi/v1.json");
    }

    [NginxFact]
    public async Task Through_a_stock_nginx_every_answer_states_its_length_and_is_the_same()
    {
        await using var line = await UpAsync();
        await line.FillAsync(600);
        using var nginx = await Nginx.StartStockAsync(line.Url());
        using var api = new ApiClient(nginx.Url);

        string[] routes = ["visits?limit=1000", "/metrics", "export?format=xlsx", "export?format=epcis", "export"];
        foreach (var route in routes)
        {
            using var response = await api.Http.GetAsync(route, HttpCompletionOption.ResponseHeadersRead);
            Assert.True(response.EnsureSuccessStatusCode().Content.Headers.ContentLength > 0, route);
        }

        Assert.Equal(await line.Api.Http.GetStringAsync("export"), await api.Http.GetStringAsync("export"));
        Assert.Single(await api.StreamAsync(1, cause: () => line.Head("press").Place(Samples.A)));
    }

    [NginxFact]
    public async Task An_export_too_large_to_hold_back_still_comes_whole_through_a_stock_nginx()
    {
        await using var line = await UpAsync(new Limits { LargestSpool = 50_000 });
        await line.FillAsync(2000);
        using var nginx = await Nginx.StartStockAsync(line.Url());
        using var api = new ApiClient(nginx.Url);

        using var response = await api.Http.GetAsync("export");

        Assert.True(response.Headers.TransferEncodingChunked);
        Assert.Equal(await line.Api.Http.GetStringAsync("export"), await response.Content.ReadAsStringAsync());
    }

    [NginxFact]
    public async Task A_kill_fails_an_export_that_could_not_be_held_back()
    {
        // With nowhere to spool, and a proxy that takes no more than its client does, the export stops halfway.
        using var scratch = new Scratch();
        await using var devices = new TestLine(TestLine.Dte104("press", "Press"));
        using var program = devices.RunIn(scratch, new() { ["TMPDIR"] = scratch.PathOf("absent") });
        using var direct = await program.ConnectAsync();
        await direct.ExpectAllUpAsync();
        await devices.FillAsync(15_000, direct);
        using var nginx = await Nginx.StartStockAsync(
            direct.Http.BaseAddress!.GetLeftPart(UriPartial.Authority), "proxy_max_temp_file_size 0;");
        using var api = new ApiClient(nginx.Url);
        using var response = await api.Http.GetAsync("export?format=epcis", HttpCompletionOption.ResponseHeadersRead);
        program.Kill();

        Assert.Equal((HttpStatusCode.OK, null), (response.StatusCode, response.Content.Headers.ContentLength));
        await Assert.ThrowsAsync<HttpRequestException>(() => response.Content.CopyToAsync(Stream.Null));
    }

    private static async Task<TestLine> UpAsync(Limits? limits = null)
    {
        var line = new TestLine(TestLine.Dte104("press", "Press"))
        {
            Adjust = services => services.AddSingleton(limits ?? new Limits()),
        };
        (await line.UpAsync()).Get<NamedProxies>().Replace([IPNetwork.Parse("127.0.0.1/32")]);
        return line;
    }
}
