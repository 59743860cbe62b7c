using System.Diagnostics;
using System.Text.Json.Nodes;
using FleetManager.Domain.Time;

namespace FleetManager.Benchmark;

/// <summary>A quality engineer's questions, over HTTP, to a history of many days.</summary>
internal static class Queries
{
    private const int Samples = 300;
    private const int ExportedDays = 10;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    public static async Task MeasureAsync(LongHistory history)
    {
        await using var line = await MeasuredLine.StartAsync(LongHistory.Units, history.Write);
        var random = new Random(1);
        int AnyPart() => random.Next(history.Days * LongHistory.PartsPerDay);
        Instant AnyTime(TimeSpan room) =>
            history.Start + Hour + (((Day * history.Days) - room - Hour) * random.NextDouble());
        string AnyRange(TimeSpan length) => Range(AnyTime(length), length);

        await TimeAsync(line, "One tag's history", () => $"visits?tag={LongHistory.TagOf(AnyPart())}", 20);
        await TimeAsync(line, "One label's history", () => $"visits?tag=SN{AnyPart()}", 20);
        await TimeAsync(line, "A station's hour", () => $"visits?station=S3.2&limit=1000&{AnyRange(Hour)}", 200);
        await TimeAsync(line, "The line at a past instant", () => $"stations?at={AnyTime(Hour)}", 20);
        await TimeAsync(line, "The first page of all visits", () => "visits", 100);
        await TimeAsync(line, "A page deep in them", () => $"visits?cursor={AnyTime(Hour).Microseconds}_0", 100);
        await TimeAsync(line, "A day's statistics", () => $"stats?{AnyRange(Day)}", 20, samples: 9);
        await TimeAsync(line, "A search for a whole label", () => $"tags?search=SN{AnyPart()}", 1);
        await TimeAsync(line, "A search that many match", () => "tags?search=E004", 100, samples: 9);
        await TimeAsync(
            line, "A search through all tags", () => $"tags?search={LongHistory.TagOf(AnyPart()).Hex[7..]}", 1, 9);

        var range = Range(history.Start, Day * Math.Min(ExportedDays, history.Days));
        foreach (var format in (string[])["csv", "xlsx", "epcis"])
        {
            await ExportAsync(line, format, range);
        }
    }

    private static string Range(Instant from, TimeSpan length) => $"from={from}&to={from + length}";

    /// <param name="least">The items that every answer must have, so that no empty one is timed.</param>
    private static async Task TimeAsync(
        MeasuredLine line, string measure, Func<string> route, int least, int samples = Samples)
    {
        var times = new List<double>();
        for (var i = 0; i < 2 * samples; i++)
        {
            var (url, began) = (route(), Stopwatch.GetTimestamp());
            var reply = await line.Api.GetByteArrayAsync(url);
            times.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
            if (JsonNode.Parse(reply)!["items"]!.AsArray().Count < least)
            {
                throw new InvalidOperationException($"{url} gave fewer than {least} items.");
            }
        }

        // The first half only warms the program up.
        Report.Print($"{measure}, ms", times[samples..]);
    }

    /// <summary>Meanwhile tags arrive, to show what an export does to their way through the journal.</summary>
    private static async Task ExportAsync(MeasuredLine line, string format, string range)
    {
        var (before, peak, began) = (line.ResidentBytes, 0L, Stopwatch.GetTimestamp());
        await using var file = await line.Api.GetStreamAsync($"export?format={format}&{range}");
        var (download, delays) = (file.CopyToAsync(Stream.Null), Delay.MeasureAsync(line, samples: 100));
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        while (!download.IsCompleted && await ticks.WaitForNextTickAsync())
        {
            peak = Math.Max(peak, line.ResidentBytes);
        }

        await download;
        Report.Print($"Export as {format}, s", [Stopwatch.GetElapsedTime(began).TotalSeconds]);
        Report.Print("  memory added, MB", [Math.Max(0, peak - before) / 1e6], "F0");
        Report.Print("  wire to stream meanwhile, ms", await delays);
    }
}
