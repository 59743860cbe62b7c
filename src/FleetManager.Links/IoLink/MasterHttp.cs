using System.Net;
using System.Net.Http.Headers;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;

namespace FleetManager.Links.IoLink;

/// <param name="Body">Undefined if there is none, or it is not JSON.</param>
internal readonly record struct HttpReply(HttpStatusCode Status, JsonElement Body)
{
    public bool IsSuccess => Status is >= HttpStatusCode.OK and < HttpStatusCode.MultipleChoices;
}

/// <summary>
/// One kept-alive HTTP connection. Left alone, .NET dials again when a connection breaks, and may repeat the request.
/// That would hide a master's restart and could write twice, so here it may dial only when no connection is expected.
/// </summary>
internal sealed class MasterHttp : IDisposable
{
    private const int MaxReplyBytes = 64 * 1024;

    /// <summary>A server may close a connection that has been idle for this long, and nothing is amiss.</summary>
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(2);

    private readonly HttpMasterAddress _address;
    private readonly TimeProvider _time;
    private readonly HttpClient _client;
    private readonly string _origin;
    private Stream? _connection;
    private long _answeredAt;
    private volatile bool _mayDial;
    private volatile string? _untrusted;

    public MasterHttp(HttpMasterAddress address, TimeProvider time)
    {
        (_address, _time) = (address, time);
        _origin = $"{(address.Tls ? Uri.UriSchemeHttps : Uri.UriSchemeHttp)}://{address.Authority}";
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
            MaxConnectionsPerServer = 1,
            ActivityHeadersPropagator = null,
            ConnectCallback = (_, cancel) => DialAsync(cancel),
            SslOptions = { RemoteCertificateValidationCallback = (_, shown, _, errors) => Trusts(shown, errors) },
        };
        _client = new HttpClient(handler)
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = MaxReplyBytes,
        };
    }

    public AuthenticationHeaderValue? Authorization { get; set; }

    /// <param name="json">The body to post, or null to get.</param>
    public async Task<HttpReply> SendAsync(string path, string? json, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, _origin + path);
        request.Headers.Authorization = Authorization;
        request.Content = json is null ? null : new JsonBody(json, sending: () => _mayDial = false);
        _mayDial = _connection is null || _time.GetElapsedTime(_answeredAt) >= Idle;
        try
        {
            using var response = await _client.SendAsync(request, cancel);
            _answeredAt = _time.GetTimestamp();
            if (EndsConnection(response))
            {
                _connection?.Dispose();
                _connection = null;
            }

            return response.StatusCode is >= HttpStatusCode.MultipleChoices and < HttpStatusCode.BadRequest
                ? throw new LinkException($"{_address.Key} redirects elsewhere; if it wants HTTPS, add ?tls=true")
                : new(response.StatusCode, JsonReading.Parse(await response.Content.ReadAsByteArrayAsync(cancel)));
        }
        catch (HttpRequestException e)
        {
            throw Explain(e);
        }
    }

    public void Dispose() => _client.Dispose();

    private static bool EndsConnection(HttpResponseMessage response)
    {
        var hasEnd = response.StatusCode == HttpStatusCode.NoContent
            || response.Headers.TransferEncodingChunked == true
            || response.Content.Headers.NonValidated.Contains("Content-Length");
        var staysOpen = response.Version == HttpVersion.Version10
            ? response.Headers.Connection.Contains("keep-alive", StringComparer.OrdinalIgnoreCase)
            : response.Headers.ConnectionClose != true;
        return !hasEnd || !staysOpen;
    }

    private async ValueTask<Stream> DialAsync(CancellationToken cancel)
    {
        if (!_mayDial)
        {
            throw _address.Dropped();
        }

        _mayDial = false;
        return _connection = await MasterSocket.DialAsync(
            _address, "is the port right, and is the master's HTTP interface switched on?", cancel);
    }

    private bool Trusts(X509Certificate? certificate, SslPolicyErrors errors)
    {
        var fingerprint = certificate?.GetCertHashString(HashAlgorithmName.SHA256);
        var trusted = _address.Fingerprint is { } pinned ? pinned == fingerprint : errors == SslPolicyErrors.None;
        _untrusted = trusted ? null : fingerprint;
        return trusted;
    }

    private LinkException Explain(HttpRequestException e) => e.HttpRequestError switch
    {
        _ when e.InnerException is LinkException dialling => dialling,
        HttpRequestError.SecureConnectionError when _untrusted is { } fingerprint => new(
            $"{_address.Key} shows a certificate that is not trusted; if it is the master's own, "
            + $"give the address the option fingerprint={fingerprint}",
            e),
        HttpRequestError.SecureConnectionError =>
            new($"no TLS session with {_address.Key}; is HTTPS switched on there, and on this port?", e),
        HttpRequestError.ConfigurationLimitExceeded => _address.Nonsense("a reply that is far too long", e),
        HttpRequestError.InvalidResponse => _address.Nonsense("something other than HTTP", e),
        _ => _address.Dropped(e),
    };

    /// <summary>
    /// A body with a Content-Length, as small servers take no chunks. It tells when it starts to leave.
    /// </summary>
    private sealed class JsonBody : ByteArrayContent
    {
        private readonly Action _sending;

        public JsonBody(string json, Action sending)
            : base(Encoding.UTF8.GetBytes(json))
        {
            _sending = sending;
            Headers.ContentType = new MediaTypeHeaderValue("application/json");
        }

        protected override Task SerializeToStreamAsync(
            Stream stream, TransportContext? context, CancellationToken cancellationToken)
        {
            _sending();
            return base.SerializeToStreamAsync(stream, context, cancellationToken);
        }
    }
}
