using System.Net;
using System.Net.Sockets;

namespace FleetManager.Links;

/// <summary>
/// A listening socket, open for as long as a device is expected on it. Ports belong to the process and outlive the
/// connection attempts that use them, so they are kept in a static table.
/// </summary>
internal sealed class ListenPort
{
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);
    private static readonly Dictionary<IPEndPoint, ListenPort> Listening = [];

    private readonly Dictionary<IPAddress, ListenClaim> _claims = [];
    private readonly Socket _listener;

    private ListenPort(IPEndPoint local)
    {
        Local = local;
        _listener = Listen(local);
        _ = Task.Run(AcceptAsync);
    }

    /// <summary>Guards every port and every claim.</summary>
    public static Lock Gate { get; } = new();

    public IPEndPoint Local { get; }

    /// <summary>The latest caller that was turned away, which may be the device under another address.</summary>
    public IPAddress? Stranger { get; private set; }

    /// <summary>Expects a device on the port, in place of any earlier claim on it.</summary>
    /// <exception cref="LinkException">The port cannot be opened.</exception>
    public static ListenClaim Claim(IPEndPoint local, IPAddress device)
    {
        lock (Gate)
        {
            if (!Listening.TryGetValue(local, out var port))
            {
                Listening[local] = port = new ListenPort(local);
            }

            port.Stranger = device.Equals(port.Stranger) ? null : port.Stranger;
            return port._claims[device] = new ListenClaim(port, device, port._claims.GetValueOrDefault(device));
        }
    }

    /// <summary>Ends a claim, unless a later one has taken its place. The last one closes the port.</summary>
    public void Release(ListenClaim claim)
    {
        lock (Gate)
        {
            if (_claims.GetValueOrDefault(claim.Device) != claim)
            {
                return;
            }

            _claims.Remove(claim.Device);
            claim.HangUp();
            if (_claims.Count == 0)
            {
                Listening.Remove(Local);
                _listener.Dispose();
            }
        }
    }

    private static Socket Listen(IPEndPoint local)
    {
        Socket? socket = null;
        try
        {
            socket = new Socket(local.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            if (local.Address.Equals(IPAddress.IPv6Any))
            {
                socket.DualMode = true;
            }

            socket.Bind(local);
            socket.Listen();
            return socket;
        }
        catch (SocketException e)
        {
            socket?.Dispose();
            throw new LinkException($"cannot listen on {local}: {Explain(e)}", e);
        }
    }

    private static string Explain(SocketException e) => e.SocketErrorCode switch
    {
        SocketError.AddressAlreadyInUse =>
            "the port is already in use; stop the other program, or give all readers on this port the same host",
        SocketError.AddressNotAvailable => "this machine has no such address; use one of its own, or 0.0.0.0",
        SocketError.AccessDenied => "this user may not open the port; choose a free one above 1023",
        _ => e.Message,
    };

    private async Task AcceptAsync()
    {
        while (true)
        {
            Socket? call = null;
            try
            {
                call = await _listener.AcceptAsync();
                PutThrough(call);
            }
            catch (SocketException)
            {
                // The caller gave up at once, the process is short of handles, or the port is just being closed.
                call?.Dispose();
                await Task.Delay(AcceptRetry);
            }
            catch (ObjectDisposedException)
            {
                return;
            }
        }
    }

    private void PutThrough(Socket call)
    {
        var caller = ListenAddress.Unmapped(((IPEndPoint)call.RemoteEndPoint!).Address);
        lock (Gate)
        {
            if (_claims.TryGetValue(caller, out var claim))
            {
                claim.Ring(TcpWire.Accepted(call, $"{caller}"));
            }
            else
            {
                Stranger = caller;
                call.Dispose();
            }
        }
    }
}
