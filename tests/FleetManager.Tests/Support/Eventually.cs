using System.Diagnostics;
using Xunit.Sdk;

namespace FleetManager.Tests.Support;

/// <summary>Waits on a condition. The limit only ends a test that has failed, and judges no speed.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(60);

    private const int ShortestPauseMs = 10;
    private const int LongestPauseMs = 100;

    /// <summary>Repeats the assertions until they pass, and fails with their last complaint.</summary>
    public static Task PassesAsync(Func<Task> assertions) => PassesAsync(Limit, assertions);

    public static Task PassesAsync(Action assertions) => PassesAsync(Limit, assertions);

    public static Task PassesAsync(TimeSpan limit, Action assertions) => PassesAsync(limit, () =>
    {
        assertions();
        return Task.CompletedTask;
    });

    private static async Task PassesAsync(TimeSpan limit, Func<Task> assertions)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                await assertions();
                return;
            }
            catch (Exception e) when (e is XunitException or HttpRequestException && clock.Elapsed < limit)
            {
                // Most conditions hold at once. One that takes seconds is not worth a request every few milliseconds.
                await Task.Delay(Math.Clamp((int)clock.ElapsedMilliseconds / 8, ShortestPauseMs, LongestPauseMs));
            }
        }
    }
}
