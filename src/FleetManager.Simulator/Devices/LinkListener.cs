using System.Net;
using System.Net.Sockets;
using FleetManager.Links;
using FleetManager.Links.IoLink;

namespace FleetManager.Simulator.Devices;

/// <summary>Puts a link on a loopback TCP port.</summary>
internal sealed class LinkListener : IDisposable
{
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);

    private readonly SimulatedLink _link;
    private readonly TcpListener _listener;

    public LinkListener(SimulatedLink link, TcpAddress address)
    {
        _link = link;
        var host = IPAddress.TryParse(address.Host, out var ip) ? ip : IPAddress.Loopback;
        _listener = new TcpListener(host, address.Port);
        try
        {
            _listener.Start();
        }
        catch (SocketException e)
        {
            _listener.Dispose();
            var cause = e.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? "the port is already in use. Is another simulator running? Stop it, or choose another port."
                : $"{e.Message}. Choose another address or port.";
            throw new SimulatorException($"{link.Devices[0].Name}: cannot listen on {address}: {cause}", e);
        }

        var port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        link.Address = link.Address is TcpMasterAddress master
            ? master with { Port = port }
            : address with { Port = port };
    }

    /// <summary>Completes after the cancellation, once every connection is closed.</summary>
    public Task Stopped { get; private set; } = Task.CompletedTask;

    // On the pool, so that the devices never depend on the caller's synchronization context.
    public void Accept(CancellationToken cancel) =>
        Stopped = Task.Run(() => AcceptAsync(cancel), CancellationToken.None);

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync(CancellationToken cancel)
    {
        List<Task> hosts = [];
        while (!cancel.IsCancellationRequested)
        {
            try
            {
                hosts.Add(ServeAsync(await _listener.AcceptSocketAsync(cancel), cancel));
                hosts.RemoveAll(host => host.IsCompletedSuccessfully);
            }
            catch (SocketException)
            {
                // The host gave up before it was accepted, or the process is short of handles.
                await Task.Delay(AcceptRetry, CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                break;
            }
        }

        await Task.WhenAll(hosts);
    }

    private async Task ServeAsync(Socket socket, CancellationToken cancel)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        socket.NoDelay = true;
        await _link.ServeAsync(stream, cancel);
    }
}
