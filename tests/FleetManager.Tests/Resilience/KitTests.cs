using System.Reflection;
using Akka.TestKit.Xunit2;
using FleetManager.Testing;
using Xunit.Abstractions;
using Xunit.Sdk;
using static FleetManager.Tests.Resilience.Lines;

namespace FleetManager.Tests.Resilience;

public class KitTests(ITestOutputHelper output) : TestKit(output: output)
{
    private const string Unit = "dte104-ascii";

    [Fact]
    public void The_manual_shows_the_test_that_is_run()
    {
        using var source = new StreamReader(typeof(KitTests).Assembly.GetManifestResourceStream("PressLineTests.cs")!);
        var shown = source.ReadToEnd().Replace($"namespace {typeof(PressLineTests).Namespace};\n\n", "");

        Assert.Contains($"```csharp\n{shown}```", File.ReadAllText(DocsFile("testing.md")));
    }

    [Fact]
    public void The_kit_shows_no_type_of_our_other_assemblies()
    {
        var kit = typeof(SimulatedLine).Assembly;
        var used = kit.GetExportedTypes().SelectMany(type => type.GetMembers().OfType<MethodBase>())
            .SelectMany(method => method.GetParameters().Select(parameter => parameter.ParameterType)
                .Append((method as MethodInfo)?.ReturnType ?? typeof(void)))
            .SelectMany(WithArguments);

        Assert.Equal(
            [kit],
            used.Select(type => type.Assembly).Distinct()
                .Where(assembly => assembly.FullName!.StartsWith("FleetManager", StringComparison.OrdinalIgnoreCase)));

        static IEnumerable<Type> WithArguments(Type type) =>
            type.GenericTypeArguments.SelectMany(WithArguments).Append(type);
    }

    [Fact]
    public async Task A_file_is_run_on_other_ports_and_another_database_with_its_bus_kept()
    {
        await using var line = await SimulatedLine.StartFromFileAsync(this, DocsFile("appsettings.json"));

        Assert.Equal(line.Plant.AddressOf("paint"), line.Plant.AddressOf("packing"));
        Assert.NotEqual("tcp://127.0.0.1:23000", line.Plant.AddressOf("press").Key);
        Assert.False(Directory.Exists(DocsFile("data")));
    }

    [Fact]
    public async Task Every_kind_of_address_is_moved_to_loopback_whatever_node_it_is_pinned_to()
    {
        await using var line = await SimulatedLine.StartAsync(this, """
            { "Fleet": {
              "Database": { "Provider": "PostgreSql", "ConnectionString": "Host=db.invalid;Database=d;Username=u" },
              "Cluster": { "Node": "x", "Address": "127.0.0.1:1", "Seeds": ["127.0.0.1:1"] },
              "Readers": {
                "a": { "Model": "dte104-ascii", "Address": "listen://127.0.0.1?from=127.0.0.9",
                       "Node": "x", "Station": "A" },
                "b": { "Model": "sygole-hf", "Address": "serial:COM3", "Node": "y", "Station": "B" },
                "c": { "Model": "sg-hf40", "Address": "iolink-json://u:p@m.invalid?tls=true",
                       "Port": 1, "Station": "C" },
                "d": { "Model": "sygole-hf", "Address": "tcp://d.invalid", "Station": "D", "Enabled": false }
            } } }
            """);

        Assert.All(["a", "b", "c", "d"], reader => Assert.Contains("://127.0.0.1:", line.Plant.AddressOf(reader).Key));
    }

    [Fact]
    public async Task Mistakes_and_failed_expectations_say_what_there_is_instead()
    {
        var fault = await Assert.ThrowsAsync<ArgumentException>(() => SimulatedLine.StartAsync(this, Of(["dte105"])));
        Assert.Contains("Fleet:Readers:dte105:Model", fault.Message);
        await using var line = await SimulatedLine.StartAsync(this, Of([Unit]));
        Assert.Contains($"The stations are: {Unit}.", Assert.Throws<ArgumentException>(() => line.Watch("x")).Message);
        var probe = line.Watch(Unit);

        var silence = await Assert.ThrowsAsync<XunitException>(() => probe.ExpectUpAsync(TimeSpan.FromSeconds(0.01)));
        line.Head(Unit).Place(B);
        var other = await Assert.ThrowsAsync<XunitException>(() => probe.ExpectArrivalAsync(A));

        Assert.StartsWith($"Expected channel.up at {Unit}, but nothing came in ", silence.Message);
        Assert.StartsWith($"Expected tag.arrived {A} at {Unit}, but the next event was tag.arrived {B}", other.Message);
    }

    [Fact]
    public async Task A_probe_follows_the_line_through_a_locked_journal_a_clock_step_and_a_restart()
    {
        await using var line = await SimulatedLine.StartAsync(this, Of([Unit]));
        var probe = line.Watch();

        line.LockJournal();
        line.Head(Unit, 1).Place(A);
        await probe.Probe.ExpectNoMsgAsync(TimeSpan.FromSeconds(0.5));
        line.UnlockJournal();
        await probe.ExpectArrivalAsync(A);

        line.StepClock(TimeSpan.FromDays(1));
        await probe.Probe.ExpectMsgAsync<LineEvent>(next => next.Type == "clock.stepped", TimeSpan.FromMinutes(1));

        await line.RestartAsync(() => line.Head(Unit).Remove(A));
        await probe.ExpectDownAsync("stopped");
        Assert.True((await probe.ExpectDepartureAsync(A)).Inferred);
        await probe.ExpectUpAsync();
        Assert.InRange(Assert.Single(await line.VisitsAsync()).Dwell!.Value, TimeSpan.Zero, TimeSpan.FromHours(1));
    }

    [Fact]
    public async Task A_part_that_passes_an_unplugged_head_is_unconfirmed()
    {
        await using var line = await SimulatedLine.StartAsync(this, """
            { "Fleet": {
                "Readers": { "unit": { "Model": "dte104-ascii", "Address": "tcp://unit.invalid", "Channels": {
                    "1": { "Station": "In" }, "2": { "Station": "Press" }, "3": { "Station": "Out" },
                    "4": { "Mode": "input" } } } },
                "Routes": { "main": { "Stations": ["In", "Press", "Out"] } }
            } }
            """);
        var probe = line.Watch();

        line.Head("In").Place(A);
        await probe.ExpectArrivalAsync(A);
        line.Head("Press").Unplug();
        await probe.ExpectDownAsync("no-head");
        line.Head("Out").Place(A);
        await probe.ExpectArrivalAsync(A);

        Assert.Equal(["", "unconfirmed"], (await line.VisitsAsync()).Select(visit => string.Concat(visit.Deviations)));
    }

    private static string DocsFile(string name) => Path.Combine(AppContext.BaseDirectory, "docs", name);
}
