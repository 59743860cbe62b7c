namespace FleetManager.Simulator.Traffic;

/// <summary>
/// Plays a schedule on a clock at some speed. Waits count from the start, so their errors do not add up.
/// </summary>
internal sealed class Pace
{
    private static readonly double LongestWaitMs = TimeSpan.FromDays(1).TotalMilliseconds;

    private readonly TimeProvider _time;
    private readonly double _speed;
    private readonly long _start;
    private TimeSpan _postponed;

    public Pace(TimeProvider time, double speed)
    {
        if (speed is not > 0)
        {
            throw new SimulatorException($"The speed must be above 0, and is {speed}. Use 1 for real time.");
        }

        (_time, _speed, _start) = (time, speed, time.GetTimestamp());
    }

    /// <summary>The clock's own time since the start, whatever the speed.</summary>
    public TimeSpan Elapsed => _time.GetElapsedTime(_start);

    /// <summary>Moves the rest of the schedule back, so that a pause is not followed by a rush.</summary>
    public void Postpone(TimeSpan pause) => _postponed += pause;

    public Task UntilScheduledAsync(TimeSpan at, CancellationToken cancel) =>
        UntilAsync(_postponed.TotalMilliseconds + (at.TotalMilliseconds / _speed), cancel);

    public Task UntilElapsedAsync(TimeSpan elapsed, CancellationToken cancel) =>
        UntilAsync(elapsed.TotalMilliseconds, cancel);

    private async Task UntilAsync(double elapsedMs, CancellationToken cancel)
    {
        // A schedule that is always behind must not keep its caller's thread.
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        cancel.ThrowIfCancellationRequested();
        while (elapsedMs - Elapsed.TotalMilliseconds is var waitMs and >= 1)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Min(waitMs, LongestWaitMs)), _time, cancel);
        }
    }
}
