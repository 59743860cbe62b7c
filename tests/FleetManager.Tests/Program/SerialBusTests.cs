using FleetManager.Benchmark;
using FleetManager.Links;
using FleetManager.Simulator;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Program;

/// <summary>System.IO.Ports on a pseudo-terminal, with a simulated bus at the other end.</summary>
public class SerialBusTests
{
    [UnixFact]
    public async Task Readers_share_a_port_that_stays_open_while_one_of_them_is_dead()
    {
        using var terminal = new PseudoTerminal();
        var port = terminal.Address;
        await using var line = new TestLine(
            Sygole("one", 1, "One") with { Address = port }, Sygole("two", 2, "Two") with { Address = port });
        line.Plant.Device("one").WireFaults = WireFaults.Echo | WireFaults.SplitWrites;
        terminal.Serve(line.Plant, port);
        await line.UpAsync();

        line.Plant.Device("one").PowerOff();
        await line.Api.ExpectAsync("readers", "state", "offline", "online");
        line.Head("two").Place(A);
        await line.Api.ExpectAsync("visits", "tag station arrival", $"{A} Two seen");
        line.Head("one").Place(B);
        line.Plant.Device("one").PowerOn();

        await line.Api.ExpectAsync("visits", "tag station arrival", $"{A} Two seen", $"{B} One inferred");
        await line.Api.ExpectAsync("gaps", "reader reason", "one unreachable");
    }

    [UnixFact]
    public async Task A_port_that_is_missing_is_named_and_is_used_once_it_appears()
    {
        using var scratch = new Scratch();
        using var terminal = new PseudoTerminal();
        var port = new SerialAddress(scratch.PathOf("ttyUSB0"));
        await using var line = new TestLine(Sygole("one", 0, "One") with { Address = port });
        await line.StartAsync();
        await line.Api.ExpectAsync(
            "readers", "error", $"cannot open {port.Path}: there is no such port; is the adapter plugged in?");

        terminal.Serve(line.Plant, port);
        File.CreateSymbolicLink(port.Path, terminal.Address.Path);

        await line.Api.ExpectAllUpAsync();
    }
}
