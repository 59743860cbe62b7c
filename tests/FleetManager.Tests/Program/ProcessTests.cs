using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.Simulator;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Program;

/// <summary>The program as a user starts it, and as a user or a power cut ends it.</summary>
public sealed class ProcessTests : IAsyncLifetime, IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly TestLine _devices = new(Dte104("press", "Stays", "Leaves", "Busy"));

    public Task InitializeAsync() => ConfigureAsync("http://127.0.0.1:0");

    public Task DisposeAsync() => _devices.DisposeAsync().AsTask();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task After_a_kill_under_traffic_all_that_was_shown_is_still_there_and_the_outage_is_a_gap()
    {
        var shown = await RunUntilKilledAsync();
        var killed = DateTimeOffset.UtcNow;
        _devices.Head("press", 2).Remove();

        using var second = Run();
        using var api = await second.ConnectAsync();
        await api.ExpectAllUpAsync();

        Assert.Equal(shown, (await api.ListAsync("events")).Take(shown.Count).Select(e => e.ToJsonString()));
        await api.ExpectAsync("visits?station=Stays", "tag arrival departure", $"{A} seen -");
        await api.ExpectAsync("visits?station=Leaves", "tag arrival departure", $"{B} seen inferred");
        await api.ExpectAsync("gaps", "reason", "stopped", "stopped", "stopped");
        var lastQuietEvent = (await api.ListAsync("visits?station=Leaves"))[0].Time("arrivedAt");
        Assert.All(
            await api.ListAsync("gaps"), gap => Assert.InRange(gap.Time("from"), lastQuietEvent + Ms(1), killed));
    }

    [UnixFact]
    public async Task SIGTERM_stops_it_cleanly_even_with_a_stream_open()
    {
        using var program = Run();
        using var api = await program.ConnectAsync();
        await api.ExpectAllUpAsync();
        using var stream = await api.Http.GetAsync("events/stream", HttpCompletionOption.ResponseHeadersRead);

        // On a busy machine, a start may rightly report that its first writes were slow.
        var beforeStop = program.Error.Length;

        Assert.Equal(0, await program.TerminateAsync());
        Assert.Equal("", program.Out);
        Assert.DoesNotMatch(" (warn|error) ", program.Error[beforeStop..]);
    }

    [UnixFact]
    public async Task Where_the_log_is_JSON_so_is_the_line_that_says_where_it_listens()
    {
        await ConfigureAsync("http://127.0.0.1:0", """{ "Console": { "FormatterName": "json" } }""");
        using var program = Run();
        using var api = await program.ConnectAsync();
        await api.ExpectAllUpAsync();

        Assert.Equal(0, await program.TerminateAsync());

        var messages = program.Error.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!.Text("Message")!);
        Assert.Single(messages, message => message.Contains("Listening on"));
    }

    [Fact]
    public async Task A_second_run_on_the_same_database_is_refused_and_the_first_goes_on()
    {
        using var first = Run();
        using var api = await first.ConnectAsync();
        await api.ExpectAllUpAsync();

        using var second = Run();

        Assert.Equal(1, await second.ExitAsync());
        Assert.Matches(@"^\S+fleet.db is in use by another fleetmanager\.[^\n]*\n$", second.Error);
        Assert.Empty(await api.ListAsync("gaps"));
    }

    [Fact]
    public async Task A_port_in_use_is_refused_with_the_cause()
    {
        using var port = FreePort.Reserve();
        port.Occupy();
        await ConfigureAsync($"http://127.0.0.1:{port.Address.Port}");

        using var program = Run();

        Assert.Equal(1, await program.ExitAsync());
        Assert.Matches(
            $@"^Cannot listen on \S+:{port.Address.Port}: the port is already in use\.[^\n]*\n$", program.Error);
    }

    private static async Task KeepBusyAsync(SimulatedHead head, CancellationToken stop)
    {
        const int Burst = 20;
        using var ticks = new PeriodicTimer(Ms(4));
        for (var i = 1; ; i++)
        {
            head.Place(TagId.Parse($"{i:X8}"));
            await head.WhenWatchedAsync(stop);
            if (i % Burst == 0)
            {
                await ticks.WaitForNextTickAsync(stop);
            }
        }
    }

    private async Task<List<string>> RunUntilKilledAsync()
    {
        using var program = Run();
        using var api = await program.ConnectAsync();
        await api.ExpectAllUpAsync();
        _devices.Head("press", 1).Place(A);
        _devices.Head("press", 2).Place(B);
        await api.ExpectAsync("visits", "tag", $"{A}", $"{B}");
        var arrived = DateTimeOffset.UtcNow + Ms(1);
        await Eventually.PassesAsync(async () => Assert.True((await api.GetAsync($"tags/{B}")).Time("asOf") > arrived));

        using var stop = new CancellationTokenSource();
        var traffic = Task.Run(() => KeepBusyAsync(_devices.Head("press", 3), stop.Token));
        var shown = await api.StreamAsync(3000, "?after=0");
        program.Kill();
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => traffic);
        return [.. shown.Select(item => JsonNode.Parse(item.Data)!.ToJsonString())];
    }

    private ProgramProcess Run() => new(_scratch.Folder, "run");

    private Task ConfigureAsync(string url, string logging = "{}") => File.WriteAllTextAsync(
        _scratch.PathOf("appsettings.json"),
        $$"""
        {
          "Urls": "{{url}}",
          "Logging": {{logging}},
          "Fleet": { "HoldMs": 0, "Readers": { "press": {
            "Model": "dte104-ascii", "Address": "{{_devices.Plant.AddressOf("press")}}",
            "Channels": { "1": { "Station": "Stays" }, "2": { "Station": "Leaves" }, "3": { "Station": "Busy" } }
          } } }
        }
        """);
}
