using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Domain.Lines;
using FleetManager.Links;
using FleetManager.Simulator;

namespace FleetManager.Benchmark;

/// <summary>The program in its own process, and its devices in this one.</summary>
internal sealed class MeasuredLine : IAsyncDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fleet-benchmark-");
    private readonly SimulatedPlant _plant;
    private readonly ProgramProcess _program;

    private MeasuredLine(int units, Action<string, IReadOnlyList<Post>>? fill)
    {
        var readers = Enumerable.Range(1, units).Select(Unit).ToList();
        _plant = SimulatedPlant.Start(readers);
        Heads = [.. readers.SelectMany(reader => reader.Posts).Select(post => _plant.Head(post.Channel))];
        File.WriteAllText(ConfigurationPath, Configuration(readers));
        fill?.Invoke(Path.Combine(_folder.FullName, "data", "fleet.db"), [.. readers.SelectMany(unit => unit.Posts)]);
        _program = new ProgramProcess(_folder.FullName);
    }

    public IReadOnlyList<SimulatedHead> Heads { get; }

    public HttpClient Api => _program.Api;

    public long ResidentBytes => _program.Footprint.ResidentBytes;

    private string ConfigurationPath => Path.Combine(_folder.FullName, "appsettings.json");

    /// <summary>Returns once every channel is up.</summary>
    /// <param name="fill">Writes a journal, given its path and the line's posts, for the program to start on.</param>
    public static async Task<MeasuredLine> StartAsync(int units, Action<string, IReadOnlyList<Post>>? fill = null)
    {
        var line = new MeasuredLine(units, fill);
        try
        {
            await line._program.UntilListeningAsync();
            await line.UntilHealthyAsync();
            await line.UntilAsync("stations?limit=10000", stations => stations.All(s => (bool)s!["observed"]!));
            return line;
        }
        catch
        {
            await line.DisposeAsync();
            throw;
        }
    }

    /// <summary>Asks for a list until it is as wanted.</summary>
    public async Task UntilAsync(string route, Func<JsonArray, bool> isDone)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(10));
        while (!isDone((await Api.GetFromJsonAsync<JsonNode>(route, limit.Token))!["items"]!.AsArray()))
        {
            await ticks.WaitForNextTickAsync(limit.Token);
        }
    }

    /// <summary>Saves the file with another value for a key under <c>Fleet</c>.</summary>
    public void Configure(string key, object value)
    {
        var file = JsonNode.Parse(File.ReadAllText(ConfigurationPath))!;
        file["Fleet"]![key] = JsonSerializer.SerializeToNode(value);
        File.WriteAllText(ConfigurationPath, file.ToJsonString());
    }

    public async Task<int> CountAsync(string route) => (await _program.ListAsync(route, _ => true)).Count;

    public async ValueTask DisposeAsync()
    {
        await _program.DisposeAsync();
        await _plant.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    private static SimulatedReader Unit(int number)
    {
        var name = $"unit{number}";
        var posts = Enumerable.Range(1, 4)
            .Select(channel => new Post(new ChannelId(name, channel), $"S{number}.{channel}"));
        return new SimulatedReader(name, "dte104-ascii", new TcpAddress("127.0.0.1", 0), Unit: null, [.. posts]);
    }

    private string Configuration(List<SimulatedReader> readers) => JsonSerializer.Serialize(new
    {
        Urls = "http://127.0.0.1:0",
        Fleet = new
        {
            HoldMs = 0,
            Readers = readers.ToDictionary(reader => reader.Name, reader => new
            {
                reader.Model,
                Address = _plant.AddressOf(reader.Name).ToString(),
                Channels = reader.Posts.ToDictionary(post => post.Channel.Number, post => new { post.Station }),
            }),
        },
    });

    /// <summary>A journal that was filled beforehand has to be projected first.</summary>
    private async Task UntilHealthyAsync()
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(30));
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        while (await ticks.WaitForNextTickAsync(limit.Token))
        {
            using var health = await Api.GetAsync("/health", limit.Token);
            if ((await health.Content.ReadFromJsonAsync<JsonNode>())!["status"]!.ToString() == "healthy")
            {
                return;
            }
        }
    }
}
