using System.Collections.Concurrent;
using System.Globalization;
using System.Net.ServerSentEvents;
using FleetManager.Benchmark.Soak;
using FleetManager.Benchmark.Soak.Judging;

namespace FleetManager.Benchmark.Cluster;

/// <summary>A client of the stream that goes to another node every few seconds, and whenever its own fails.</summary>
internal sealed class Wanderer : IAsyncDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<EventText> _shown = new();
    private readonly Task _wandering;
    private string _lastId = "0";

    public Wanderer(IReadOnlyList<Node> nodes, Dice dice) => _wandering = WanderAsync(nodes, dice);

    public IReadOnlyList<EventText> Shown => [.. _shown];

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _wandering;
        _stop.Dispose();
        _http.Dispose();
    }

    private async Task WanderAsync(IReadOnlyList<Node> nodes, Dice dice)
    {
        for (var turn = 0; await Wall.PassAsync(TimeSpan.FromMilliseconds(50), _stop.Token); turn++)
        {
            using var stay = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
            stay.CancelAfter(dice.Seconds(1, 4));
            try
            {
                await FollowAsync(nodes[turn % nodes.Count], stay.Token);
            }
            catch (Exception e) when (e is HttpRequestException or IOException or OperationCanceledException)
            {
                // On to the next.
            }
        }
    }

    private async Task FollowAsync(Node node, CancellationToken leave)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{node.Url}/api/v1/events/stream");
        request.Headers.Add("Last-Event-ID", _lastId);
        using var reply = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, leave);
        await using var stream = await reply.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(leave);
        await foreach (var message in SseParser.Create(stream).EnumerateAsync(leave))
        {
            _lastId = message.EventId!;
            _shown.Enqueue(new EventText(long.Parse(_lastId, CultureInfo.InvariantCulture), message.Data));
        }
    }
}
