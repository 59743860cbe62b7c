using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Http;
using FleetManager.Http.Access;
using FleetManager.Http.Events;
using FleetManager.Http.Requests;

namespace FleetManager.Cli.Clients;

/// <summary>Asks a running instance. Every failure is a <see cref="CommandException"/> that names its cause.</summary>
internal sealed class ApiClient : IDisposable
{
    private const string Prefix = Api.Prefix;
    private const int KeepAliveSeconds = 5;
    private const string MayHaveRun = "The command may or may not have run; its events will tell.";

    private static readonly TimeSpan LongestQuery = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestCommand = TimeSpan.FromMinutes(11);

    private readonly HttpClient _http;

    public ApiClient(Uri url, string? key)
    {
        var root = url.AbsoluteUri.TrimEnd('/');
        Url = root.EndsWith(Prefix, StringComparison.Ordinal) ? root[..^Prefix.Length] : root;
        var handler = new SocketsHttpHandler
        {
            UseProxy = !url.IsLoopback,
            ActivityHeadersPropagator = null,

            // Neither the key nor a command goes anywhere but where it was sent.
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            ConnectCallback = ConnectAsync,
        };
        _http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        _http.DefaultRequestHeaders.Authorization = key is null ? null : new(AccessMiddleware.Scheme, key);
    }

    public string Url { get; }

    /// <summary>A route with those of its parameters that have a value.</summary>
    public static string Route(string path, params (string Name, string? Value)[] query)
    {
        var given = query.Where(pair => pair.Value is not null);
        return path + QueryString.Create(given.Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));
    }

    /// <summary>
    /// Learning to read a type takes as long as a first request does, so a command has that done beside it.
    /// </summary>
    /// <param name="sample">A reply of that type. The more it holds, the less is left to learn.</param>
    public static void Expect<T>(string sample = "null") => ThreadPool.QueueUserWorkItem(_ => TryParse<T>(sample));

    /// <summary>The reply, both as understood and as it came.</summary>
    public async Task<(T Value, string Json)> GetAsync<T>(string route, CancellationToken cancel)
    {
        Expect<T>();
        using var request = Request(HttpMethod.Get, route);
        using var response = await SendAsync(request, HttpCompletionOption.ResponseContentRead, cancel);
        var json = await response.Content.ReadAsStringAsync(cancel);
        return (Parse<T>(json), json);
    }

    /// <summary>A sick instance answers with 503, and what ails it.</summary>
    public async Task<HealthReply> GetHealthAsync(CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{Url}/health");
        using var response = await SendAsync(
            request, HttpCompletionOption.ResponseContentRead, cancel, alsoFine: HttpStatusCode.ServiceUnavailable);
        return Parse<HealthReply>(await response.Content.ReadAsStringAsync(cancel));
    }

    /// <summary>Sends a JSON body, and gives the reply as it came.</summary>
    public async Task<string> SendAsync(
        HttpMethod method, string route, JsonObject body, string? idempotencyKey, CancellationToken cancel)
    {
        using var request = Request(method, route, (Idempotency.Header, idempotencyKey));
        request.Content = new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json");
        using var response = await SendAsync(request, HttpCompletionOption.ResponseContentRead, cancel);
        return await response.Content.ReadAsStringAsync(cancel);
    }

    /// <summary>Sends a file, and gives the reply as it came. A refusal first reports each row at fault.</summary>
    public async Task<string> PostCsvAsync(string route, Stream file, Action<RowFault> report, CancellationToken cancel)
    {
        using var request = Request(HttpMethod.Post, route);
        request.Content = new StreamContent(file) { Headers = { ContentType = new("text/csv") } };

        // Otherwise the refusal of a file that is too large would be lost with the connection.
        request.Headers.ExpectContinue = true;
        using var response = await SendAsync(request, HttpCompletionOption.ResponseContentRead, cancel, report);
        return await response.Content.ReadAsStringAsync(cancel);
    }

    /// <summary>Opens a streamed file, for the caller to dispose.</summary>
    public async Task<HttpResponseMessage> OpenFileAsync(string route, string mediaType, CancellationToken cancel)
    {
        using var request = Request(HttpMethod.Get, route);
        return await OpenAsync(request, mediaType, "the file that was asked for", cancel);
    }

    /// <summary>Opens a stream of server-sent events, for the caller to dispose.</summary>
    public async Task<HttpResponseMessage> OpenStreamAsync(string route, string? lastEventId, CancellationToken cancel)
    {
        using var request = Request(HttpMethod.Get, route, ("Last-Event-ID", lastEventId));
        return await OpenAsync(request, EventStream.ContentType, "a stream of events", cancel);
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
            var named = context.DnsEndPoint;
            await socket.ConnectAsync(
                IPAddress.TryParse(named.Host, out var address) ? new IPEndPoint(address, named.Port) : named, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private HttpRequestMessage Request(HttpMethod method, string route, params (string Name, string? Value)[] headers)
    {
        var request = new HttpRequestMessage(method, Url + Prefix + route);
        foreach (var header in headers.Where(header => header.Value is not null))
        {
            request.Headers.TryAddWithoutValidation(header.Name, header.Value);
        }

        return request;
    }

    private async Task<HttpResponseMessage> OpenAsync(
        HttpRequestMessage request, string mediaType, string expected, CancellationToken cancel)
    {
        var response = await SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        if (response.Content.Headers.ContentType?.MediaType != mediaType)
        {
            response.Dispose();
            throw NotFleetManager($"its reply is not {expected}");
        }

        return response;
    }

    private async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        HttpCompletionOption completion,
        CancellationToken cancel,
        Action<RowFault>? report = null,
        HttpStatusCode? alsoFine = null)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(request.Method.Method is "POST" or "DELETE" ? LongestCommand : LongestQuery);
        try
        {
            var response = await _http.SendAsync(request, completion, limit.Token);
            if (response.IsSuccessStatusCode || response.StatusCode == alsoFine)
            {
                return response;
            }

            using (response)
            {
                var problem = TryParse<Problem>(await response.Content.ReadAsStringAsync(cancel));
                problem?.Errors?.ForEach(fault => report?.Invoke(fault));
                var detail = report is null ? problem?.Describe(request.Method) : problem?.Summary;
                throw Refusal(response.StatusCode, detail ?? DescribeProxyFailure(response.StatusCode, request.Method));
            }
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested && request.Method == HttpMethod.Post)
        {
            throw new CommandException($"Stopped waiting for {Url}. {MayHaveRun}");
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException)
        {
            cancel.ThrowIfCancellationRequested();
            var cause = e is HttpRequestException ? e.GetBaseException().Message.TrimEnd('.') : "timed out";
            var advice = (e as HttpRequestException)?.HttpRequestError switch
            {
                HttpRequestError.SecureConnectionError =>
                    "Check that it serves HTTPS, with a certificate that this machine trusts.",
                not HttpRequestError.ConnectionError when request.Method == HttpMethod.Post => MayHaveRun,
                _ => "Start it with 'fleetmanager run', or name another with --url.",
            };
            throw new CommandException($"No answer from {Url}: {cause}. {advice}") { MayPass = true };
        }
    }

    /// <returns>Null for a status that is not typical of a proxy.</returns>
    private string? DescribeProxyFailure(HttpStatusCode status, HttpMethod method) => status switch
    {
        HttpStatusCode.BadGateway or HttpStatusCode.GatewayTimeout =>
            $"{Url} answered with status {(int)status} ({status}), so its proxy got no answer from FleetManager. "
            + (method == HttpMethod.Post ? MayHaveRun : "See whether that runs, and try again."),
        HttpStatusCode.RequestEntityTooLarge =>
            $"{Url} answered with status 413, so its proxy takes no file this large. Raise the proxy's limit.",
        _ => null,
    };

    private CommandException Refusal(HttpStatusCode status, string? detail)
    {
        var isOurFault = status == HttpStatusCode.BadRequest && detail is not null;
        return new(
            detail ?? $"{Url} answered with status {(int)status} ({status}). Check --url.",
            isOurFault ? ExitCode.Usage : ExitCode.Failed)
        {
            MayPass = status is >= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests,
        };
    }

    private CommandException NotFleetManager(string sign) =>
        new($"{Url} does not seem to be FleetManager: {sign}. Check --url.");

    private sealed record Problem(
        string? Code, string? Detail, string? DeviceCode, int? Written, List<RowFault>? Errors)
    {
        /// <summary>For when the rows at fault have been listed already.</summary>
        public string? Summary => Errors is [_, ..] ? Detail?.Split(FileParameters.FirstFault)[0] : Detail;

        /// <summary>A command's failure also names its code, since that says whether the tag has changed.</summary>
        public string? Describe(HttpMethod method)
        {
            string?[] facts =
            [
                Code,
                DeviceCode is null ? null : $"device code {DeviceCode}",
                Written is null ? null : $"{Written} bytes known to be written",
            ];
            return method == HttpMethod.Post && Code is not null
                ? $"{Detail} ({string.Join(", ", facts.OfType<string>())})"
                : Detail;
        }
    }
}
