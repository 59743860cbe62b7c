using System.Net;
using System.Net.Sockets;

namespace FleetManager.Benchmark;

public static class Ports
{
    /// <summary>
    /// A loopback port below those that the system hands out, so that no client takes it while its server is down.
    /// </summary>
    public static int FindFree()
    {
        while (true)
        {
            using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(20_000, 30_000));
            try
            {
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException e) when (e.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
            }
        }
    }
}
