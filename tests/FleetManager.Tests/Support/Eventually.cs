using System.Diagnostics;
using Xunit.Sdk;

namespace FleetManager.Tests.Support;

/// <summary>Waits on a condition. The limit only ends a test that has failed, and judges no speed.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(60);

    /// <summary>Repeats the assertions until they pass, and fails with their last complaint.</summary>
    public static async Task PassesAsync(Func<Task> assertions)
    {
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(25));
        var clock = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                await assertions();
                return;
            }
            catch (Exception e) when (e is XunitException or HttpRequestException && clock.Elapsed < Limit)
            {
                await ticks.WaitForNextTickAsync();
            }
        }
    }

    public static Task PassesAsync(Action assertions) => PassesAsync(() =>
    {
        assertions();
        return Task.CompletedTask;
    });
}
