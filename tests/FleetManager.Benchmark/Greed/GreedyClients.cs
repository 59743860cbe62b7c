using System.Collections.Concurrent;
using System.Net.Sockets;

namespace FleetManager.Benchmark.Greed;

/// <summary>
/// Clients that ask for all they can get, and some that then take none of it. They change nothing in the history. Each
/// has one request open at a time, and starts over however that ends, so they outlast the program's restarts.
/// </summary>
/// <param name="findApi">Gives the program's <c>/api/v1/</c>, or null while it does not listen.</param>
internal sealed class GreedyClients(GreedyPlan plan, Func<Uri?> findApi)
{
    private const int SmallBuffer = 16 * 1024;

    private static readonly TimeSpan AfterRefusal = TimeSpan.FromSeconds(1);

    private static readonly string[] Streams = ["events/stream?after=0"];
    private static readonly string[] Exports = ["export?format=epcis", "export?format=csv", "export?format=xlsx"];
    private static readonly string[] Pages = ["visits?limit=10000", "events?limit=10000"];

    private readonly ConcurrentDictionary<(string Route, int Status), int> _answers = [];

    /// <summary>How often each route has given each status.</summary>
    public IReadOnlyDictionary<(string Route, int Status), int> Answers => _answers;

    /// <summary>Returns after the stop, with every connection closed.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        using var reading = CreateClient(receiveBuffer: null);
        using var idle = CreateClient(SmallBuffer);
        await Task.WhenAll(
        [
            .. Start(plan.ReadStreams, Streams, (url, cancel) => ReadAsync(reading, url, cancel)),
            .. Start(plan.UnreadStreams, Streams, (url, cancel) => LeaveUnreadAsync(idle, url, cancel)),
            .. Start(plan.ReadExports, Exports, (url, cancel) => ReadAsync(reading, url, cancel)),
            .. Start(plan.UnreadExports, Exports, (url, cancel) => LeaveUnreadAsync(idle, url, cancel)),
            .. Start(plan.Statistics, ["stats"], (url, cancel) => ReadAsync(reading, url, cancel)),
            .. Start(plan.Searches, ["tags?search=ABCDE"], (url, cancel) => ReadAsync(reading, url, cancel)),
            .. Start(plan.ReadPages, Pages, (url, cancel) => ReadAsync(reading, url, cancel)),
            .. Start(plan.UnreadPages, Pages, (url, cancel) => LeaveUnreadAsync(idle, url, cancel)),
            .. Start(plan.StalledUploads, ["labels"], (url, cancel) => StallUploadAsync(idle, url, cancel)),
        ]);

        IEnumerable<Task> Start(int count, string[] routes, Func<Uri, CancellationToken, Task<bool>> ask) =>
            Enumerable.Range(0, count).Select(number => RepeatAsync(routes[number % routes.Length], ask, stop));
    }

    private static HttpClient CreateClient(int? receiveBuffer) => new(new SocketsHttpHandler
    {
        UseProxy = false,
        MaxResponseDrainSize = 0,
        ConnectCallback = async (context, cancel) =>
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
            try
            {
                if (receiveBuffer is { } size)
                {
                    socket.ReceiveBufferSize = size;
                }

                await socket.ConnectAsync(context.DnsEndPoint, cancel);
                return new NetworkStream(socket, ownsSocket: true);
            }
            catch
            {
                socket.Dispose();
                throw;
            }
        },
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <param name="ask">Gives false if it was refused.</param>
    private async Task RepeatAsync(string route, Func<Uri, CancellationToken, Task<bool>> ask, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
            limit.CancelAfter(plan.LongestRequest);
            var rest = plan.Rest;
            try
            {
                rest += findApi() is { } api && await ask(new Uri(api, route), limit.Token) ? default : AfterRefusal;
            }
            catch (Exception e) when (e is HttpRequestException or IOException or OperationCanceledException)
            {
                // It was dropped, its time is up, or the program was killed.
            }

            await Task.Delay(rest, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<bool> ReadAsync(HttpClient http, Uri url, CancellationToken cancel)
    {
        using var response = await http.GetAsync(url, HttpCompletionOption.ResponseHeadersRead, cancel);
        var isServed = Count(url, response);
        await response.Content.CopyToAsync(Stream.Null, cancel);
        return isServed;
    }

    private async Task<bool> LeaveUnreadAsync(HttpClient http, Uri url, CancellationToken cancel)
    {
        using var response = await http.GetAsync(url, HttpCompletionOption.ResponseHeadersRead, cancel);
        var isServed = Count(url, response);

        // A client that does not read would not notice that the program has gone.
        while (isServed && findApi()?.Port == url.Port)
        {
            await Task.Delay(AfterRefusal, cancel);
        }

        return isServed;
    }

    private async Task<bool> StallUploadAsync(HttpClient http, Uri url, CancellationToken cancel)
    {
        using var response = await http.PostAsync(url, new StalledUpload(), cancel);
        return Count(url, response);
    }

    private bool Count(Uri url, HttpResponseMessage response)
    {
        _answers.AddOrUpdate((url.Segments[^1], (int)response.StatusCode), 1, (_, count) => count + 1);
        return response.IsSuccessStatusCode;
    }
}
