using System.Net.Sockets;
using FleetManager.Links.IoLink;

namespace FleetManager.Tests.Masters;

public sealed class MasterSocketTests
{
    [LinuxFact]
    public async Task The_reply_to_a_request_is_not_left_waiting_for_its_acknowledgement()
    {
        using var server = ScriptedServer.Modbus();
        await using var stream = await MasterSocket.DialAsync(
            new IceMasterAddress("127.0.0.1", server.Port), whenRefused: "", CancellationToken.None);
        var option = BitConverter.GetBytes(0);
        stream.Socket.SetRawSocketOption((int)SocketOptionLevel.Tcp, QuickAckStream.QuickAck, option);

        await stream.WriteAsync(new byte[1]);

        stream.Socket.GetRawSocketOption((int)SocketOptionLevel.Tcp, QuickAckStream.QuickAck, option);
        Assert.Equal(1, BitConverter.ToInt32(option));
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Only Linux has TCP_QUICKACK.";
    }
}
