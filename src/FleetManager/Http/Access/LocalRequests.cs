using System.Net;

namespace FleetManager.Http.Access;

/// <summary>
/// With no key, being on this machine is all that a caller shows. A browser here also carries the requests of other
/// sites' pages: they have that site's Origin, or its Host if its name has been pointed at loopback.
/// </summary>
internal static class LocalRequests
{
    /// <returns>Why the request is not our own machine's, as a clause; null if it is.</returns>
    public static string? FindObjection(HttpContext http)
    {
        var request = http.Request;

        // A named proxy's word counts only against a request, since a page in a browser could send the same headers.
        var direct = http.Features.Get<DirectPeer>();

        // The last key can be removed from a running program that still listens everywhere.
        if (IsRemote(http.Connection.RemoteIpAddress) || IsRemote(direct?.Address))
        {
            return "The request comes from another machine";
        }

        if (IsRemote(request.Host) || IsRemote(direct?.Host ?? default))
        {
            return "The request's Host is neither localhost nor a loopback address";
        }

        var own = $"{request.Scheme}://{request.Host}";
        return request.Headers.Origin.All(origin => own.Equals(origin, StringComparison.OrdinalIgnoreCase))
            ? null
            : "The request's Origin is another site's page";
    }

    private static bool IsRemote(IPAddress? address) => address is not null && !IsLoopback(address);

    private static bool IsRemote(HostString host) => host.HasValue && !IsLoopback(host.Host);

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IsLoopback(address));

    private static bool IsLoopback(IPAddress address) =>
        IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);
}
