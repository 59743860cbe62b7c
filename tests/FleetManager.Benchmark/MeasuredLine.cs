using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Simulator;

namespace FleetManager.Benchmark;

/// <summary>The program in its own process, and its devices in this one.</summary>
internal sealed class MeasuredLine : IContender
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fleet-benchmark-");
    private readonly UnitBank _units;
    private readonly long _began;
    private readonly ProgramProcess _program;

    private MeasuredLine(int units, Action<string, IReadOnlyList<Post>>? fill)
    {
        _units = new UnitBank(units);
        File.WriteAllText(ConfigurationPath, Configuration());
        fill?.Invoke(Path.Combine(_folder.FullName, "data", "fleet.db"), _units.Posts);
        _began = Stopwatch.GetTimestamp();
        _program = new ProgramProcess(_folder.FullName);
    }

    public IReadOnlyList<SimulatedHead> Heads => _units.Heads;

    /// <summary>From the start of the process until every channel was up.</summary>
    public TimeSpan StartTime { get; private set; }

    public TimeSpan ProcessorTime => _program.ProcessorTime;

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

            // Asking for thousands of stations again and again would slow the start that is being timed.
            await Task.WhenAll(line.Heads.Select(head => head.WhenWatchedAsync())).WaitAsync(TimeSpan.FromMinutes(2));
            await line.UntilAsync(
                "stations?limit=10000", stations => stations.All(s => (bool)s!["observed"]!), everyMs: 200);
            line.StartTime = Stopwatch.GetElapsedTime(line._began);
            return line;
        }
        catch
        {
            await line.DisposeAsync();
            throw;
        }
    }

    /// <summary>Asks for a list until it is as wanted.</summary>
    public async Task UntilAsync(string route, Func<JsonArray, bool> isDone, int everyMs = 10)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(everyMs));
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

    public Task UntilQueryableAsync(TagId last, int events) => UntilAsync(
        $"visits?tag={last}&limit=10000",
        visits => visits.Count(visit => visit!["departedAt"] is not null) == Heads.Count);

    public Task<int> CountVisitsAsync() => CountAsync("visits");

    public Task<Stream> OpenStreamAsync(CancellationToken cancel) => Api.GetStreamAsync("events/stream", cancel);

    public async Task<int> CountAsync(string route) => (await _program.ListAsync(route, _ => true)).Count;

    public async ValueTask DisposeAsync()
    {
        await _program.DisposeAsync();
        await _units.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    private string Configuration() => JsonSerializer.Serialize(new
    {
        Urls = "http://127.0.0.1:0",
        Fleet = new
        {
            HoldMs = 0,
            Readers = _units.Readers.ToDictionary(reader => reader.Name, reader => new
            {
                reader.Model,
                Address = _units.AddressOf(reader).ToString(),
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
