using FleetManager.Domain.Time;

namespace FleetManager.Benchmark.Soak;

/// <summary>The host's clock, which the program shares.</summary>
internal static class Wall
{
    public static Instant Now => Instant.From(DateTimeOffset.UtcNow);

    /// <returns>False if it was cut short.</returns>
    public static async Task<bool> PassAsync(TimeSpan time, CancellationToken stop)
    {
        await Task.Delay(time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !stop.IsCancellationRequested;
    }
}
