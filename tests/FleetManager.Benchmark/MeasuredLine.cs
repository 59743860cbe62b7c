using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dapper;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Simulator;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Benchmark;

/// <summary>The program in its own process, and its devices in this one.</summary>
internal sealed class MeasuredLine : IContender
{
    private const int LimitSeconds = 600;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fleet-benchmark-");
    private readonly UnitBank _units;
    private readonly string? _build;
    private ProgramProcess _program;
    private (long Timestamp, Instant At) _began;

    private MeasuredLine(
        int units,
        bool withRoute,
        Action<string, IReadOnlyList<StationAssignment>>? fill,
        string? postgres,
        string? build,
        Action<JsonNode>? edit)
    {
        _build = build;
        _units = new UnitBank(units, shareStations: withRoute);
        Files = new DatabaseFiles(Path.Combine(_folder.FullName, "data", "fleet.db"));
        File.WriteAllText(ConfigurationPath, Configuration());
        if (withRoute)
        {
            // No limit runs out while a figure is taken, and each has to be watched.
            var stations = _units.Assignments.Select(assignment => assignment.Station!).Distinct().ToList();
            var dwell = stations.ToDictionary(station => station, _ => new { MaxSeconds = LimitSeconds });
            Configure(
                "Routes", new { All = new { Stations = stations, Dwell = dwell, MaxTransitSeconds = LimitSeconds } });
        }

        if (postgres is not null)
        {
            Configure("Database", new { Provider = "PostgreSql", ConnectionString = postgres });
        }
        else if (fill is not null)
        {
            // Its old records would be sealed while the figures are taken.
            Configure("Database", new { SealAfterDays = 0 });
        }

        Edit(edit ?? (_ => { }));
        fill?.Invoke(Files.Journal.Path, _units.Assignments);
        _program = Launch();
    }

    public DatabaseFiles Files { get; }

    public UnitBank Units => _units;

    public IReadOnlyList<SimulatedHead> Heads => _units.Heads;

    /// <summary>From the start of the process until every channel was up.</summary>
    public TimeSpan StartTime { get; private set; }

    public TimeSpan ProcessorTime => _program.ProcessorTime;

    public HttpClient Api => _program.Api;

    public IEnumerable<string> Log => _program.Log;

    public long ResidentBytes => _program.Footprint.ResidentBytes;

    private string ConfigurationPath => Path.Combine(_folder.FullName, "appsettings.json");

    /// <summary>Returns once every channel is up.</summary>
    /// <param name="withRoute">
    /// Makes the units parallel lanes of one route with limits, a station for each head.
    /// </param>
    /// <param name="fill">
    /// Writes a journal, given its path and the line's assignments, for the program to start on.
    /// </param>
    /// <param name="postgres">A connection string, to use in place of the files.</param>
    /// <param name="build">The program to run, if not the one at hand.</param>
    /// <param name="edit">Changes the file's section <c>Fleet</c> before the start.</param>
    public static async Task<MeasuredLine> StartAsync(
        int units,
        bool withRoute = false,
        Action<string, IReadOnlyList<StationAssignment>>? fill = null,
        string? postgres = null,
        string? build = null,
        Action<JsonNode>? edit = null)
    {
        var line = new MeasuredLine(units, withRoute, fill, postgres, build, edit);
        try
        {
            await line.UntilUpAsync();
            return line;
        }
        catch
        {
            await line.DisposeAsync();
            throw;
        }
    }

    /// <summary>Its size once its log has been folded into it.</summary>
    public static long BytesIn(SqliteFile file)
    {
        using var connection = file.ReadOnly().Open();
        return connection.ExecuteScalar<long>("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size");
    }

    /// <summary>Kills the program, and starts it again.</summary>
    public async Task RestartAsync(bool withoutHistory = false)
    {
        await _program.DisposeAsync();
        if (withoutHistory)
        {
            Files.History.Delete();
        }

        _program = Launch();
        await UntilUpAsync();
    }

    /// <summary>Kills the program.</summary>
    public Task StopAsync() => _program.KillAsync();

    /// <summary>The seconds that a command of the same build takes in this line's folder.</summary>
    public Task<double> TimeAsync(params string[] command) =>
        ProgramProcess.TimeAsync(_folder.FullName, command, _build);

    /// <inheritdoc cref="ProgramProcess.UntilAsync"/>
    public Task UntilAsync(string route, Func<JsonArray, bool> isDone) => _program.UntilAsync(route, isDone);

    /// <summary>Saves the file with another value for a key under <c>Fleet</c>.</summary>
    public void Configure(string key, object value) =>
        Edit(fleet => fleet[key] = JsonSerializer.SerializeToNode(value));

    public async Task UntilQueryableAsync(IReadOnlyList<TagId> last, int events)
    {
        foreach (var tag in last)
        {
            await UntilAsync(
                $"visits?tag={tag}",
                visits => visits.Count(visit => visit!["departedAt"] is not null) == UnitBank.HeadsPerUnit);
        }
    }

    public async Task<int> CountVisitsAsync() =>
        (await _program.ListAsync("visits", visit => visit.GetProperty("departedAt").GetString(), $"from={_began.At}"))
        .Count(departedAt => departedAt is not null);

    public async Task<StreamReader> OpenStreamAsync(CancellationToken cancel) =>
        new(await Api.GetStreamAsync("events/stream", cancel));

    public async Task<int> CountAsync(string route, string filter = "") =>
        (await _program.ListAsync(route, _ => true, filter)).Count;

    public async ValueTask DisposeAsync()
    {
        await _program.DisposeAsync();
        await _units.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    private void Edit(Action<JsonNode> change)
    {
        var file = JsonNode.Parse(File.ReadAllText(ConfigurationPath))!;
        change(file["Fleet"]!);
        File.WriteAllText(ConfigurationPath, file.ToJsonString());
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
                Channels = reader.Assignments.ToDictionary(each => each.Channel.Number, each => new { each.Station }),
            }),
        },
    });

    private ProgramProcess Launch()
    {
        _began = (Stopwatch.GetTimestamp(), Instant.From(DateTimeOffset.UtcNow));
        return new ProgramProcess(_folder.FullName, build: _build);
    }

    private async Task UntilUpAsync()
    {
        await _program.UntilHealthyAsync();

        // Asking for thousands of stations again and again would slow the start that is being timed.
        var readers = JsonNode.Parse(await File.ReadAllTextAsync(ConfigurationPath))!["Fleet"]!["Readers"]!;
        var heads = Heads.Where(
            head => readers[head.Channel.Reader]?["Channels"]![$"{head.Channel.Number}"]!["Mode"] is null);
        await Task.WhenAll(heads.Select(head => head.WhenWatchedAsync())).WaitAsync(TimeSpan.FromMinutes(2));
        await _program.UntilAsync(
            "stations?limit=10000", stations => stations.All(each => (bool)each!["observed"]!), everyMs: 100);
        StartTime = Stopwatch.GetElapsedTime(_began.Timestamp);
    }
}
