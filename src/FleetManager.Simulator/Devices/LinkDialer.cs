using System.Net;
using System.Net.Sockets;
using FleetManager.Links;

namespace FleetManager.Simulator.Devices;

/// <summary>Has a device dial its host from its own loopback address, and again whenever the call ends.</summary>
internal sealed class LinkDialer(SimulatedLink link, IPAddress from, IPEndPoint host)
{
    private static readonly TimeSpan Redial = TimeSpan.FromMilliseconds(200);

    /// <summary>Completes after the cancellation, once the connection is closed.</summary>
    public Task Stopped { get; private set; } = Task.CompletedTask;

    /// <returns>Null if the call would not stay on loopback.</returns>
    public static LinkDialer? OnLoopback(SimulatedLink link, ListenAddress address)
    {
        if (!IPAddress.TryParse(address.From, out var from) || !IPAddress.IsLoopback(from))
        {
            return null;
        }

        var local = IPAddress.TryParse(address.Host, out var ip) ? ip : null;
        var host = address.IsLoopback ? local ?? IPAddress.Loopback
            : IPAddress.Any.Equals(local) || IPAddress.IPv6Any.Equals(local) ? from
            : null;
        return host?.AddressFamily == from.AddressFamily ? new(link, from, new IPEndPoint(host, address.Port)) : null;
    }

    public void Dial(CancellationToken cancel) => Stopped = Task.Run(() => RedialAsync(cancel), CancellationToken.None);

    private async Task RedialAsync(CancellationToken cancel)
    {
        while (!cancel.IsCancellationRequested)
        {
            if (!link.IsSilent)
            {
                await CallAsync(cancel);
            }

            await Task.Delay(Redial, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task CallAsync(CancellationToken cancel)
    {
        using var socket = new Socket(from.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            socket.Bind(new IPEndPoint(from, port: 0));

            // Given the host's own port by chance, the socket would connect to itself.
            if (!host.Equals(socket.LocalEndPoint))
            {
                await socket.ConnectAsync(host, cancel);
                await using var stream = new NetworkStream(socket, ownsSocket: true);
                await link.ServeAsync(stream, cancel);
            }
        }
        catch (Exception e) when (e is SocketException or IOException or OperationCanceledException)
        {
            // The host is not listening yet, or the plant is stopping.
        }
    }
}
