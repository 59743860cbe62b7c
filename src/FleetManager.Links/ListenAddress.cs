using System.Net;

namespace FleetManager.Links;

/// <summary>A local port that one device dials. Devices with different addresses may share the port.</summary>
/// <param name="Host">One of this machine's IP addresses, without brackets, or <c>localhost</c>.</param>
/// <param name="From">The device's IP address. Any other caller is turned away.</param>
public sealed record ListenAddress(string Host, int Port, string From) : WireAddress
{
    public override string Key => Spell($"{LocalIp ?? (object)Host}", $"{DeviceIp ?? (object)From}");

    public bool IsLoopback => LocalIp is { } ip && IPAddress.IsLoopback(ip);

    private IPAddress? LocalIp => Host == "localhost" ? IPAddress.Loopback : Parse(Host);

    private IPAddress? DeviceIp => Parse(From);

    /// <summary>Takes the call that the device has made since the last attempt, or waits a while for one.</summary>
    public override async Task<IWire> OpenAsync(CancellationToken cancel) =>
        (LocalIp, DeviceIp) is ({ } local, { } device)
            ? await ListenPort.Claim(new IPEndPoint(local, Port), device).AnswerAsync(cancel)
            : throw new LinkException($"cannot listen on {this}: write the host and 'from' as IP addresses");

    public override string ToString() => Spell(Host, From);

    /// <summary>A socket that listens on both families shows an IPv4 caller as <c>::ffff:a.b.c.d</c>.</summary>
    internal static IPAddress Unmapped(IPAddress ip) => ip.IsIPv4MappedToIPv6 ? ip.MapToIPv4() : ip;

    private static IPAddress? Parse(string text) => IPAddress.TryParse(text, out var ip) ? Unmapped(ip) : null;

    private string Spell(string host, string from) =>
        $"listen://{(host.Contains(':') ? $"[{host}]" : host)}:{Port}?from={from}";
}
