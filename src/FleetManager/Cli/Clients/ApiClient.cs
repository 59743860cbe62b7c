using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using FleetManager.Http;

namespace FleetManager.Cli.Clients;

/// <summary>Asks a running instance. Every failure is a <see cref="CommandException"/> that names its cause.</summary>
internal sealed class ApiClient : IDisposable
{
    private const string Prefix = "/api/v1";
    private const int KeepAliveSeconds = 5;

    private readonly HttpClient _http;

    public ApiClient(Uri url)
    {
        var root = url.AbsoluteUri.TrimEnd('/');
        Url = root.EndsWith(Prefix, StringComparison.Ordinal) ? root[..^Prefix.Length] : root;
        var handler = new SocketsHttpHandler
        {
            UseProxy = !url.IsLoopback,
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            ConnectCallback = ConnectAsync,
        };
        _http = new HttpClient(handler) { Timeout = TimeSpan.FromSeconds(60) };
    }

    public string Url { get; }

    /// <summary>A route with those of its parameters that have a value.</summary>
    public static string Route(string path, params (string Name, string? Value)[] query)
    {
        var given = query.Where(pair => pair.Value is not null);
        return path + QueryString.Create(given.Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));
    }

    /// <summary>The reply, both as understood and as it came.</summary>
    public async Task<(T Value, string Json)> GetAsync<T>(string route, CancellationToken cancel)
    {
        using var response = await SendAsync(route, null, HttpCompletionOption.ResponseContentRead, cancel);
        var json = await response.Content.ReadAsStringAsync(cancel);
        return (Parse<T>(json), json);
    }

    /// <summary>Opens a stream of server-sent events, for the caller to dispose.</summary>
    public async Task<HttpResponseMessage> OpenStreamAsync(string route, string? lastEventId, CancellationToken cancel)
    {
        var response = await SendAsync(route, lastEventId, HttpCompletionOption.ResponseHeadersRead, cancel);
        if (response.Content.Headers.ContentType?.MediaType != EventStream.ContentType)
        {
            response.Dispose();
            throw NotFleetManager("its reply is not a stream of events");
        }

        return response;
    }

    public T Parse<T>(string json) => TryParse<T>(json) ?? throw NotFleetManager("its reply is not the expected JSON");

    public void Dispose() => _http.Dispose();

    private static T? TryParse<T>(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    // Without keep-alives, a stream from a host that lost power would look like a quiet line for ever.
    private static async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, KeepAliveSeconds);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, KeepAliveSeconds);
            await socket.ConnectAsync(context.DnsEndPoint, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private async Task<HttpResponseMessage> SendAsync(
        string route, string? lastEventId, HttpCompletionOption completion, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, Url + Prefix + route);
        if (lastEventId is not null)
        {
            request.Headers.TryAddWithoutValidation("Last-Event-ID", lastEventId);
        }

        try
        {
            var response = await _http.SendAsync(request, completion, cancel);
            if (response.IsSuccessStatusCode)
            {
                return response;
            }

            using (response)
            {
                throw Refusal(response.StatusCode, TryParse<Problem>(await response.Content.ReadAsStringAsync(cancel)));
            }
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException)
        {
            cancel.ThrowIfCancellationRequested();
            var cause = e is HttpRequestException ? e.GetBaseException().Message.TrimEnd('.') : "timed out";
            throw new CommandException(
                $"No answer from {Url}: {cause}. Start it with 'fleetmanager run', or name another with --url.")
            {
                MayPass = true,
            };
        }
    }

    private CommandException Refusal(HttpStatusCode status, Problem? problem)
    {
        var isOurFault = status == HttpStatusCode.BadRequest && problem?.Detail is not null;
        return new(
            problem?.Detail ?? $"{Url} answered with status {(int)status} ({status}). Check --url.",
            isOurFault ? ExitCode.Usage : ExitCode.Failed)
        {
            MayPass = status is >= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests,
        };
    }

    private CommandException NotFleetManager(string sign) =>
        new($"{Url} does not seem to be FleetManager: {sign}. Check --url.");

    private sealed record Problem(string? Detail);
}
