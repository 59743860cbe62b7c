using System.Net.Sockets;
using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Links;
using FleetManager.Protocols.Dte104Binary;
using FleetManager.Simulator;
using FleetManager.Simulator.Devices;
using FleetManager.Simulator.Dte104Binary;
using FleetManager.Tests.Simulator;
using static FleetManager.Tests.Protocols.Dte104Binary.BinaryWire;

namespace FleetManager.Tests.Protocols.Dte104Binary;

/// <summary>The driver and the simulated unit together.</summary>
public class BinaryCommandTests
{
    private const string Verified = $$"""{"tag":"{{A}}","verified":true}""";
    private static readonly string Hundred = Convert.ToHexString(new Random(1).Bytes(100));

    [Theory]
    [InlineData(WireFaults.None)]
    [InlineData(WireFaults.Echo)]
    [InlineData(WireFaults.Echo | WireFaults.Noise | WireFaults.SplitWrites)]
    public void Any_bytes_are_written_and_read_while_the_other_ports_carry_on(WireFaults faults)
    {
        var bench = new UnitBench("rrio", faults: faults).Place(1, A).Wait();
        Assert.Equal("""{"on":true}""", bench.Run("output 4 on=true"));
        var (writes, passed) = (0, new List<string> { "empty" });
        bench.Memory.Written += _ => writes++;
        bench.OnRequest = _ =>
        {
            Assert.True(bench.Device.Output(4));
            passed.Add($"E0{passed.Count:X4}");
            bench.Place(2, passed[^1]);
        };

        // The data begins like a frame.
        var data = "020000000000000F" + Hundred;
        Assert.Equal(Verified, bench.Run($"write 1 offset=251 data={data} expectTag={A}"));
        Assert.Equal($$"""{"tag":"{{A}}","data":"00{{data}}00"}""", bench.Run("read 1 offset=250 length=110"));
        Assert.Equal("""{"diagnostics":[]}""", bench.Run("diagnostics 3"));
        bench.OnRequest = null;
        bench.Wait().Head(1).Remove();

        Assert.Equal(4, writes);
        Assert.Equal($"{A} empty", bench.Wait(5).History("field 1"));
        Assert.Equal(string.Join(' ', passed), bench.History("field 2"));
    }

    [Fact]
    public void A_unit_that_acts_one_frame_late_is_not_left_waiting()
    {
        var bench = new UnitBench("rr") { IsLate = true }.Place(1, A).Wait();
        Assert.Equal([A, "empty"], [bench.History("field 1"), bench.History("field 2")]);
        Assert.Equal(Verified, bench.Run("write 1 offset=0 data=01"));
        Assert.InRange(bench.Now.TotalMilliseconds, 100, 300);
        bench.Wait(50).Head(1).Remove();
        Assert.Equal($"{A} empty", bench.Wait(5).History("field 1"));
    }

    [Fact]
    public void Whenever_the_tag_is_swapped_at_most_one_piece_reaches_the_other_and_the_write_fails()
    {
        for (var swapAt = 1; swapAt <= 35; swapAt++)
        {
            var bench = new UnitBench("r").Place(1, A).Wait();
            var (requests, strays) = (0, 0);
            bench.OnRequest = _ => bench.Place(1, ++requests < swapAt ? A : B);
            bench.Memory.Written += tag => strays += tag.Hex == B ? 1 : 0;

            Assert.Matches(
                "^(WrongTag|DeviceError|VerifyFailed)", bench.Run($"write 1 offset=0 data={Hundred} expectTag={A}"));
            Assert.InRange(strays, 0, 1);
            Assert.Equal($"{A} {B}", bench.Wait().History("field 1"));
        }
    }

    [Fact]
    public void A_tag_that_leaves_during_a_write_departs_and_the_rest_is_not_sent()
    {
        var bench = new UnitBench("r").Place(1, A).Wait();
        bench.Memory.Written += _ => bench.Head(1).Remove();
        Assert.Equal("DeviceError written=32", bench.Run($"write 1 offset=0 data={Hundred}"));
        Assert.Equal($"{A} empty {B}", bench.Wait().Place(1, B).Wait(5).History("field 1"));
    }

    [Theory]
    [InlineData("read 1 offset=1020 length=8", "DeviceError F1FE0300")]
    [InlineData("write 1 offset=1020 data=0102030405", "DeviceError F1FE0300 written=0")]
    [InlineData("write 1 offset=0 data=01", "VerifyFailed written=0")]
    [InlineData($"read-uid 1 expectTag={B}", "WrongTag")]
    [InlineData("read 2 offset=0 length=1", "NoTag")]
    [InlineData("read 3 offset=0 length=1", "Offline")]
    [InlineData("antenna 3 on=false", "Offline")]
    public void A_failed_command_names_its_cause_and_leaves_tracking_as_it_was(string command, string outcome)
    {
        var bench = new UnitBench("rrr").Place(1, A);
        bench.Head(3).Unplug();
        bench.Memory.Wear(TagId.Parse(A));
        Assert.Equal(outcome, bench.Wait().Run(command));
        Assert.Equal($$"""{"tag":"{{A}}"}""", bench.Run("read-uid 1"));
        bench.Wait(3000);
        Assert.Equal(
            [A, "empty", "NoHead"], [bench.History("field 1"), bench.History("field 2"), bench.History("field 3")]);
    }

    [Fact]
    public void An_unplugged_head_is_a_gap_with_its_code()
    {
        var bench = new UnitBench("r").Place(1, A).Wait();
        bench.Head(1).Unplug();
        Assert.Contains("F4FE9000", bench.Wait(3000).Run("diagnostics 1"));
        bench.Head(1).Plug();
        Assert.Equal($"{A} NoHead {A}", bench.Wait().History("field 1"));
        Assert.Equal("[] [F4FE9000] []", bench.History("codes 1"));
    }

    [Fact]
    public void An_antenna_stays_off_through_other_commands_and_takes_no_read()
    {
        var bench = new UnitBench("rr").Place(1, A).Wait();
        Assert.Equal("""{"on":false}""", bench.Run("antenna 1 on=false"));
        Assert.Equal("""{"on":false}""", bench.Run("antenna 2 on=false"));
        Assert.Equal("Offline", bench.Wait(3000).Run("read 1 offset=0 length=1"));
        Assert.Equal("""{"diagnostics":[]}""", bench.Run("diagnostics 1"));
        Assert.Equal("""{"on":true}""", bench.Run("antenna 1 on=true"));
        Assert.Equal(Verified, bench.Run("write 1 offset=0 data=01"));
        Assert.Equal("""{"on":true}""", bench.Run("antenna 2 on=true"));
        Assert.Equal($"{A} AntennaOff {A}", bench.History("field 1"));
        Assert.Equal("empty AntennaOff empty", bench.History("field 2"));
    }

    [Fact]
    public void Inputs_are_reported_and_an_output_is_off_until_asked()
    {
        var bench = new UnitBench("i--o", channel: "HighCurrent=true").Wait();
        Assert.False(bench.Device.Output(4));
        bench.Device.SetInput(1, true);
        bench.Device.SetInput(8, true);
        bench.Run("output 4 on=true");
        Assert.Equal("""{"inputs":[true,true],"highCurrent":true,"overload":false}""", bench.Run("inputs 4"));
        Assert.Equal("""{"on":false}""", bench.Run("output 4 on=false"));
        Assert.False(bench.Device.Output(4));
        Assert.Equal(
            ["empty", "off on", "off", "off on"],
            new[] { "field 4", "input 1.1", "input 1.2", "input 4.2" }.Select(bench.History));
    }

    [Theory]
    [InlineData("", "read 1 offset=2000 length=8", null)]
    [InlineData("", "read 1 offset=65535 length=2", "16 bits")]
    [InlineData("BlockCount=28", "write 1 offset=111 data=01", null)]
    [InlineData("BlockCount=28", "write 1 offset=111 data=0102", "BlockCount")]
    [InlineData("HighCurrent=true", "output 2 on=true", "ports 3 and 4")]
    [InlineData("HighCurrent=true", "output 3 on=true", null)]
    public void What_cannot_work_is_refused_beforehand(string settings, string text, string? cause)
    {
        var command = Jobs.Parse(Dte104BinaryModel.Definition, text).Command;
        var failure = Dte104BinaryModel.Definition.Commands.Single(each => each.Name == command.Name)
            .Check(command, Setup("roo", channel: settings));
        Assert.Equal(cause is null ? null : FailureCode.InvalidRequest, failure?.Code);
        Assert.Contains(cause ?? "", failure?.Detail ?? "");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Over_a_socket_each_head_is_watched_and_an_output_outlives_the_host_only_if_fail_safe(
        bool failSafe)
    {
        var address = new TcpAddress("127.0.0.1", 0);
        var link = new SimulatedLink(
            Dte104BinaryUnit.Model,
            [new SimulatedReader("press", "dte104-binary", address, null, [])],
            new TagMemory());
        using var stop = new CancellationTokenSource(Bench.Patience);
        using var listener = new LinkListener(link, address);
        listener.Accept(stop.Token);
        var client = new TcpClient();
        await client.ConnectAsync(address.Host, ((TcpAddress)link.Address).Port, stop.Token);
        using var host = new RawHost(client);
        var device = link.Devices[0];

        await host.SendAsync(Dte104BinaryModel.Configuration(Setup("rro", $"FailSafe={failSafe}")).Bytes.ToArray());
        Assert.Equal(Reply(Configured), await host.ReadAsync(152));
        await host.SendAsync(Request("28 28 01"));
        await Task.WhenAll(device.Heads.Take(2).Select(head => head.WhenWatchedAsync(stop.Token)));
        device.Heads[1].Place(TagId.Parse(B));
        Assert.Equal(Reply($"28 2908{B} 01"), (await host.ReadAsync(3 * 152))[^152..]);

        device.CutConnection();
        Assert.Equal(failSafe, device.Output(3));
        await stop.CancelAsync();
        await listener.Stopped;
    }
}
