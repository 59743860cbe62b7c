using FleetManager.Domain.Time;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Domain;

public class EventClockTests
{
    private static readonly TimeSpan To1970 = new Instant(0) - Noon;

    private readonly FakeTimeProvider _steady = new(Noon.ToDateTimeOffset());
    private readonly SettableTime _host;

    public EventClockTests() => _host = new SettableTime(_steady);

    [Fact]
    public void Readings_rise_strictly_even_while_no_time_passes()
    {
        var clock = new EventClock(_host, lastKnown: null);

        Assert.Equal([T(0.001), T(0.002), T(0.003)], [clock.Read().At, clock.Read().At, clock.Read().At]);
    }

    [Fact]
    public void A_small_step_back_is_slewed_away_without_going_backwards()
    {
        var clock = new EventClock(_host, lastKnown: null);
        _host.Step(TimeSpan.FromSeconds(-10));

        _steady.Advance(TimeSpan.FromSeconds(100));
        Assert.Equal(new Stamp(T(95_000), TimeSpan.Zero), clock.Read());

        _steady.Advance(TimeSpan.FromSeconds(200));
        Assert.Equal(new Stamp(T(290_000), TimeSpan.Zero), clock.Read());
    }

    [Theory]
    [InlineData(5)]
    [InlineData(86_400)]
    [InlineData(-3_601)]
    public void Any_other_step_is_followed_and_counted(int seconds)
    {
        var clock = new EventClock(_host, lastKnown: null);
        _steady.Advance(Ms(500));
        _host.Step(TimeSpan.FromSeconds(seconds));

        var stamp = clock.Read();

        Assert.Equal(new Stamp(T(500 + (seconds * 1000.0)), TimeSpan.FromSeconds(seconds)), stamp);
        Assert.Equal(T(500), stamp.Steady);
    }

    [Fact]
    public void After_a_restart_it_does_not_go_back_before_what_is_stored()
    {
        var clock = new EventClock(_host, lastKnown: T(60_000));

        Assert.Equal(new Stamp(T(60_000.001), TimeSpan.Zero), clock.Read());
    }

    [Fact]
    public void While_the_host_is_unset_it_goes_on_from_what_is_stored_and_steps_once_the_host_is_set()
    {
        _host.Step(To1970);
        var clock = new EventClock(_host, lastKnown: T(-60_000));
        _steady.Advance(Ms(2000));

        Assert.True(clock.HostIsUnset);
        Assert.Equal(new Stamp(T(-58_000), TimeSpan.Zero), clock.Read());

        _host.Step(-To1970);

        Assert.False(clock.HostIsUnset);
        Assert.Equal(new Stamp(T(2000), Ms(60_000)), clock.Read());
    }
}
