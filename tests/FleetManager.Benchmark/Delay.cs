using System.Diagnostics;
using FleetManager.Domain;

namespace FleetManager.Benchmark;

/// <summary>One tag at a time arrives on a line that is otherwise quiet.</summary>
internal static class Delay
{
    public const string TagPrefix = "E005";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(5);

    /// <returns>Milliseconds from the device's sending to the stream's client, in rising order.</returns>
    public static async Task<List<double>> MeasureAsync(IContender line, int samples)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var stream = new StreamReader(await line.OpenStreamAsync(limit.Token));
        using var ticks = new PeriodicTimer(Pause);
        var delays = new List<double>();
        for (var i = 0; i < samples; i++)
        {
            await ticks.WaitForNextTickAsync(limit.Token);
            var tag = TagId.Parse($"{TagPrefix}{Stopwatch.GetTimestamp() & 0xFFFFFFFFFFFF:X12}");
            var sent = Stopwatch.GetTimestamp();
            line.Heads[i % line.Heads.Count].Place(tag);
            while (!(await stream.ReadLineAsync(limit.Token))!.Contains(tag.Hex, StringComparison.Ordinal))
            {
                // Other lines belong to the departure of the tag before, or frame the event.
            }

            delays.Add(Stopwatch.GetElapsedTime(sent).TotalMilliseconds);
        }

        delays.Sort();
        return delays;
    }
}
