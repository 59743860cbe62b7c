using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Lines;
using FleetManager.Links;
using FleetManager.Protocols;
using FleetManager.Protocols.Dte104Ascii;
using FleetManager.Simulator;
using FleetManager.Tests.Simulator;
using static FleetManager.Tests.Protocols.Dte104Ascii.Dte104Conversation;

namespace FleetManager.Tests.Protocols.Dte104Ascii;

/// <summary>
/// The driver against the simulated unit. The clock stands still, so no poll or time-out comes between.
/// </summary>
public class Dte104SimulatedTests
{
    [Theory]
    [InlineData("")]
    [InlineData("Tickets=true")]
    [InlineData("Separator=none PieceBytes=1400")]
    [InlineData("Tickets=true Separator=; PieceBytes=50")]
    public async Task Every_command_works_in_every_framing(string settings)
    {
        await using var plant = SimulatedPlant.Start([Bench.Dte104("unit", "Press")]);
        plant.Head("unit").Place(TagId.Parse("ABCD"));
        plant.Device("unit").WireFaults = WireFaults.SplitWrites;
        using var wire = await ((WireAddress)plant.AddressOf("unit")).OpenAsync(CancellationToken.None);
        var setup = Setup(settings, new ChannelSetup(1), new ChannelSetup(4, Mode: ChannelMode.Output));
        var unit = new Conversation(Dte104AsciiModel.Definition, setup, Line, Forward).Protocol;
        var data = "0D0A5F" + Convert.ToHexString([.. Enumerable.Range(0, 256).Select(value => (byte)value)]);

        Assert.Equal("""{"tag":"ABCD","verified":true}""", await RunAsync($"write 1 offset=3 data={data}"));
        Assert.Equal($$"""{"tag":"ABCD","data":"00{{data}}00"}""", await RunAsync("read 1 offset=2 length=261"));
        Assert.Equal("""{"tag":"ABCD","verified":true}""", await RunAsync("write-verified 1 offset=2 data=FF"));
        Assert.Equal("DeviceError F4FE8F00", await RunAsync("read 1 offset=1024 length=1"));
        Assert.Equal("""{"on":false}""", await RunAsync("antenna 1 on=false"));
        Assert.Equal("Offline", await RunAsync("read-uid 1"));
        Assert.Equal("""{"on":true}""", await RunAsync("antenna 1 on=true"));
        Assert.Equal("""{"tag":"ABCD","data":"FF0D"}""", await RunAsync("wait-and-read 1 offset=2 length=2"));
        Assert.Equal("""{"on":true}""", await RunAsync("output 4 on=true"));
        Assert.True(plant.Device("unit").Output(4));
        plant.Device("unit").SetInput(8, on: true);
        Assert.Equal("""{"inputs":[false,true]}""", await RunAsync("inputs 4"));
        Assert.Contains("\"mode\":\"output\"", await RunAsync("channel-setup 4"));
        Assert.Contains("\"failSafe\":false", await RunAsync("unit-setup 1"));
        Assert.Equal("""{"diagnostics":[]}""", await RunAsync("diagnostics 1"));
        plant.Memory.Wear(TagId.Parse("ABCD"));
        Assert.Equal("""{"tag":"ABCD","verified":false}""", await RunAsync("write 1 offset=2 data=11 verify=false"));
        Assert.Equal("VerifyFailed written=0", await RunAsync("write-verified 1 offset=2 data=11"));

        string Forward(byte[] request)
        {
            wire.Write(request);
            return "";
        }

        async Task<string> RunAsync(string command)
        {
            Outcome? outcome = null;
            Jobs.Begin(unit, Jobs.Parse(Dte104AsciiModel.Definition, command), ended => outcome = ended);
            unit.Wake(TimeSpan.Zero);
            var buffer = new byte[4096];
            while (outcome is null)
            {
                var count = await wire.ReadAsync(buffer).AsTask().WaitAsync(Bench.Patience);
                unit.Receive(buffer.AsSpan(0, count), TimeSpan.Zero);
            }

            return Jobs.Show(outcome);
        }
    }
}
