using System.Net;
using System.Net.Sockets;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Cli.FakeInstance;
using static FleetManager.Tests.Cli.Invocation;

namespace FleetManager.Tests.Cli;

public class ClientTests
{
    private const string NoItems = """{"items":[],"next":null}""";

    private const string Visits = """
        {"items":[
          {"tag":"00A1","station":"喷漆","reader":"a","channel":1,"arrivedAt":"2026-03-02T11:00:00.123456Z",
           "arrival":"seen","departedAt":"2026-03-02T11:01:30Z","departure":"inferred",
           "departedBefore":"2026-03-02T11:05:00Z","dwellMs":89877,"unobservedMs":0,"uncertain":true,"new":[1]},
          {"tag":"00A1","station":"[b]\u001b","reader":"a","channel":2,"arrivedAt":"2026-10-25T00:30:00Z",
           "arrival":"inferred","departedAt":null,"departure":null,"dwellMs":null,"unobservedMs":2500}
        ],"next":"c2"}
        """;

    [Fact]
    public async Task Visits_are_aligned_in_local_time_and_say_what_was_not_seen()
    {
        await using var server = await StartAsync(Reply(Visits));

        var (exit, output, error) = await RunAsync("visits", "--url", server.Url);

        Assert.Equal(0, exit);
        Assert.Equal(
            [
                "TAG   STATION    CHANNEL  ARRIVED                        DEPARTED                 DWELL       NOTE",
                "00A1  喷漆       a/1      2026-03-02 12:00:00.123        2026-03-02 12:01:30.000  1 min 29 s  "
                + "uncertain; departure inferred (before 2026-03-02 12:05:00.000)",
                @"00A1  [b]\u001B  a/2      2026-10-25 02:30:00.000+02:00  (open)                   -           "
                + "arrival inferred; unobserved for 2.5 s",
                "",
                "Times are in Europe/Berlin (now UTC+01:00).",
            ],
            output.TrimEnd().Split('\n'));
        Assert.Contains("--cursor c2", error);
    }

    [Fact]
    public async Task Visits_pass_their_filters_on_and_print_the_routes_own_JSON()
    {
        await using var server = await StartAsync(Reply(Visits));

        var result = await RunAsync(
            "visits", "--url", $"{server.Url}/api/v1/", "--json", "--tag", "0x00 a1", "--station", "@A+B&喷漆",
            "--reader", "a", "--to", "1h", "--limit", "2", "--order", "desc", "--cursor", "c=1");

        Assert.Equal((0, Visits + "\n", ""), result);
        Assert.Equal(
            [
                "/api/v1/visits?tag=0x00 a1&station=@A+B&喷漆&reader=a&to=2026-03-02T11:00:00.000000Z"
                + "&limit=2&order=desc&cursor=c=1",
                "/api/v1/stations?limit=10000",
                "/api/v1/readers?limit=10000",
            ],
            server.Requests);
    }

    [Theory]
    [InlineData("15m", "2026-03-02T11:45:00.000000Z")]
    [InlineData("7d", "2026-02-23T12:00:00.000000Z")]
    [InlineData("99999999999d", "1970-01-01T00:00:00.000000Z")]
    [InlineData("2026-03-01", "2026-02-28T23:00:00.000000Z")]
    [InlineData("2026-07-01 14:05", "2026-07-01T12:05:00.000000Z")]
    [InlineData("2026-03-01 14:05:06.789", "2026-03-01T13:05:06.789000Z")]
    [InlineData("2026-03-01T14:05:06Z", "2026-03-01T14:05:06.000000Z")]
    [InlineData("2026-03-01T14:05+0530", "2026-03-01T08:35:00.000000Z")]
    [InlineData("2026-03-01T14:05-03", "2026-03-01T17:05:00.000000Z")]
    [InlineData("2026-10-25T02:30:00.123456789+01:00", "2026-10-25T01:30:00.123456Z")]
    public async Task A_time_is_sent_in_UTC(string written, string sent)
    {
        await using var server = await StartAsync(Reply(NoItems));

        var result = await RunAsync("visits", "--url", server.Url, "--from", written);

        Assert.Equal((0, "No visit matches.\n", ""), result);
        Assert.Equal([$"/api/v1/visits?from={sent}"], server.Requests);
    }

    [Fact]
    public async Task A_write_that_is_interrupted_says_that_it_may_have_happened()
    {
        await using var server = await StartAsync(Events("", staysOpen: true));
        using var write = new Invocation(["write", "press/1", "--data", "00", "--url", server.Url]);
        await Eventually.PassesAsync(() => Assert.Single(server.Requests));

        write.Interrupt();

        Assert.Equal(1, await write.Exit);
        Assert.Contains("may or may not have run", write.Error);
    }

    [Fact]
    public async Task Status_shows_the_readers_of_every_page_why_a_channel_is_down_and_what_else_is_wrong()
    {
        await using var server = await StartAsync(
            Reply("""
                {"items":[{"name":"press","model":"m","address":"x","state":"online","since":"2026-03-02T11:00:00Z",
                  "channels":[{"number":1,"station":"A","state":"down","reason":"no-head","detail":"No head",
                  "tags":["00A1"],"diagnostics":[{"code":"F4FE9000","text":"No head"}]}]}],"next":"1"}
                """),
            Reply("""{"items":[{"name":"paint","state":"offline","error":"refused"}],"next":null}"""),
            Reply(NoItems),
            Reply(NoItems),
            Reply(
                """
                {"status":"unhealthy","problems":[{"code":"readers-offline","detail":"Readers offline: paint."},
                  {"code":"journal-stalled","detail":"The disk is full."}]}
                """,
                503));

        using var status = new Invocation(["status"], new() { ["FLEETMANAGER_URL"] = server.Url });

        Assert.Equal(0, await status.Exit);
        Assert.Equal(
            ["/api/v1/readers", "/api/v1/readers?cursor=1", "/api/v1/nodes", "/api/v1/outputs", "/health"],
            server.Requests);
        Assert.EndsWith("\n\nPROBLEM          DETAIL\njournal-stalled  The disk is full.\n", status.Out);
        Assert.Contains("paint   -      -        offline  -                        refused\n", status.Out);
        Assert.Contains("press/1  A        down (no-head)  00A1 (last known)  F4FE9000: No head\n", status.Out);
        Assert.Contains("1 of 2 online.", status.Out);
    }

    [Fact]
    public async Task Status_as_JSON_joins_the_pages()
    {
        await using var server = await StartAsync(
            Reply("""{"items":[{"name":"a"}],"next":"1"}"""), Reply("""{"items":[{"name":"b"}],"next":null}"""));

        var (_, output, _) = await RunAsync("status", "--json", "--url", server.Url);

        Assert.Equal("""{"items":[{"name":"a"},{"name":"b"}],"next":null}""", output.TrimEnd());
    }

    [Theory]
    [InlineData("\"Press\"", "false", "00A1 is at Press.")]
    [InlineData("\"Press\"", "true", "00A1 was last seen at Press, 2026-03-02 12:00:00.000. Uncertain")]
    [InlineData("null", "false", "00A1 is at no station. It was last seen at Press, 2026-03-02 12:00:00.000.")]
    public async Task Where_says_how_sure_it_is_and_shows_the_last_visits(string station, string uncertain, string says)
    {
        var tag = $$"""
            {"tag":"00A1","station":{{station}},"uncertain":{{uncertain}},"lastStation":"Press",
             "lastSeenAt":"2026-03-02T11:00:00Z","asOf":"2026-03-02T12:00:00Z"}
            """;
        await using var server = await StartAsync(Reply(tag), Reply(Visits));

        var (exit, output, _) = await RunAsync("where", "00 a1", "--url", server.Url);

        Assert.Equal(0, exit);
        Assert.StartsWith(says, output);
        Assert.Matches("(?s)a/2.*a/1", output);
        Assert.Equal(["/api/v1/tags/00 a1", "/api/v1/visits?tag=00A1&order=desc&limit=5"], server.Requests);
    }

    [Theory]
    [InlineData(400, """{"code":"invalid-request","detail":"Not hex."}""", 2, "Not hex.")]
    [InlineData(404, """{"code":"not-found","detail":"Never seen."}""", 1, "Never seen.")]
    [InlineData(502, "<html>", 1, "status 502")]
    [InlineData(200, "<html>", 1, "does not seem to be FleetManager")]
    [InlineData(200, "{}", 1, "does not seem to be FleetManager")]
    public async Task A_refusal_prints_its_cause(int status, string body, int expectedExit, string words)
    {
        await using var server = await StartAsync(Reply(body, status));

        var (exit, output, error) = await RunAsync("where", "00A1", "--json", "--url", server.Url);

        Assert.Equal((expectedExit, ""), (exit, output));
        Assert.Contains(words, Assert.Single(error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("status")]
    [InlineData("tail")]
    public async Task With_no_server_a_client_says_how_to_start_one(string command)
    {
        using var notListening = new Socket(SocketType.Stream, ProtocolType.Tcp);
        notListening.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var url = $"http://127.0.0.1:{((IPEndPoint)notListening.LocalEndPoint!).Port}";

        var (exit, output, error) = await RunAsync(command, "--url", url);

        Assert.Equal((1, ""), (exit, output));
        Assert.StartsWith($"No answer from {url}", error);
        Assert.Contains("fleetmanager run", error);
    }
}
