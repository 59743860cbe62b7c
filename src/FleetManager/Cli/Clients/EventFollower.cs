using System.Globalization;
using System.Net.ServerSentEvents;
using FleetManager.Http.Events;

namespace FleetManager.Cli.Clients;

/// <summary>Follows the event stream across lost connections, missing no event and repeating none.</summary>
/// <param name="after">The position to start after, or null for now.</param>
internal sealed class EventFollower(ApiClient api, Terminal terminal, string? after)
{
    private const string Path = "/events/stream";

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    private string? _lastId;

    /// <summary>Runs until cancelled. Only a stream that has once been open is opened again.</summary>
    /// <param name="greeting">What to tell a person once the stream is open.</param>
    public async Task FollowAsync(Action<string> onEvent, string? greeting, CancellationToken cancel)
    {
        var stream = await OpenAsync(cancel);
        if (greeting is not null)
        {
            terminal.Warn($"Following {api.Url}; Ctrl-C stops. {greeting}");
        }

        while (true)
        {
            using (stream)
            {
                await ReadToEndAsync(stream, onEvent, cancel);
            }

            terminal.Warn($"Lost the connection to {api.Url}; trying again until it is back.");
            stream = await ReopenAsync(cancel);
            terminal.Warn("Connected again.");
        }
    }

    private static long? PositionIn(HttpResponseMessage stream, string header) =>
        stream.Headers.TryGetValues(header, out var values)
        && long.TryParse(values.First(), CultureInfo.InvariantCulture, out var position)
            ? position
            : null;

    private Task<HttpResponseMessage> OpenAsync(CancellationToken cancel) =>
        api.OpenStreamAsync(_lastId is null ? ApiClient.Route(Path, ("after", after)) : Path, _lastId, cancel);

    private async Task<HttpResponseMessage> ReopenAsync(CancellationToken cancel)
    {
        while (true)
        {
            await Task.Delay(RetryDelay, terminal.Time, cancel);
            try
            {
                return await OpenAsync(cancel);
            }
            catch (CommandException e) when (e.MayPass)
            {
                // The loss has been reported once, which is enough.
            }
        }
    }

    // An event that is cut short is never parsed, and so comes again.
    private async Task ReadToEndAsync(HttpResponseMessage stream, Action<string> onEvent, CancellationToken cancel)
    {
        // Without this, a connection lost before its first event would resume from a later "now".
        var start = PositionIn(stream, EventStream.StartHeader);
        _lastId ??= start?.ToString(CultureInfo.InvariantCulture);
        if (PositionIn(stream, EventStream.EndHeader) is { } end && end < start)
        {
            terminal.Warn(
                $"The history ends at position {end}, so nothing is shown until it has passed {start}. "
                + "If the database is a new one, start again without --after.");
        }

        await using var body = await stream.Content.ReadAsStreamAsync(cancel);
        try
        {
            await foreach (var item in SseParser.Create(body).EnumerateAsync(cancel))
            {
                onEvent(item.Data);
                _lastId = item.EventId ?? _lastId;
            }
        }
        catch (IOException)
        {
            cancel.ThrowIfCancellationRequested();
        }
    }
}
