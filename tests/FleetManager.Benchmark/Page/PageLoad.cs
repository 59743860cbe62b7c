using System.CommandLine;
using System.Diagnostics;
using FleetManager.Domain;
using FleetManager.Simulator;
using Microsoft.Playwright;

namespace FleetManager.Benchmark.Page;

/// <summary>The Line view on a wall screen, while a large line is busy.</summary>
internal static class PageLoad
{
    private const int Units = 250;
    private const int EventsASecond = 500;

    private const string CountFrames = """
        () => {
          window.frameTimes = [];
          let last = performance.now();
          const note = (now) => { frameTimes.push(now - last); last = now; requestAnimationFrame(note); };
          requestAnimationFrame(note);
        }
        """;

    public static Command Create()
    {
        var minutes = new Option<int>("--minutes") { DefaultValueFactory = _ => 5 };
        var command = new Command("page", "Measures the page with 1,000 channels at 500 events a second.") { minutes };
        command.SetAction(arguments => MeasureAsync(arguments.GetValue(minutes)));
        return command;
    }

    private static async Task MeasureAsync(int minutes)
    {
        await using var line = await MeasuredLine.StartAsync(Units);
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(1920, 1080);
        var tools = await page.Context.NewCDPSessionAsync(page);
        await tools.SendAsync("Performance.enable");
        await page.GotoAsync(new Uri(line.Api.BaseAddress!, "/").ToString());
        await page.EvaluateAsync(CountFrames);

        var traffic = new Traffic(line.Heads.Skip(1), EventsASecond);
        Console.WriteLine("Minute  Events/s  Frames/s  Frame p99, worst  Delay median, worst  Heap MB   Nodes");
        for (var minute = 1; minute <= minutes; minute++)
        {
            var (clock, before) = (Stopwatch.StartNew(), await line.CountAsync("events"));
            await page.EvaluateAsync("frameTimes.length = 0");
            var delays = await MeasureDelaysAsync(page, line.Heads[0]);
            var frames = (await page.EvaluateAsync<double[]>("frameTimes.splice(0)")).Order().ToList();
            var rate = (await line.CountAsync("events") - before) / clock.Elapsed.TotalSeconds;
            var (heap, nodes) = await MeasureMemoryAsync(tools);
            Console.WriteLine(
                $"{minute,6} {rate,9:F0} {1000 / frames.Average(),9:F0} {frames[frames.Count * 99 / 100],7:F0} ms"
                + $" {frames[^1],3:F0} ms {delays[delays.Count / 2],10:F0} ms {delays[^1],3:F0} ms"
                + $" {heap / 1e6,8:F1} {nodes,7}");
        }

        await traffic.StopAsync();
    }

    /// <returns>For a minute, the milliseconds from a device's sending until its tile shows the tag, rising.</returns>
    private static async Task<List<double>> MeasureDelaysAsync(IPage page, SimulatedHead first)
    {
        List<double> delays = [];
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(1013));
        while (delays.Count < 60 && await ticks.WaitForNextTickAsync())
        {
            var (tag, sent) = ($"E005{Stopwatch.GetTimestamp() & 0xFFFFFFFFFFFF:X12}", Stopwatch.GetTimestamp());
            first.Place(TagId.Parse(tag));
            await page.EvaluateAsync(
                """
                async (tag) => {
                  while (document.querySelector('.station')?.querySelector('.part-name')?.title !== tag) {
                    await new Promise(requestAnimationFrame);
                  }
                }
                """,
                tag);
            delays.Add(Stopwatch.GetElapsedTime(sent).TotalMilliseconds);
        }

        return [.. delays.Order()];
    }

    private static async Task<(double HeapBytes, double Nodes)> MeasureMemoryAsync(ICDPSession tools)
    {
        await tools.SendAsync("HeapProfiler.collectGarbage");
        var metrics = (await tools.SendAsync("Performance.getMetrics"))!.Value.GetProperty("metrics").EnumerateArray()
            .ToDictionary(each => each.GetProperty("name").GetString()!, each => each.GetProperty("value").GetDouble());
        return (metrics["JSHeapUsedSize"], metrics["Nodes"]);
    }
}
