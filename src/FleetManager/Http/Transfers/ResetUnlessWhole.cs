using System.Net.Sockets;
using Microsoft.AspNetCore.Connections.Features;

namespace FleetManager.Http.Transfers;

/// <summary>
/// When a program is killed, the system closes its sockets in good order, which in HTTP/1.0 marks the end of an answer.
/// A socket that does not linger is reset instead, and clients and proxies report that as an error.
/// </summary>
internal readonly struct ResetUnlessWhole
{
    private readonly Socket? _socket;

    public ResetUnlessWhole(HttpContext http)
    {
        _socket = http.Features.Get<IConnectionSocketFeature>()?.Socket;
        Linger(new LingerOption(enable: true, seconds: 0));
    }

    /// <summary>To be called once the kernel has the last byte.</summary>
    public void MarkWhole() => Linger(new LingerOption(enable: false, seconds: 0));

    private void Linger(LingerOption option)
    {
        try
        {
            _socket?.LingerState = option;
        }
        catch (Exception e) when (e is ObjectDisposedException or SocketException)
        {
            // The connection has been closed already.
        }
    }
}
