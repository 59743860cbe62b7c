using System.Buffers;
using System.Data.Common;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using FleetManager.History.Projecting;
using FleetManager.History.Queries;
using FleetManager.Http.Access;
using FleetManager.Http.Requests;
using FleetManager.Storage;

namespace FleetManager.Http.Events;

/// <summary>
/// Server-sent events. Each client reads the durable history from its own position, so catching up and following live
/// are one loop, and a slow client holds up nobody and costs one page of memory.
/// </summary>
internal sealed class EventStream(
    HistoryQueries history, Projection projection, Limits limits, IHostApplicationLifetime lifetime)
{
    public const string ContentType = "text/event-stream";

    /// <summary>
    /// Tells a client that starts "from now" where that is, so that it can resume before its first event.
    /// </summary>
    public const string StartHeader = "Stream-Position";

    /// <summary>Where the history ends. A start beyond that was stored from another database.</summary>
    public const string EndHeader = "History-Position";

    private static readonly Paging PageSize = new(Limit: 4096);
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    private long End => Position.LastOf(projection.Ordering.Value);

    public async Task ServeAsync(HttpContext http)
    {
        var position = StartOf(http.Request);
        http.Response.ContentType = ContentType;
        http.Response.Headers.CacheControl = "no-cache";
        http.Response.Headers["X-Accel-Buffering"] = "no";
        http.Response.Headers[StartHeader] = position.ToString(CultureInfo.InvariantCulture);
        http.Response.Headers[EndHeader] = End.ToString(CultureInfo.InvariantCulture);

        using var dismissed = CancellationTokenSource.CreateLinkedTokenSource(
            lifetime.ApplicationStopping, Caller.GrantOf(http).Revoked);
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, dismissed.Token);
        try
        {
            await http.Response.StartAsync(ended.Token);
            await FollowAsync(http.Response.BodyWriter, position, ended);
        }
        catch (OperationCanceledException) when (!dismissed.IsCancellationRequested)
        {
            http.Abort();
        }
        catch (OperationCanceledException)
        {
            // We are stopping, or the key has gone. The client resumes from its last id, if it may.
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
            : Parameters.After.In(request) ?? End;

    /// <summary>A stream outlasts a database that is away, and says so in a comment.</summary>
    private Page<PublishedEvent>? TryRead(long position, PipeWriter body)
    {
        try
        {
            return history.Events(position, PageSize);
        }
        catch (Exception e) when (e is StorageException or DbException)
        {
            Encoding.UTF8.GetBytes($": the history cannot be read: {e.Message.ReplaceLineEndings(" ")}\n\n", body);
            return null;
        }
    }

    private async Task FollowAsync(PipeWriter body, long position, CancellationTokenSource ended)
    {
        await using var json = new Utf8JsonWriter(body, new JsonWriterOptions { Encoder = ApiJson.Options.Encoder });
        while (true)
        {
            var ordering = projection.Ordering.Value;
            var page = TryRead(position, body);
            foreach (var published in page?.Items ?? [])
            {
                Write(body, json, published);
                position = published.Position;
            }

            if (page?.Items.Count == 0)
            {
                body.Write(": alive\n\n"u8);
            }

            ended.CancelAfter(limits.SlowestClient);
            await body.FlushAsync(ended.Token);
            ended.CancelAfter(Timeout.InfiniteTimeSpan);
            if (page is null)
            {
                await Task.Delay(RetryDelay, ended.Token);
            }
            else if (page.Next is null)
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
