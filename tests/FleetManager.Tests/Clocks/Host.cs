using FleetManager.Domain.Time;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Clocks;

/// <summary>A machine in virtual time, whose clock may be wrong. The true time starts at noon.</summary>
internal sealed class Host : TimeProvider
{
    private TimeSpan _uptime = TimeSpan.FromMinutes(5);

    public Instant TrueTime { get; private set; } = Noon;

    /// <summary>How far its clock is ahead.</summary>
    public TimeSpan Error { get; set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public void Run(TimeSpan span) => (TrueTime, _uptime) = (TrueTime + span, _uptime + span);

    /// <summary>Its steady clock stands still meanwhile.</summary>
    public void Sleep(TimeSpan span) => TrueTime += span;

    public void Boot() => _uptime = TimeSpan.FromSeconds(30);

    public override DateTimeOffset GetUtcNow() => (TrueTime + Error).ToDateTimeOffset();

    public override long GetTimestamp() => _uptime.Ticks;
}
