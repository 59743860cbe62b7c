using System.Net;
using System.Net.ServerSentEvents;
using System.Net.Sockets;
using System.Text;
using FleetManager.Http.Access;
using FleetManager.Http.Requests;
using FleetManager.Tests.Support;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;

namespace FleetManager.Tests.Access;

public sealed class LimitTests
{
    private const int SmallBuffer = 16 * 1024;

    [Fact]
    public async Task Work_past_its_limit_is_refused_at_once_and_an_ended_stream_frees_its_place()
    {
        await using var line = await StartAsync(
            new Limits { Streams = 1, Exports = 0, Statistics = 0, Searches = 0, Imports = 0 });
        string[] limited = ["GET events/stream", "GET export", "GET stats", "GET tags?search=1", "POST labels"];

        using (var first = new ApiClient(line.Url()))
        using (await first.OpenStreamAsync())
        {
            foreach (var request in limited)
            {
                Assert.Equal("429 busy", await line.AskAsync(null, request));
            }

            Assert.Equal("200", await line.AskAsync(null, "GET visits"));
        }

        await Eventually.PassesAsync(async () => Assert.Equal("200", await line.AskAsync(null, "GET events/stream")));
    }

    [Fact]
    public async Task A_body_past_its_limit_is_refused_on_any_route_whether_or_not_it_states_its_length()
    {
        await using var line = await StartAsync(new Limits());
        var (body, label) = (new string(' ', JsonBody.MaxBytes + 1), $"tags/{Samples.A}/label");

        Assert.Equal("413 too-large", await line.AskAsync(null, $"DELETE {label}", body, "Expect: 100-continue"));
        Assert.Equal("200", await line.AskAsync(null, "POST labels", $"tag,label\n{new string('\n', body.Length)}"));

        // HttpClient would lose the answer if the connection closed while it was still sending.
        using var client = await SendAsync(
            line, $"PUT /api/v1/{label}", $"Transfer-Encoding: chunked\r\n\r\n{body.Length:X}\r\n{body}");
        using var reply = new StreamReader(client.GetStream());
        Assert.StartsWith("HTTP/1.1 413", await reply.ReadLineAsync().WaitAsync(Eventually.Limit));
    }

    [Fact]
    public async Task A_client_that_stops_reading_is_dropped_alone_and_can_resume()
    {
        await using var line = await StartAsync(new Limits { Streams = 2, SlowestClient = TimeSpan.FromSeconds(1) });
        var rows = Enumerable.Range(0, 3000).Select(n => $"E004{n:X12},part-{n}\n");
        await line.Api.ExpectPostAsync("labels", $"tag,label\n{string.Concat(rows)}", "imported", "200 3000");
        await Eventually.PassesAsync(async () => Assert.Equal(
            "part-2999", (await line.Api.GetAsync("events?order=desc&limit=1"))["items"]![0]!.Text("label")));
        var all = (await line.Api.ListAsync("events")).Select(e => e.Text("position")).ToList();

        using var healthy = await line.Api.OpenStreamAsync($"?after={all[^1]}");
        using var stalled = await SendAsync(line, "GET /api/v1/events/stream?after=0", "\r\n");
        await stalled.GetStream().ReadExactlyAsync(new byte[1]);
        await Eventually.PassesAsync(async () => Assert.Equal("200", await line.AskAsync(null, "GET events/stream")));

        line.Head("press").Place(Samples.A);
        using var limit = new CancellationTokenSource(Eventually.Limit);
        var parser = SseParser.Create(await healthy.Content.ReadAsStreamAsync());
        await using var events = parser.EnumerateAsync(limit.Token).GetAsyncEnumerator();
        Assert.True(await events.MoveNextAsync());
        var arrival = events.Current;
        Assert.Contains("tag.arrived", arrival.Data);
        await Eventually.PassesAsync(async () => Assert.Equal(
            [.. all[^2..], arrival.EventId],
            (await line.Api.StreamAsync(3, lastEventId: all[^3])).Select(item => item.EventId)));
    }

    private static async Task<TcpClient> SendAsync(TestLine line, string request, string rest)
    {
        var client = new TcpClient(AddressFamily.InterNetwork) { ReceiveBufferSize = SmallBuffer };
        await client.ConnectAsync(IPAddress.Loopback, line.Api.Http.BaseAddress!.Port);
        var sending = client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"{request} HTTP/1.1\r\nHost: localhost\r\n{rest}"));
        await sending.AsTask().ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return client;
    }

    /// <summary>Its sockets buffer little, and Kestrel's own watch on slow clients is off.</summary>
    private static Task<TestLine> StartAsync(Limits limits) => new TestLine(TestLine.Dte104("press", "Press"))
    {
        Adjust = services => services.AddSingleton(limits)
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MinResponseDataRate = null)
            .Configure<SocketTransportOptions>(sockets => sockets.CreateBoundListenSocket = endpoint =>
            {
                var socket = SocketTransportOptions.CreateDefaultBoundListenSocket(endpoint);
                socket.SendBufferSize = SmallBuffer;
                return socket;
            }),
    }.UpAsync();
}
