namespace FleetManager.Testing.Running;

/// <summary>The system's time, with a wall clock that can be set.</summary>
internal sealed class SteppedTime : TimeProvider
{
    private long _steppedTicks;

    public void Step(TimeSpan by) => Interlocked.Add(ref _steppedTicks, by.Ticks);

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddTicks(Interlocked.Read(ref _steppedTicks));
}
