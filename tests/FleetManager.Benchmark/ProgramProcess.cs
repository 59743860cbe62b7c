using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FleetManager.Benchmark;

/// <summary>One life of the real program, on the configuration in a folder. Disposing kills it outright.</summary>
internal sealed class ProgramProcess : IAsyncDisposable
{
    private const string Listening = "Listening on ";

    private readonly ConcurrentQueue<string> _log = new();
    private readonly TaskCompletionSource<bool> _listens = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Process _process;

    /// <param name="command">By default <c>run</c>.</param>
    /// <param name="variables">Added to its environment.</param>
    /// <param name="build">The <c>fleetmanager</c> or <c>fleetmanager.dll</c> to run, if not the one at hand.</param>
    public ProgramProcess(
        string folder,
        string[]? command = null,
        IReadOnlyDictionary<string, string>? variables = null,
        string? build = null)
    {
        build ??= Path.Combine(AppContext.BaseDirectory, "fleetmanager.dll");
        string[] program = Path.GetExtension(build) == ".dll" ? ["dotnet", build] : [build];
        var start = new ProcessStartInfo(program[0], [.. program[1..], .. command ?? ["run"]])
        {
            WorkingDirectory = folder,
            RedirectStandardError = true,
            RedirectStandardOutput = true,

            // What a killed program leaves behind goes with the folder.
            Environment = { ["TMPDIR"] = folder, ["TMP"] = folder },
        };
        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, said) => Hear(said.Data ?? "");
        _process.BeginOutputReadLine();
        _process.ErrorDataReceived += (_, said) => Hear(said.Data);
        _process.BeginErrorReadLine();
    }

    /// <summary>Usable after <see cref="UntilListeningAsync"/>.</summary>
    public HttpClient Api { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public IEnumerable<string> Log => _log;

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public TimeSpan ProcessorTime => _process.TotalProcessorTime;

    public (long ResidentBytes, int Handles) Footprint
    {
        get
        {
            _process.Refresh();
            return (_process.WorkingSet64, _process.HandleCount);
        }
    }

    /// <summary>Runs a command to its end.</summary>
    /// <returns>The seconds that it took.</returns>
    public static async Task<double> TimeAsync(string folder, string[] command, string? build)
    {
        var began = Stopwatch.GetTimestamp();
        await using var process = new ProgramProcess(folder, command, build: build);
        return await process.UntilExitAsync() == 0
            ? Stopwatch.GetElapsedTime(began).TotalSeconds
            : throw new InvalidOperationException($"{command[0]} failed: {string.Join('\n', process.Log)}");
    }

    public async Task UntilListeningAsync()
    {
        if (!await _listens.Task.WaitAsync(TimeSpan.FromMinutes(30)))
        {
            throw new InvalidOperationException($"The program did not start: {string.Join('\n', _log)}");
        }
    }

    /// <summary>The history has the whole journal then.</summary>
    public async Task UntilHealthyAsync()
    {
        await UntilListeningAsync();
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(30));
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        do
        {
            using var health = await Api.GetAsync("/health", limit.Token);
            if ((await health.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("status").ValueEquals("healthy"))
            {
                return;
            }
        }
        while (await ticks.WaitForNextTickAsync(limit.Token));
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

    /// <summary>Every item of a list, through all its pages.</summary>
    public async Task<List<T>> ListAsync<T>(string route, Func<JsonElement, T> read, string filter = "")
    {
        List<T> items = [];
        for (var cursor = ""; cursor is not null;)
        {
            var page = await Api.GetFromJsonAsync<JsonElement>($"{route}?limit=10000&{filter}{cursor}");
            items.AddRange(page.GetProperty("items").EnumerateArray().Select(read));
            cursor = page.GetProperty("next").GetString() is { } next ? $"&cursor={next}" : null;
        }

        return items;
    }

    /// <returns>The exit code.</returns>
    public async Task<int> UntilExitAsync()
    {
        await _process.WaitForExitAsync();
        return _process.ExitCode;
    }

    /// <summary>SIGKILL, so the program has no chance to tidy up.</summary>
    public Task KillAsync()
    {
        _process.Kill();
        return _process.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        _process.Dispose();
        Api.Dispose();
    }

    private void Hear(string? line)
    {
        if (line is null)
        {
            _listens.TrySetResult(false);
            return;
        }

        _log.Enqueue(line);
        if (!_listens.Task.IsCompleted && line.Split(Listening) is [_, var url])
        {
            Api.BaseAddress = new Uri($"{url}/api/v1/");
            _listens.SetResult(true);
        }
    }
}
