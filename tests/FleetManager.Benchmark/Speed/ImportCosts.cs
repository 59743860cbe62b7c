using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.Domain.Time;

namespace FleetManager.Benchmark.Speed;

/// <summary>A large file of old history is imported, sent again and withdrawn, while the line goes on.</summary>
internal static class ImportCosts
{
    private const int Stations = 8;
    private const string Route = "history/imports?source=mes";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    public static Command Create()
    {
        var rows = new Option<int>("--rows") { Description = "In the file.", DefaultValueFactory = _ => 1_000_000 };
        var postgres = new Option<bool>("--postgres") { Description = "On a PostgreSQL server of its own." };
        var command = new Command("import", "Measures an import of old history.") { rows, postgres };
        command.SetAction(arguments => MeasureAsync(arguments.GetValue(rows), arguments.GetValue(postgres)));
        return command;
    }

    /// <summary>Parts with scattered ids and a label each, which pass all stations.</summary>
    private static byte[] FileOf(int rows)
    {
        var start = Instant.From(new DateTimeOffset(2019, 1, 1, 0, 0, 0, TimeSpan.Zero));
        var text = new StringBuilder("time,departure,station,tag,label\n");
        for (var row = 0; row < rows; row++)
        {
            var (at, part) = (start + TimeSpan.FromSeconds(3 * row), row / Stations);
            var left = at + TimeSpan.FromSeconds(2);
            text.Append(null, $"{at},{left},Station {row % Stations},{LongHistory.TagOf(part)},SN-{part:D8}\n");
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static async Task MeasureAsync(int rows, bool isOnPostgres)
    {
        using var server = isOnPostgres ? new PostgresServer() : null;
        await using var line = await MeasuredLine.StartAsync(units: 1, postgres: server?.CreateDatabase());
        using var api = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = line.Api.BaseAddress,
            Timeout = Timeout.InfiniteTimeSpan,
        };
        var (file, report) = (FileOf(rows), new Report($"An import of {rows:N0} rows"));
        Task<JsonNode?> SendAsync() => ReadAsync(api.PostAsync(Route, new ByteArrayContent(file)));

        await TimeAsync(line, report, "Importing", SendAsync(), "imported", rows);
        await TimeAsync(line, report, "Publishing", UntilPublishedAsync(api, rows), "published", rows);
        report.Add("Resident memory, MB", line.ResidentBytes / 1e6);
        if (server is null)
        {
            report.Add("Journal, bytes a visit", (double)MeasuredLine.BytesIn(line.Files.Journal) / rows);
            report.Add("History, bytes a visit", (double)MeasuredLine.BytesIn(line.Files.History) / rows);
        }

        await TimeAsync(line, report, "The same again", SendAsync(), "known", rows);
        await TimeAsync(line, report, "Withdrawing", ReadAsync(api.DeleteAsync(Route)), "withdrawn", rows);
        report.Print();
    }

    private static async Task<JsonNode?> ReadAsync(Task<HttpResponseMessage> request)
    {
        using var response = await request;
        return await response.Content.ReadFromJsonAsync<JsonNode>();
    }

    private static async Task<JsonNode?> UntilPublishedAsync(HttpClient api, int rows)
    {
        while (true)
        {
            var import = (await api.GetFromJsonAsync<JsonNode>("history/imports"))!["items"]![0]!;
            if ((int)import["published"]! >= rows)
            {
                return import;
            }

            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }

    /// <summary>Until the request is answered, and once more, a tag arrives and is awaited on the stream.</summary>
    private static async Task TimeAsync(
        MeasuredLine line, Report report, string what, Task<JsonNode?> request, string field, int expected)
    {
        var clock = Stopwatch.StartNew();
        var took = request.ContinueWith(_ => clock.Elapsed, TaskScheduler.Default);
        using var stream = await line.OpenStreamAsync(CancellationToken.None);
        List<double> delays = [];
        for (var isLast = false; !isLast; await Task.Delay(Pause))
        {
            isLast = request.IsCompleted;
            var (tag, sent) = (TagId.Parse($"{Delay.TagPrefix}{clock.ElapsedTicks:X12}"), clock.Elapsed);
            line.Heads[0].Place(tag);
            while (!(await stream.ReadLineAsync())!.Contains(tag.Hex, StringComparison.Ordinal))
            {
                // Other lines belong to other tags, or frame the event.
            }

            delays.Add((clock.Elapsed - sent).TotalMilliseconds);
        }

        var reply = await request;
        if ((int?)reply![field] != expected)
        {
            throw new InvalidOperationException($"{what} has failed: {reply}");
        }

        report.Add($"{what}, s", (await took).TotalSeconds);
        report.Add($"{what}: a live arrival on the stream meanwhile, p50, ms", Report.Percentile(delays, 50));
        report.Add($"{what}: the same, p99, ms", Report.Percentile(delays, 99));
        report.Add($"{what}: the same, longest, ms", delays.Max());
    }
}
