using System.Net.Sockets;

namespace FleetManager.Links.IoLink;

/// <summary>Dials a master.</summary>
internal static class MasterSocket
{
    /// <param name="whenRefused">What to try if the master is there, but nothing listens on the port.</param>
    public static async Task<NetworkStream> DialAsync(
        TcpMasterAddress address, string whenRefused, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        NetworkStream? stream = null;
        try
        {
            await socket.ConnectAsync(address.Host, address.Port, cancel);
            return stream = new QuickAckStream(socket);
        }
        catch (SocketException e)
        {
            var cause = e.SocketErrorCode == SocketError.ConnectionRefused
                ? $"connection refused; {whenRefused}"
                : $"{e.Message}; check the address, the cable and the subnet";
            throw new LinkException($"cannot connect to {address.Key}: {cause}", e);
        }
        finally
        {
            if (stream is null)
            {
                socket.Dispose();
            }
        }
    }
}
