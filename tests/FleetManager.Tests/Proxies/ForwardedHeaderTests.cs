using System.Net;
using System.Text.Json.Nodes;
using FleetManager.Http.Access;
using FleetManager.Tests.Access;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Configuration.Config;

namespace FleetManager.Tests.Proxies;

public sealed class ForwardedHeaderTests
{
    private const string Remote = "X-Forwarded-For: 192.0.2.7";

    [Fact]
    public async Task With_no_key_a_named_proxy_can_make_a_request_remote_but_never_local()
    {
        await using var line = await TestLine.UpAsync(TestLine.Dte104("press", "Press"));
        Task<string> AskAsync(params string[] headers) => line.AskAsync(null, "GET me", null, headers);

        Assert.Equal("200", await AskAsync(Remote, "X-Forwarded-Proto: gopher"));
        Name(line, "10.0.0.0/8");
        Assert.Equal("200", await AskAsync(Remote));

        Name(line, "127.0.0.1/32");
        Assert.Equal("200", await AskAsync());
        Assert.Equal("200", await AskAsync("X-Forwarded-Host: localhost:81", "Origin: http://localhost:81"));
        Assert.Equal("403 forbidden", await AskAsync(Remote));
        Assert.Equal("403 forbidden", await AskAsync("X-Forwarded-For: 127.0.0.1, 192.0.2.7"));
        Assert.Equal("403 forbidden", await AskAsync("X-Forwarded-For: unknown"));
        Assert.Equal("403 forbidden", await AskAsync("X-Forwarded-Host: plant.example"));
        Assert.Equal("403 forbidden", await AskAsync("Host: plant.example", "X-Forwarded-Host: localhost"));
        Assert.Equal("400 invalid-request", await AskAsync("X-Forwarded-Prefix: //plant.example"));
    }

    [Fact]
    public async Task Wrong_keys_are_counted_for_each_client_of_a_named_proxy_whatever_it_claims()
    {
        await using var line = await TestLine.UpAsync(TestLine.Dte104("press", "Press"));
        line.Lock();
        Name(line, "127.0.0.1/32", "10.0.0.0/8");
        using var proxy = line.ClientWith("wrong");
        async Task<HttpStatusCode> TryFromAsync(string hops)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "me");
            request.Headers.Add("X-Forwarded-For", hops);
            using var response = await proxy.Http.SendAsync(request);
            return response.StatusCode;
        }

        for (var attempt = 0; attempt < FailedLogins.MostPerAddress; attempt++)
        {
            await TryFromAsync($"198.51.100.{attempt}, 192.0.2.7, 10.1.1.1");
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, await TryFromAsync("192.0.2.7:50123"));
        Assert.Equal(HttpStatusCode.Unauthorized, await TryFromAsync("192.0.2.8"));
    }

    [Fact]
    public async Task Only_a_named_proxy_sets_the_url_in_the_openapi_file()
    {
        await using var line = await TestLine.UpAsync(TestLine.Dte104("press", "Press"));
        line.Lock();
        line.Api.Http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        line.Api.Http.DefaultRequestHeaders.Add("X-Forwarded-Host", "other.example, plant.example");
        line.Api.Http.DefaultRequestHeaders.Add("X-Forwarded-Prefix", "/halls/2/");
        async Task<JsonNode> ServerAsync() => (await line.Api.GetAsync("/openapi/v1.json"))["servers"]![0]!;

        Assert.Equal(line.Url(), (await ServerAsync()).Text("url"));
        Name(line, "127.0.0.0/8");
        Assert.Equal("https://plant.example/halls/2", (await ServerAsync()).Text("url"));
    }

    [Fact]
    public void Proxies_are_addresses_and_networks() => Assert.Equal(
        ["127.0.0.1/32", "::1/128", "10.0.8.0/24"],
        Valid(Fleet($"{Readers}, 'Proxies': ['127.0.0.1', '::1', ' 10.0.8.0/24', '127.0.0.1/32']")).Proxies
            .Select(network => $"{network}"));

    [Theory]
    [InlineData("nginx.example", "IP address")]
    [InlineData("10.1", "IP address")]
    [InlineData("010.0.0.1", "IP address")]
    [InlineData("127.0.0.1:80", "IP address")]
    [InlineData("10.0.8.0/33", "IP address")]
    [InlineData("10.0.8.5/24", "10.0.8.0/24")]
    [InlineData("0.0.0.0/0", "any client")]
    public void Anything_else_is_a_fault(string text, string words) =>
        AssertOneFault(Parse(Fleet($"{Readers}, 'Proxies': ['{text}']")), "Fleet:Proxies:0", words);

    private static void Name(TestLine line, params string[] networks) =>
        line.Get<NamedProxies>().Replace([.. networks.Select(network => IPNetwork.Parse(network))]);
}
