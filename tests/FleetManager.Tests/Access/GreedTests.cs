using FleetManager.History.Projecting;
using FleetManager.Hosting;
using FleetManager.Http.Access;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace FleetManager.Tests.Access;

public sealed class GreedTests
{
    /// <summary>Enough that a page or an export of them outgrows the sockets' buffers.</summary>
    private const int Visits = 4000;

    private const string LargePage = "GET events?limit=10000";

    [Fact]
    public async Task A_slow_client_is_dropped_on_every_route_and_frees_its_place()
    {
        await using var line = await UpAsync(new Limits { Exports = 2, Imports = 1, SlowestClient = Samples.Ms(500) });
        var half = $"Content-Length: 400000\r\n\r\n{new string(' ', 200_000)}";

        SlowClient[] clients =
        [
            await SlowClient.BeginAsync(line, "GET export?format=epcis"),
            await SlowClient.BeginAsync(line, "GET export?format=epcis HTTP/1.0"),
            await SlowClient.BeginAsync(line, "GET events/stream?after=0"),
            await SlowClient.BeginAsync(line, LargePage),
            await SlowClient.SendAsync(line, "POST labels", half),
            await SlowClient.SendAsync(line, $"PUT tags/{Samples.A}/label", half),
        ];

        await Task.WhenAll(clients.Select(client => client.ExpectDroppedAsync()));
        await Eventually.PassesAsync(async () => Assert.Equal("200", await line.AskAsync(null, "GET export?label=x")));
        await Eventually.PassesAsync(
            async () => Assert.Equal("200", await line.AskAsync(null, "POST labels", "tag,label")));
        Array.ForEach(clients, client => client.Dispose());
    }

    [Fact]
    public async Task Unread_answers_share_a_bounded_memory_and_leave_room_for_small_ones()
    {
        await using var line = await UpAsync(
            new Limits { TransferBytes = 3_000_000, SlowestClientWhenFull = Eventually.Limit });

        using (await SlowClient.BeginAsync(line, LargePage))
        {
            Assert.Equal("429 busy", await line.AskAsync(null, LargePage));
            Assert.Equal("200", await line.AskAsync(null, "GET visits?limit=1000"));
        }

        await Eventually.PassesAsync(async () => Assert.Equal("200", await line.AskAsync(null, LargePage)));
    }

    [Fact]
    public async Task A_stalled_client_gives_way_to_one_that_needs_its_memory()
    {
        await using var line = await UpAsync(new Limits
        {
            TransferBytes = 3_000_000,
            SlowestClient = Timeout.InfiniteTimeSpan,
            SlowestClientWhenFull = Samples.Ms(100),
        });
        using var stalled = await SlowClient.BeginAsync(line, LargePage);

        await Eventually.PassesAsync(async () => Assert.Equal("200", await line.AskAsync(null, LargePage)));

        await stalled.ExpectCutOffAsync();
    }

    [Fact]
    public async Task Work_for_clients_waits_for_its_own_threads_while_tracking_health_and_refusals_go_on()
    {
        await using var line = await UpAsync(new Limits { Queries = 3, Statistics = 1 }, visits: 1);
        var workers = line.Get<Workers>();
        var released = new TaskCompletionSource();
        WorkerPool[] pools =
        [
            workers.Queries, workers.LargePages, workers.Statistics, workers.Searches, workers.Exports, workers.Imports,
        ];
        foreach (var pool in pools.SelectMany(pool => Enumerable.Repeat(pool, 3)))
        {
            pool.Post(_ => released.Task.Wait(Eventually.Limit), null);
        }

        string[] requests = ["GET visits", LargePage, "GET stats", "GET stats", "GET tags?search=1", "GET export"];
        var answers = requests.Select(request => line.AskAsync(null, request)).ToList();
        answers.Add(line.AskAsync(null, "POST labels", "tag,label"));
        Assert.Equal("429 busy", await await Task.WhenAny(answers));
        Assert.Equal("200", await line.AskAsync(null, "GET /health"));
        await line.Api.ExpectAsync("readers", "state", "online");
        await line.Api.StreamAsync(1, cause: () => line.Head("press").Place(Samples.B));

        Assert.Equal(1, answers.Count(answer => answer.IsCompleted));
        released.SetResult();
        Assert.Equal(requests.Length, (await Task.WhenAll(answers)).Count(answer => answer == "200"));
    }

    [Fact]
    public async Task Streams_that_share_their_reading_each_get_every_event_once()
    {
        await using var line = await UpAsync(new Limits(), visits: 1500);
        var all = (await line.Api.ListAsync("events")).Select(item => item.Text("position")!).ToList();
        int[] starts = [0, 0, 1, 255, 256, 1023, 1024, 2000, all.Count - 2];

        var streams = await Task.WhenAll(
            starts.Select(start => line.Api.StreamAsync(all.Count - start - 1, lastEventId: all[start])));

        Assert.All(
            streams, (stream, index) => Assert.Equal(all.Skip(starts[index] + 1), stream.Select(item => item.EventId)));
    }

    [Fact]
    public async Task An_export_is_reset_if_the_history_is_lost_midway()
    {
        await using var line = await UpAsync(new Limits { LargestSpool = 0 }, visits: 6000);
        using var chunked = await SlowClient.BeginAsync(line, "GET export?format=epcis");
        using var unframed = await SlowClient.BeginAsync(line, "GET export?format=epcis HTTP/1.0");

        await line.Get<Projection>().StopAsync(default);
        line.Get<Projection>().History.IsWhole = false;

        await Task.WhenAll(chunked.ExpectCutOffAsync(), unframed.ExpectCutOffAsync());
    }

    [Fact]
    public async Task A_file_that_would_fill_the_disk_is_refused_and_a_small_one_needs_no_disk()
    {
        await using var line = await UpAsync(new Limits { LeastFreeBesideUpload = long.MaxValue }, visits: 1);

        Assert.Equal("503 storage-unavailable", await line.AskAsync(null, "POST labels", ListOf(600, note: 2000)));
        Assert.Empty((await line.Api.GetAsync("tags?search=part"))["items"]!.AsArray());
        Assert.Equal("200", await line.AskAsync(null, "POST labels", ListOf(400, note: 2000)));
    }

    [Fact]
    public async Task A_list_that_the_heap_cannot_hold_is_refused_and_lists_that_fit_take_turns()
    {
        await using var line = await UpAsync(new Limits { ImportBytes = 800_000 }, visits: 1);

        Assert.Equal("413 too-large", await line.AskAsync(null, "POST labels", ListOf(2000, note: 0)));
        Assert.Empty((await line.Api.GetAsync("tags?search=part"))["items"]!.AsArray());
        var imports = Enumerable.Range(0, 4).Select(_ => line.AskAsync(null, "POST labels", ListOf(1000, note: 2000)));
        Assert.All(await Task.WhenAll(imports), answer => Assert.Equal("200", answer));
    }

    private static string ListOf(int rows, int note) => "tag,label,note\n"
        + string.Concat(Enumerable.Range(0, rows).Select(n => $"E005{n:X12},part-{n},{new string('x', note)}\n"));

    private static async Task<TestLine> UpAsync(Limits limits, int visits = Visits)
    {
        var line = new TestLine(TestLine.Dte104("press", "Press"))
        {
            Adjust = services => services.AddSingleton(limits),
        };
        await (await line.UpAsync()).FillAsync(visits);
        return line;
    }
}
