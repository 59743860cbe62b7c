using System.Buffers;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using FleetManager.History.Projecting;
using FleetManager.History.Queries;
using FleetManager.Storage;

namespace FleetManager.Http;

/// <summary>
/// Server-sent events. Each client reads the durable history from its own position, so catching up and following live
/// are one loop, and a slow client holds up nobody and costs one page of memory.
/// </summary>
internal sealed class EventStream(HistoryQueries history, Projection projection, IHostApplicationLifetime lifetime)
{
    public const string ContentType = "text/event-stream";

    /// <summary>
    /// Tells a client that starts "from now" where that is, so that it can resume before its first event.
    /// </summary>
    public const string StartHeader = "Stream-Position";

    private static readonly Paging PageSize = new(Limit: 4096);
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan SlowestClient = TimeSpan.FromSeconds(30);

    public async Task ServeAsync(HttpContext http)
    {
        var position = StartOf(http.Request);
        http.Response.ContentType = ContentType;
        http.Response.Headers.CacheControl = "no-cache";
        http.Response.Headers["X-Accel-Buffering"] = "no";
        http.Response.Headers[StartHeader] = position.ToString(CultureInfo.InvariantCulture);

        using var ended = CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted, lifetime.ApplicationStopping);
        try
        {
            await http.Response.StartAsync(ended.Token);
            await FollowAsync(http.Response.BodyWriter, position, ended);
        }
        catch (OperationCanceledException) when (!lifetime.ApplicationStopping.IsCancellationRequested)
        {
            http.Abort();
        }
        catch (OperationCanceledException)
        {
            // We are stopping, and the client resumes from its last id.
        }
    }

    private static void Write(PipeWriter body, Utf8JsonWriter json, PublishedEvent published)
    {
        Encoding.UTF8.GetBytes($"id: {published.Position}\ndata: ", body);
        json.Reset();
        JsonSerializer.Serialize(json, Event.Create(published), ApiJson.Options);
        body.Write("\n\n"u8);
    }

    private long StartOf(HttpRequest request) =>
        request.Headers["Last-Event-ID"] is [{ Length: > 0 } lastId]
            ? (Parameters.After with { Name = "Last-Event-ID" }).Read(lastId)!.Value
            : Parameters.After.In(request) ?? Position.LastOf(projection.Ordering.Value);

    private async Task FollowAsync(PipeWriter body, long position, CancellationTokenSource ended)
    {
        await using var json = new Utf8JsonWriter(body, new JsonWriterOptions { Encoder = ApiJson.Options.Encoder });
        while (true)
        {
            var ordering = projection.Ordering.Value;
            var page = history.Events(position, PageSize);
            foreach (var published in page.Items)
            {
                Write(body, json, published);
                position = published.Position;
            }

            if (page.Items.Count == 0)
            {
                body.Write(": alive\n\n"u8);
            }

            ended.CancelAfter(SlowestClient);
            await body.FlushAsync(ended.Token);
            if (page.Next is null)
            {
                // The record read last is done with, and need not be decoded again.
                position = Math.Max(position, Position.LastOf(ordering));
                await projection.Ordering.Beyond(ordering).WaitAsync(KeepAlive, ended.Token)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            ended.Token.ThrowIfCancellationRequested();
        }
    }
}
