using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using FleetManager.Domain.Time;

namespace FleetManager.Benchmark.Speed;

/// <summary>A quality engineer's questions, over HTTP, to a history of many days.</summary>
internal sealed class Queries(MeasuredLine line, LongHistory history, Report report)
{
    private const int EventsASecond = 500;
    private const int ExportedDays = 10;
    private const int RecalledParts = 100_000;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private readonly Random _random = new(1);

    public async Task MeasureAsync(Workload load)
    {
        var (many, few, anHour) = (load.Samples, 3 * load.Runs, history.PartsPerDay / 24);
        var traffic = new Traffic(line.Heads, EventsASecond);
        await TimeAsync("One tag's history", () => $"visits?tag={LongHistory.TagOf(AnyPart())}", 19, many);
        await TimeAsync("One label's history", () => $"visits?tag=SN{AnyPart()}", 19, many);
        await TimeAsync("A part's record", () => $"parts/SN{AnyPart()}", 1, many, list: "tags");
        await TimeAsync("A station's hour", () => $"visits?station=S1.2&limit=1000&{AnyRange(Hour)}", anHour - 1, many);
        await TimeAsync("The line at a past instant", () => $"stations?at={AnyTime(Hour)}", 20, many);
        await TimeAsync("The first page of all visits", () => "visits", 100, many);
        await TimeAsync("A page deep in them", () => $"visits?cursor={AnyTime(Day).Microseconds}_0", 100, many);
        await TimeAsync("A day's statistics", () => $"stats?{AnyRange(Day)}", 20, few);
        await TimeAsync("A search for a whole label", () => $"tags?search=SN{AnyPart()}", 1, many);
        await TimeAsync("A search that many match", () => "tags?search=E004", 100, few);
        await TimeAsync("A search of all tags", () => $"tags?search={LongHistory.TagOf(AnyPart()).Hex[7..]}", 1, few);
        await TimeAsync("A recall of a station's hour with a gap", AnyRecall, anHour / 2, few * 10);
        await ((IContender)line).ExpectVisitsAsync(await traffic.StopAsync());

        var range = Range(history.Start, Day * Math.Min(ExportedDays, history.Days));
        foreach (var format in (string[])["csv", "xlsx", "epcis", "parquet"])
        {
            await ExportAsync($"Export as {format}", $"format={format}&{range}", load.Samples / 10);
        }

        var month = Range(history.GapOn(0), Day * Math.Min(RecalledParts / history.PartsPerDay, history.Days - 1));
        foreach (var format in (string[])["csv", "xlsx", "parquet"])
        {
            var query = $"of=recall&format={format}&station=S1.2&{month}";
            await ExportAsync($"A long recall as {format}", query, load.Samples / 10);
        }

        await MeasureQuarantinesAsync(load);
    }

    private static string Range(Instant from, TimeSpan length) => $"from={from}&to={from + length}";

    private int AnyPart() => _random.Next(history.Days * history.PartsPerDay);

    private Instant AnyTime(TimeSpan room) =>
        history.Start + Hour + (((Day * history.Days) - room - Hour) * _random.NextDouble());

    private string AnyRange(TimeSpan length) => Range(AnyTime(length), length);

    private string AnyRecall() =>
        $"recall?station=S1.2&limit=1000&{Range(history.GapOn(_random.Next(history.Days)) - (Hour / 4), Hour)}";

    /// <summary>A third each of parts, of lots, and of an hour at one of the stations. None is released.</summary>
    private async Task MeasureQuarantinesAsync(Workload load)
    {
        await TimeAsync(
            "A part's record with no quarantine", () => $"parts/SN{AnyPart()}", 1, load.Samples, list: "tags");
        for (var number = 0; number < load.Quarantines; number++)
        {
            var (from, station, reason) = (AnyTime(Hour), $"S{1 + (number % 5)}.{1 + (number % 4)}", "Suspect.");
            object body = (number % 3) switch
            {
                0 => new { reason, parts = new[] { $"SN{AnyPart()}" } },
                1 => new { reason, lot = $"L{number}" },
                _ => new { reason, station, from = $"{from}", to = $"{from + Hour}" },
            };
            using var reply = await line.Api.PostAsJsonAsync("quarantines", body);
            reply.EnsureSuccessStatusCode();
        }

        await TimeAsync(
            $"A part's record with {load.Quarantines:N0} open",
            () => $"parts/SN{AnyPart()}",
            1,
            load.Samples,
            list: "tags");
    }

    /// <param name="least">The items that every answer must have, so that no empty one is timed.</param>
    private async Task TimeAsync(string measure, Func<string> route, int least, int samples, string list = "items")
    {
        var times = new List<double>();
        for (var i = 0; i < 2 * samples; i++)
        {
            var (url, began) = (route(), Stopwatch.GetTimestamp());
            var reply = await line.Api.GetByteArrayAsync(url);
            times.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
            if (JsonNode.Parse(reply)![list]!.AsArray().Count < least)
            {
                throw new InvalidOperationException($"{url} gave fewer than {least} items.");
            }
        }

        // The first half only warms the program up.
        report.Add($"{measure}, ms", times[samples..]);
    }

    private async Task DownloadAsync(string url)
    {
        await using var file = await line.Api.GetStreamAsync(url);
        await file.CopyToAsync(Stream.Null);
    }

    /// <summary>Meanwhile tags arrive, to show what an export does to their way through the journal.</summary>
    private async Task ExportAsync(string measure, string query, int arrivals)
    {
        var (before, peak, began) = (line.ResidentBytes, 0L, Stopwatch.GetTimestamp());
        var (download, delays) = (DownloadAsync($"export?{query}"), Delay.MeasureAsync(line, arrivals));
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        while (!download.IsCompleted && await ticks.WaitForNextTickAsync())
        {
            peak = Math.Max(peak, line.ResidentBytes);
        }

        await download;
        report.Add($"{measure}, s", Stopwatch.GetElapsedTime(began).TotalSeconds);
        report.Add($"{measure}, MB added", Math.Max(0, peak - before) / 1e6);
        report.Add($"{measure}, wire to stream meanwhile, ms", await delays);
    }
}
