using System.Net;
using System.Net.Sockets;
using FleetManager.Links;

namespace FleetManager.Tests.Support;

/// <summary>A loopback port on which nobody listens, and which no other test can be given meanwhile.</summary>
internal sealed class FreePort : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    private FreePort() => _socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public TcpAddress Address => new("127.0.0.1", ((IPEndPoint)_socket.LocalEndPoint!).Port);

    public static FreePort Reserve() => new();

    /// <summary>Puts the port to use, so that nobody else can listen on it.</summary>
    public void Occupy() => _socket.Listen();

    public void Dispose() => _socket.Dispose();
}
