using System.Net;
using FleetManager.Domain;

namespace FleetManager.Http.Access;

/// <summary>The proxies that are named in the configuration now.</summary>
internal sealed class NamedProxies
{
    private volatile IPNetwork[] _networks = [];

    public void Replace(ValueList<IPNetwork> networks) => _networks = [.. networks];

    public bool Contains(IPAddress address) => Array.Exists(_networks, network => network.Contains(address));
}

/// <summary>A request's peer and Host as they came, before a named proxy's headers took their place.</summary>
internal sealed record DirectPeer(IPAddress Address, HostString Host);

/// <summary>
/// Makes a request from a named proxy look as its client sent it. Anybody else's X-Forwarded headers are passed over.
/// </summary>
internal sealed class ProxyMiddleware(RequestDelegate next, NamedProxies proxies)
{
    public Task InvokeAsync(HttpContext http)
    {
        if (http.Connection.RemoteIpAddress is { } peer && proxies.Contains(peer))
        {
            http.Features.Set(new DirectPeer(peer, http.Request.Host));
            Restore(http.Request);
            return ContinueAsync(http, peer);
        }

        return next(http);
    }

    private static void Restore(HttpRequest request)
    {
        if (Read(request, "X-Forwarded-Proto", "http or https", text => text.ToLowerInvariant() is "http" or "https")
            is { } scheme)
        {
            request.Scheme = scheme.ToLowerInvariant();
        }

        if (Read(request, "X-Forwarded-Host", "a host, and perhaps a port", IsHost) is { } host)
        {
            request.Headers.Host = host;
        }

        if (Read(request, "X-Forwarded-Prefix", "a path such as /fleet", IsPath) is { } prefix)
        {
            request.PathBase = PathString.FromUriComponent(prefix.TrimEnd('/'));
        }
    }

    /// <summary>Of several values the last counts, since a client may have sent those before it.</summary>
    private static string? Read(HttpRequest request, string header, string expected, Func<string, bool> isValid) =>
        request.Headers.GetCommaSeparatedValues(header).LastOrDefault() switch
        {
            null or "" => null,
            var text when isValid(text) => text,
            _ => throw ApiException.Invalid($"{header}: expected {expected}. Check the proxy's configuration."),
        };

    private static bool IsHost(string text) =>
        text.All(each => char.IsAsciiLetterOrDigit(each) || "-._:[]".Contains(each))
        && Uri.TryCreate($"http://{text}", UriKind.Absolute, out _);

    private static bool IsPath(string text) =>
        text is ['/'] or ['/', not '/', ..] && !text.AsSpan().ContainsAny("?#\\") && !text.Any(char.IsControl);

    private async Task ContinueAsync(HttpContext http, IPAddress peer)
    {
        http.Connection.RemoteIpAddress = FindClient(http.Request, peer);
        try
        {
            await next(http);
        }
        finally
        {
            // A proxy keeps its connection, and the next request on it is another client's.
            http.Connection.RemoteIpAddress = peer;
        }
    }

    /// <summary>
    /// Each proxy appends the address that it was called from, so the client is the last one that is no named proxy.
    /// All before that are the client's own claims. One that cannot be read is nobody's, and so not local.
    /// </summary>
    private IPAddress FindClient(HttpRequest request, IPAddress peer)
    {
        var hops = request.Headers.GetCommaSeparatedValues("X-Forwarded-For");
        for (var index = hops.Length - 1; index >= 0 && proxies.Contains(peer); index--)
        {
            if (!IPEndPoint.TryParse(hops[index], out var hop))
            {
                return IPAddress.None;
            }

            peer = hop.Address;
        }

        return peer;
    }
}
