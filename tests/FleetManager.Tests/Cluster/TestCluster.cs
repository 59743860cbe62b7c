using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using FleetManager.Actors;
using FleetManager.Benchmark;
using FleetManager.Benchmark.Cluster;
using FleetManager.Cluster.Placement;
using FleetManager.Configuration;
using FleetManager.Hosting;
using FleetManager.Serving;
using FleetManager.Simulator;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FleetManager.Tests.Cluster;

/// <summary>The nodes a, b and c in this process, each with a file of its own, on one database.</summary>
internal sealed class TestCluster : IAsyncDisposable
{
    private static readonly Dictionary<string, string> NoVariables = [];

    private readonly Scratch _scratch = new();
    private readonly TestLine _devices;
    private readonly Dictionary<string, int> _ports = "abc".ToDictionary(name => $"{name}", _ => Ports.FindFree());
    private readonly ConcurrentDictionary<string, (Server Server, ApiClient Api)> _running = [];

    /// <param name="readers">Each has one channel, and serves the station of its name.</param>
    public TestCluster(params string[] readers)
    {
        _devices = StartInSeparateShards(readers);
        var ports = _ports.ToDictionary(node => node.Key, node => $"127.0.0.1:{node.Value}");
        Files = ports.ToDictionary(node => node.Key, node => new JsonObject
        {
            ["Database"] = new JsonObject { ["Provider"] = "PostgreSql", ["ConnectionString"] = Storage },
            ["HoldMs"] = 0,
            ["Readers"] = new JsonObject(_devices.Plan.Readers.Select(SectionOf)),
            ["Cluster"] = new JsonObject
            {
                ["Node"] = node.Key,
                ["Address"] = node.Value,
                ["Seeds"] = new JsonArray([.. ports.Values]),
            },
        });
    }

    public string Storage { get; } = TestDatabase.OnPostgres().ConnectionString;

    /// <summary>The section <c>Fleet</c> of each node, as it will next be saved.</summary>
    public IReadOnlyDictionary<string, JsonObject> Files { get; }

    public SimulatedPlant Plant => _devices.Plant;

    public ApiClient this[string node] => _running[node].Api;

    public SimulatedHead Head(string reader) => _devices.Head(reader);

    public void InEveryFile(Action<JsonObject> edit) => Files.Values.ToList().ForEach(edit);

    /// <summary>Has the nodes reach each other through a network that can fail.</summary>
    /// <returns>Each node's port in it.</returns>
    public Dictionary<string, int> ConnectThrough(Network network)
    {
        var ports = _ports.ToDictionary(node => node.Key, node => network.Connect(node.Value));
        foreach (var (node, file) in Files)
        {
            file["Cluster"]!["Bind"] = $"127.0.0.1:{_ports[node]}";
            file["Cluster"]!["Address"] = $"127.0.0.1:{ports[node]}";
            file["Cluster"]!["Seeds"] = new JsonArray([.. ports.Values.Select(port => (JsonNode)$"127.0.0.1:{port}")]);
        }

        return ports;
    }

    /// <returns>The file's path.</returns>
    public string Save(string node)
    {
        var file = new JsonObject
        {
            ["Urls"] = "http://127.0.0.1:0",
            ["Logging"] = JsonNode.Parse("""{ "LogLevel": { "Default": "None" } }"""),
            ["Fleet"] = Files[node].DeepClone(),
        };
        File.WriteAllText(_scratch.PathOf($"{node}.json"), file.ToJsonString());
        return _scratch.PathOf($"{node}.json");
    }

    public async Task StartAsync(string node, TimeProvider? time = null)
    {
        var path = Save(node);
        var (settings, faults) = ConfigurationFile.Load(path, NoVariables);
        Assert.Empty(faults);
        var server = await Server.StartAsync(
            settings!,
            services => services.AddLogging(logging => logging.ClearProviders())
                .AddSingleton(time ?? TimeProvider.System)
                .AddLiveReload(new WatchedFile(path, NoVariables, settings!)),
            default);
        _running[node] = (server, new ApiClient(server.Urls[0]));
    }

    /// <summary>Starts them in this order, and waits until all that run own readers, and all channels are up.</summary>
    public async Task UpAsync(params string[] nodes)
    {
        foreach (var node in nodes)
        {
            await StartAsync(node);
        }

        await SettleAsync();
    }

    public Task SettleAsync() => Eventually.PassesAsync(async () =>
    {
        foreach (var (_, api) in _running.Values)
        {
            var members = (await api.ListAsync("nodes")).Where(node => node.Text("state") != "away").ToList();
            var counts = members.Select(node => node["readers"]!.AsArray().Count).ToList();
            Assert.Equal(_running.Keys.Order().Select(name => $"{name} up"), members.Select(n => n.Show("name state")));
            Assert.InRange(counts.Max() - counts.Min(), 0, 2);
            Assert.All(counts, count => Assert.NotEqual(0, count));
            Assert.All(
                await api.ListAsync("readers"), reader => Assert.Equal("up", reader["channels"]![0]!.Text("state")));
        }
    });

    public async Task<string> ReaderOfAsync(string node) =>
        $"{(await this[node].ListAsync("nodes")).Single(each => each.Text("name") == node)["readers"]![0]}";

    public Task ExpectProblemAsync(string node, string code, string words) => Eventually.PassesAsync(async () =>
    {
        using var reply = await this[node].Http.GetAsync("/health");
        var problems = JsonNode.Parse(await reply.Content.ReadAsStringAsync())!["problems"]!.AsArray();
        Assert.Contains(words, Assert.Single(problems, problem => problem!.Text("code") == code)!.Text("detail"));
    });

    public async Task StopAsync(string node)
    {
        _running.Remove(node, out var running);
        await running.Server.DisposeAsync();
        running.Api.Dispose();
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_running.Keys.ToList().Select(StopAsync));
        await _devices.DisposeAsync();
        _scratch.Dispose();
    }

    /// <summary>
    /// A link's shard follows from its address, whose port is a matter of chance here. Links that share a shard move
    /// together, which could leave a node without a reader.
    /// </summary>
    private static TestLine StartInSeparateShards(string[] readers)
    {
        while (true)
        {
            var devices = new TestLine([.. readers.Select(name => TestLine.Dte104(name, name))]);
            if (devices.Plan.Readers.DistinctBy(each => LinkShards.Of(each.LinkKey, null)).Count() == readers.Length)
            {
                return devices;
            }

            Task.Run(() => devices.DisposeAsync().AsTask()).Wait();
        }
    }

    private static KeyValuePair<string, JsonNode?> SectionOf(ReaderPlan reader) => new(reader.Name, new JsonObject
    {
        ["Model"] = reader.Model.Name,
        ["Address"] = $"{reader.Address}",
        ["Station"] = reader.Name,
    });
}
