namespace FleetManager.Tests.Support;

/// <summary>A host whose wall clock can be set while its steady clock and timers run on undisturbed.</summary>
internal sealed class SettableTime(TimeProvider steady) : TimeProvider
{
    private long _offsetTicks;

    public override long TimestampFrequency => steady.TimestampFrequency;

    public void Step(TimeSpan by) => Interlocked.Add(ref _offsetTicks, by.Ticks);

    public override DateTimeOffset GetUtcNow() => steady.GetUtcNow().AddTicks(Interlocked.Read(ref _offsetTicks));

    public override long GetTimestamp() => steady.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        steady.CreateTimer(callback, state, dueTime, period);
}
