using System.Net.Sockets;

namespace FleetManager.Links.IoLink;

/// <summary>
/// A connection that acknowledges a reply at once. A small server often sends the head of a reply, and holds the body
/// back until that is acknowledged (Nagle's algorithm). Linux would wait 40 ms to do so, in every poll.
/// </summary>
internal sealed class QuickAckStream(Socket socket) : NetworkStream(socket, ownsSocket: true)
{
    /// <summary>TCP_QUICKACK in tcp(7).</summary>
    internal const int QuickAck = 12;

    private static readonly byte[] On = BitConverter.GetBytes(1);

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await base.WriteAsync(buffer, cancellationToken);
        try
        {
            // Sending switches the option off again.
            if (OperatingSystem.IsLinux())
            {
                Socket.SetRawSocketOption((int)SocketOptionLevel.Tcp, QuickAck, On);
            }
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // It only saves time. If the connection is gone, reading the reply will tell.
        }
    }
}
