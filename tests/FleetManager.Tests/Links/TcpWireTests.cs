using System.Net;
using System.Net.Sockets;
using FleetManager.Links;

namespace FleetManager.Tests.Links;

public sealed class TcpWireTests
{
    [Fact]
    public async Task A_write_after_the_close_is_dropped_and_the_read_tells_of_the_close()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var device = new TcpClient();
        await device.ConnectAsync((IPEndPoint)listener.LocalEndpoint);
        var wire = TcpWire.Accepted(await listener.AcceptSocketAsync(), "the device");

        wire.Dispose();
        wire.Write([1, 2, 3]);

        await Assert.ThrowsAsync<LinkException>(async () => await wire.ReadAsync(new byte[1]));
        Assert.Equal(0, await device.GetStream().ReadAsync(new byte[3]));
    }
}
