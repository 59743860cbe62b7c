using System.Net;
using System.Net.Sockets;
using FleetManager.Domain;
using FleetManager.Links;
using FleetManager.Simulator;

namespace FleetManager.Tests.Simulator;

public sealed class DialInTests
{
    private const string Uid = "E00401004C5F494C";

    [Fact]
    public async Task A_unit_dials_its_host_pushes_its_tags_and_dials_again_after_a_restart()
    {
        using var host = new TcpListener(IPAddress.Loopback, 0);
        host.Start();
        var address = new ListenAddress("127.0.0.1", ((IPEndPoint)host.LocalEndpoint).Port, From: "127.0.0.1");
        await using var plant = SimulatedPlant.Start([Bench.Dte104("press", "Press") with { Address = address }]);

        using var first = new RawHost(await host.AcceptTcpClientAsync().WaitAsync(Bench.Patience));
        await plant.Head("press").WhenWatchedAsync().WaitAsync(Bench.Patience);
        plant.Head("press").Place(TagId.Parse(Uid));
        await ReadUpToTagAsync(first);

        plant.Device("press").PowerOff();
        plant.Device("press").PowerOn();

        await first.ExpectHangUpAsync();
        using var second = new RawHost(await host.AcceptTcpClientAsync().WaitAsync(Bench.Patience));
        await ReadUpToTagAsync(second);
        Assert.Equal(2, plant.Device("press").Connections);
    }

    private static async Task ReadUpToTagAsync(RawHost host)
    {
        string line;
        do
        {
            line = await host.ReadLineAsync();
        }
        while (!line.Contains(Uid));
    }
}
