using System.Net.Sockets;
using FleetManager.Actors.Fleets;
using FleetManager.Hosting.Permits;
using FleetManager.Links.Modbus;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Permits.PermitBench;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Permits;

/// <summary>What a block remembers must never let one part's answer or result pass for another's.</summary>
public sealed class RegisterBlockTests
{
    [Fact]
    public async Task A_result_that_follows_no_permit_is_refused_after_a_change_of_the_file_too()
    {
        await using var bench = new PermitBench();
        await bench.Line.UpAsync();
        await bench.PassAsync(A, Press);
        await bench.PlaceAsync(A, Leak);
        using var plc = bench.Connect();
        Assert.Equal((1, 0), await plc.AskAsync(request: 1, sequence: 1));
        await using (var journal = bench.Line.Files.Journal.Open(pooled: false))
        {
            await using var locking = journal.BeginTransaction(deferred: false);
            Assert.Equal((2, 15), await plc.AskAsync(request: 1, sequence: 2));
        }

        var plan = bench.Line.Plan;
        await bench.Line.Get<Fleet>().ApplyAsync(
            plan with { Permits = plan.Permits.Add(new("Press") { Register = 200 }) }, default);
        await Eventually.PassesAsync(() =>
        {
            Assert.NotNull(bench.Line.Get<PermitStations>().Find(200, count: 1));
            return Task.CompletedTask;
        });

        Assert.Equal((2, 0), await plc.AskAsync(request: 2, sequence: 3));
    }

    [Fact]
    public async Task A_PLC_that_comes_back_from_another_node_is_answered_afresh_although_its_first_write_was_refused()
    {
        await using var bench = new PermitBench();
        await bench.Line.UpAsync();
        using var before = bench.Connect();
        Assert.Equal((2, 1), await before.AskAsync(request: 1, sequence: 7));
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        var again = new PlcConnection(socket, bench.Line.Get<PermitStations>(), mayHaveMoved: true);

        Assert.Equal(ModbusFault.IllegalAddress, again.Write(186, ModbusFrame.Words(1, 7, 0)));
        Assert.Equal(ModbusFault.None, again.Write(186, ModbusFrame.Words(1, 7)));

        await bench.Api.ExpectEventsAsync("permit.", "station", "Leak", "Leak");
    }
}
