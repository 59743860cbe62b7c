using Akka.TestKit.Xunit2;
using FleetManager.Benchmark;
using FleetManager.Hosting;
using FleetManager.Links;
using FleetManager.Simulator;
using FleetManager.Testing;
using FleetManager.Tests.Support;
using Xunit.Abstractions;
using static FleetManager.Tests.Resilience.Lines;

namespace FleetManager.Tests.Resilience;

/// <summary>It counts the threads and handles of the process, so no other test runs beside it.</summary>
[CollectionDefinition(nameof(UsbAdapterTests), DisableParallelization = true)]
[Collection(nameof(UsbAdapterTests))]
public class UsbAdapterTests(ITestOutputHelper output) : TestKit(output: output)
{
    private const int Replugs = 4;

    [LinuxFact]
    public async Task An_adapter_that_is_unplugged_again_and_again_recovers_leaves_nothing_behind_and_stops()
    {
        using var scratch = new Scratch();
        using var adapter = new UsbAdapter(new SerialAddress(scratch.PathOf("ttyUSB0")));
        string[] readers = ["one", "two"];
        var terminalsBefore = OpenTerminals();
        await using var line = await SimulatedLine.StartAsync(
            this, Bus(readers, $"{adapter.Address}"), Simulation.ToSimulated, adapter.Plug);
        var threadsWithPort = PortThreads();

        for (var replug = 0; replug < Replugs; replug++)
        {
            await Story.TellAsync(line, readers, _ => adapter.Unplug(), "unreachable", async _ =>
            {
                // A port that is left open, or a thread that spins on it, would still be here.
                await ExpectNothingLeftAsync();
                adapter.Plug(line.Plant);
            });
            Assert.True(OpenTerminals() > terminalsBefore, "The count of terminals misses the open port.");
        }

        adapter.Unplug();
        await line.DisposeAsync().AsTask().WaitAsync(Eventually.Limit);
        await ExpectNothingLeftAsync();

        Task ExpectNothingLeftAsync() => Eventually.PassesAsync(() =>
        {
            Assert.InRange(OpenTerminals(), 0, terminalsBefore);
            Assert.InRange(PortThreads(), 0, threadsWithPort - 1);
        });
    }

    private static int OpenTerminals() => Entries("fd", path => new FileInfo(path).LinkTarget)
        .Count(target => target.StartsWith("/dev/pt", StringComparison.Ordinal));

    /// <summary>An open port has a long-running task, and one that is closing has a thread of ours.</summary>
    private static int PortThreads() => Entries("task", path => File.ReadAllText(Path.Combine(path, "comm")))
        .Count(name => name.StartsWith(".NET Long", StringComparison.Ordinal)
            || name.StartsWith("close ", StringComparison.Ordinal));

    private static List<string> Entries(string folder, Func<string, string?> read)
    {
        List<string> found = [];
        foreach (var path in Directory.GetFileSystemEntries($"/proc/self/{folder}"))
        {
            try
            {
                found.Add(read(path) ?? "");
            }
            catch (IOException)
            {
                // It has ended since it was listed.
            }
        }

        return found;
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It reads /proc.";
    }

    /// <summary>A name that leads to a new terminal each time it is plugged in, as those in /dev/serial do.</summary>
    private sealed class UsbAdapter(SerialAddress address) : IDisposable
    {
        private PseudoTerminal? _terminal;

        public SerialAddress Address => address;

        public void Plug(SimulatedPlant plant)
        {
            _terminal = new PseudoTerminal();
            _terminal.Serve(plant, address);
            File.CreateSymbolicLink(address.Path, _terminal.Address.Path);
        }

        public void Unplug()
        {
            File.Delete(address.Path);
            _terminal?.Dispose();
        }

        public void Dispose() => Unplug();
    }
}
