using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using FleetManager.Domain;

namespace FleetManager.Benchmark.Greed;

/// <summary>Greedy clients press on a line while parts pass it, and a few modest ones note how they fare.</summary>
internal sealed class ClientsRun(MeasuredLine line, Report report)
{
    private const int Visits = 100;
    private const double SlowestAnswerMs = 2000;

    /// <summary>A little under what a heap of 512 MB takes at once.</summary>
    private const int FittingRows = 135_000;

    private const int MostRows = 1_999_999;

    /// <summary>Half of each is a stay. All together outlast the time after which a slow client is dropped.</summary>
    private static readonly TimeSpan Cycle = TimeSpan.FromMilliseconds(600);

    /// <summary>Two of the places for imports are left to real ones. Unread exports take all of theirs.</summary>
    private static readonly GreedyPlan Plan = new()
    {
        StalledUploads = 2,
        UnreadExports = 8,
        LongestRequest = TimeSpan.FromMinutes(10),
    };

    private readonly List<string> _faults = [];

    /// <returns>What went wrong.</returns>
    public async Task<List<string>> RunAsync()
    {
        var (visitsBefore, gapsBefore) = (await line.CountVisitsAsync(), await line.CountAsync("gaps"));

        // The first call of a route compiles it, which is not what is timed here.
        await line.CountAsync("readers");
        using var stop = new CancellationTokenSource();
        var clients = new GreedyClients(Plan, () => line.Api.BaseAddress);
        var greed = clients.RunAsync(stop.Token);
        var health = ProbeAsync("/health", stop.Token);
        var readers = ProbeAsync("readers", stop.Token);
        var streams = ProbeAsync("events/stream", stop.Token);
        var exports = ProbeAsync("export?label=none", stop.Token);
        var memory = WatchMemoryAsync(stop.Token);
        var imports = Task.WhenAll(ImportAsync(FittingRows), ImportAsync(MostRows));

        await Task.WhenAll(PassPartsAsync(), imports);
        await stop.CancelAsync();
        await Task.WhenAll(greed, health, readers, streams, exports, memory);

        Time("/health", await health, HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable);
        Time("/readers", await readers, HttpStatusCode.OK);
        Time("A refusal", [.. await streams, .. await exports], HttpStatusCode.TooManyRequests);
        Expect((await health).Concat(await readers).All(answer => (int)answer.Status is 200 or 503), "A check failed.");
        Expect(
            (await exports).SkipWhile(answer => answer.Status == HttpStatusCode.OK)
                .Any(answer => answer.Status == HttpStatusCode.OK),
            "Unread exports kept their places to the end.");
        var (fitting, largest) = ((await imports)[0], (await imports)[1]);
        report.Add($"An import of {FittingRows:N0} labels, which got {(int)fitting.Status}, s", fitting.Ms / 1000);
        report.Add($"An import of {MostRows:N0} labels, which got {(int)largest.Status}, s", largest.Ms / 1000);
        Expect(((int)fitting.Status, (int)largest.Status) is (200, 200 or 413 or 429 or 503), "An import failed.");
        report.Add("Resident memory at most, MB", await memory / 1e6);
        foreach (var ((route, status), count) in clients.Answers.OrderBy(answer => answer.Key))
        {
            report.Add($"Greedy requests for {route} that got {status}", count);
            Expect(status is 200 or 429, $"{route} gave {status}.");
        }

        report.Add("Afterwards, until the history had caught up, s", await CatchUpAsync());
        var (missed, gaps) = (visitsBefore + Visits - await line.CountVisitsAsync(), await line.CountAsync("gaps"));
        report.Add($"Visits missed, of {Visits}", missed);
        report.Add("Gaps", gaps - gapsBefore);
        Expect(missed == 0 && gaps == gapsBefore, "The readers were disturbed.");
        _faults.AddRange(line.Log.Where(entry => entry.Contains(nameof(OutOfMemoryException))).Take(1));
        return _faults;
    }

    private static byte[] ListOf(int rows)
    {
        var text = new StringBuilder("tag,label\n");
        for (var row = 0; row < rows; row++)
        {
            text.Append(null, $"E008{row:X12},order-{row:D9}\n");
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    }

    private async Task PassPartsAsync()
    {
        using var ticks = new PeriodicTimer(Cycle / 2);
        for (var visit = 0; visit < Visits; visit++)
        {
            var head = line.Heads[visit % line.Heads.Count];
            head.Place(TagId.Parse($"E007{visit:X12}"));
            await ticks.WaitForNextTickAsync();
            head.Remove();
            await ticks.WaitForNextTickAsync();
        }
    }

    /// <summary>Visits that are in the journal behind a large import are late, and not missed.</summary>
    private async Task<double> CatchUpAsync()
    {
        var end = DateTimeOffset.UtcNow;
        using var limit = new CancellationTokenSource(Plan.LongestRequest);
        while (!((DateTimeOffset?)(await line.Api.GetFromJsonAsync<JsonNode>("line", limit.Token))!["asOf"] >= end))
        {
            await Task.Delay(Cycle, limit.Token);
        }

        return (DateTimeOffset.UtcNow - end).TotalSeconds;
    }

    private async Task<Answer> ImportAsync(int rows)
    {
        using var file = new ByteArrayContent(await Task.Run(() => ListOf(rows)));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        (http.BaseAddress, http.Timeout) = (line.Api.BaseAddress, Plan.LongestRequest);
        var began = Stopwatch.GetTimestamp();
        using var response = await http.PostAsync("labels", file);

        // A list is checked against the history, and is refused while that is still taking in another.
        var reply = await response.Content.ReadAsStringAsync();
        Expect((int)response.StatusCode != 503 || reply.Contains("history is behind", StringComparison.Ordinal), reply);
        return new Answer(response.StatusCode, Stopwatch.GetElapsedTime(began).TotalMilliseconds);
    }

    private async Task<List<Answer>> ProbeAsync(string route, CancellationToken stop)
    {
        List<Answer> answers = [];
        while (!stop.IsCancellationRequested)
        {
            await Task.Delay(Cycle / 2, CancellationToken.None);
            var began = Stopwatch.GetTimestamp();
            using var response =
                await line.Api.GetAsync(route, HttpCompletionOption.ResponseHeadersRead, CancellationToken.None);
            answers.Add(new Answer(response.StatusCode, Stopwatch.GetElapsedTime(began).TotalMilliseconds));
        }

        return answers;
    }

    private async Task<long> WatchMemoryAsync(CancellationToken stop)
    {
        var most = 0L;
        while (!stop.IsCancellationRequested)
        {
            await Task.Delay(Cycle, CancellationToken.None);
            most = Math.Max(most, line.ResidentBytes);
        }

        return most;
    }

    private void Time(string what, List<Answer> answers, params HttpStatusCode[] statuses)
    {
        var times = answers.Where(answer => statuses.Contains(answer.Status)).Select(answer => answer.Ms).ToList();
        Expect(times.Count > 0 && times.Max() <= SlowestAnswerMs, $"{what} was slow, or never came.");
        report.Add($"{what}, ms", times.DefaultIfEmpty(double.NaN));
    }

    private void Expect(bool holds, string fault)
    {
        if (!holds)
        {
            _faults.Add(fault);
        }
    }

    private sealed record Answer(HttpStatusCode Status, double Ms);
}
