using Microsoft.Extensions.Time.Testing;

namespace FleetManager.Tests.Simulator;

/// <summary>Virtual time that jumps to the end of each wait as soon as the wait begins.</summary>
internal sealed class JumpingTime : FakeTimeProvider
{
    public TimeSpan Elapsed => GetUtcNow() - Start;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = base.CreateTimer(callback, state, dueTime, period);
        Advance(dueTime);
        return timer;
    }
}
