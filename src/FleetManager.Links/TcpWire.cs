using System.Net.Sockets;

namespace FleetManager.Links;

internal sealed class TcpWire : IWire
{
    private const int KeepAliveIdleSeconds = 2;
    private const int KeepAliveIntervalSeconds = 1;
    private const int KeepAliveProbes = 3;

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    private readonly Socket _socket;
    private readonly string _peer;
    private volatile string? _fault;

    private TcpWire(Socket socket, string peer)
    {
        _socket = socket;
        _peer = peer;

        // Our requests are small, so a full send buffer means a dead peer and is never worth waiting for.
        _socket.Blocking = false;
    }

    public static async Task<IWire> ConnectAsync(TcpAddress address, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(ConnectTimeout);
        try
        {
            await socket.ConnectAsync(address.Host, address.Port, deadline.Token);
            if (socket.LocalEndPoint!.Equals(socket.RemoteEndPoint))
            {
                // Dialling a closed local port can, by chance, connect a socket to itself and so occupy that port.
                socket.LingerState = new LingerOption(enable: true, seconds: 0);
                throw new SocketException((int)SocketError.ConnectionRefused);
            }

            return new TcpWire(socket, address.ToString());
        }
        catch (Exception e) when (e is SocketException or OperationCanceledException)
        {
            socket.Dispose();
            throw new LinkException($"cannot connect to {address}: {Explain(e)}", e);
        }
    }

    /// <summary>A device that has dialled us is never asked anything, so only TCP can notice that it died.</summary>
    public static TcpWire Accepted(Socket socket, string peer)
    {
        socket.NoDelay = true;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, KeepAliveIdleSeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, KeepAliveIntervalSeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, KeepAliveProbes);
        return new TcpWire(socket, peer);
    }

    public async ValueTask<int> ReadAsync(Memory<byte> buffer)
    {
        int count;
        try
        {
            count = await _socket.ReceiveAsync(buffer);
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            throw new LinkException(_fault ?? $"the connection to {_peer} broke: {e.Message}", e);
        }

        return count > 0
            ? count
            : throw new LinkException(
                _fault ?? $"{_peer} closed the connection; has it restarted, or is another host connected?");
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (_fault is null && _socket.Send(bytes, SocketFlags.None, out var error) != bytes.Length)
            {
                Break($"{_peer} takes no more data ({error})");
            }
        }
        catch (ObjectDisposedException)
        {
            // A bus closes its wire while a reader may still hold a turn. That reader hears of it from the bus.
        }
    }

    /// <summary>Closes the wire, and has its pending read give this reason.</summary>
    public void Break(string why)
    {
        _fault = why;
        _socket.Dispose();
    }

    public void Dispose() => _socket.Dispose();

    private static string Explain(Exception e) => (e as SocketException)?.SocketErrorCode switch
    {
        SocketError.ConnectionRefused => "connection refused; is the port right, and is no other host connected?",
        SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData => "the host name is unknown",
        SocketError.HostUnreachable or SocketError.NetworkUnreachable => "no route to it; check cable and subnet",
        null or SocketError.TimedOut => "no answer; is it powered, and is the address right?",
        _ => e.Message,
    };
}
