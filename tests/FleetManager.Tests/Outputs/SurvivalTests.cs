using System.Text.RegularExpressions;
using FleetManager.Domain;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Outputs;

/// <summary>The real program feeds its outputs while parts keep moving, receivers fail and it is killed.</summary>
public sealed class SurvivalTests : IAsyncLifetime, IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly TestLine _devices = new(Dte104("press", "Press"));
    private readonly CancellationTokenSource _stopTraffic = new();
    private ProgramProcess _program = null!;
    private ApiClient _api = null!;
    private Task _traffic = Task.CompletedTask;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await StopTrafficAsync();
        await _devices.DisposeAsync();
    }

    public void Dispose()
    {
        _api?.Dispose();
        _program?.Dispose();
        _stopTraffic.Dispose();
        _scratch.Dispose();
    }

    [MosquittoFact]
    public async Task Every_event_reaches_a_broker_in_order_through_its_restart_and_a_kill()
    {
        using var broker = new Mosquitto();
        await broker.StartAsync();
        using var subscriber = await Subscriber.StartAsync(broker);
        await ConfigureAsync($"'out': {{ 'Address': '{broker.Address}' }}");
        await RunAsync();
        _traffic = Task.Run(KeepBusyAsync);
        await ExpectMoreAsync(subscriber.Messages);

        await broker.StopAsync();
        await _api.ExpectErrorAsync("connection refused");
        await broker.StartAsync();
        await subscriber.ResumeAsync();
        await _api.ExpectAsync("outputs", "state", "online");
        await ExpectMoreAsync(subscriber.Messages);

        _program.Kill();
        await Subscriber.ExpectRetainedAsync(broker, "fleet/status/out offline");
        await RunAsync();
        await ExpectMoreAsync(subscriber.Messages);

        await StopTrafficAsync();
        await _api.ExpectAllEventsAsync(() => subscriber.Events);
        await Subscriber.ExpectRetainedAsync(broker, "fleet/status/out online");
    }

    [Fact]
    public async Task Every_event_reaches_a_webhook_in_order_through_its_failure_and_a_kill()
    {
        using var hook = new Hook();
        await ConfigureAsync($"'out': {{ {hook.Settings} }}");
        await RunAsync();
        _traffic = Task.Run(KeepBusyAsync);
        await ExpectMoreAsync(hook.Events);

        hook.Answer = Hook.Status(500);
        await _api.ExpectErrorAsync("500");
        await hook.ExpectCallsAsync(hook.Calls.Count + 2);
        hook.Answer = Hook.Status(200);
        await ExpectMoreAsync(hook.Events);
        await Eventually.PassesAsync(() => Assert.Equal(
            ["new", "online", "offline", "online"],
            Regex.Matches(_program.Error, @"(?<=Output out is )\w+").Select(match => match.Value)));

        _program.Kill();
        await RunAsync();
        await ExpectMoreAsync(hook.Events);

        await StopTrafficAsync();
        await _api.ExpectAllEventsAsync(() => hook.Events);
    }

    [Fact]
    public async Task An_output_that_a_reload_adds_keeps_its_place_though_it_delivers_nothing_before_a_kill()
    {
        using var hook = new Hook { Answer = Hook.Hang };
        await ConfigureAsync("");
        await RunAsync();
        var before = await _api.LastPositionAsync();

        await ConfigureAsync($"'out': {{ {hook.Settings} }}", name: "renamed");
        await hook.ExpectCallsAsync(1);
        _program.Kill();
        hook.Answer = Hook.Status(200);
        await RunAsync();

        await _api.ExpectAllEventsAsync(() => hook.Events, after: before);
        Assert.Equal("line.configured renamed", hook.Events.First().Show("type source"));
    }

    private static Task ExpectMoreAsync<T>(IEnumerable<T> received)
    {
        var wanted = received.Count() + 100;
        return Eventually.PassesAsync(() => Assert.True(received.Count() >= wanted));
    }

    private async Task KeepBusyAsync()
    {
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(2));
        for (var i = 0; await ticks.WaitForNextTickAsync(_stopTraffic.Token); i++)
        {
            _devices.Head("press").Place(TagId.Parse($"{i:X8}"));
        }
    }

    private async Task StopTrafficAsync()
    {
        await _stopTraffic.CancelAsync();
        await _traffic.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task RunAsync()
    {
        _api?.Dispose();
        _program?.Dispose();
        _program = new ProgramProcess(_scratch.Folder, "run");
        _api = await _program.ConnectAsync();
        await _api.ExpectAllUpAsync();
    }

    private Task ConfigureAsync(string outputs, string name = "hall") => File.WriteAllTextAsync(
        _scratch.PathOf("appsettings.json"),
        $$"""
        {
          'Urls': 'http://127.0.0.1:0',
          'Fleet': {
            'Name': '{{name}}', 'HoldMs': 0, 'Outputs': { {{outputs}} },
            'Readers': { 'press': {
              'Model': 'dte104-ascii', 'Address': '{{_devices.Plant.AddressOf("press")}}', 'Station': 'Press'
            } }
          }
        }
        """.Replace('\'', '"'));
}
