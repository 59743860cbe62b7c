using FleetManager.Actors;
using FleetManager.Actors.Connections;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Actors;

public class ChannelWatchTests
{
    private readonly ChannelWatch _watch = new(new ChannelPlan(1, "Press", TimeSpan.Zero), At(0), StallWatch.Off);

    [Fact]
    public void Only_changes_are_passed_on()
    {
        Assert.Equal(new Sampled(T(10), []), _watch.OnSample(At(10), []));
        Assert.Null(_watch.OnSample(At(20), []));
        Assert.Equal(
            new Blind(T(30), T(20), GapReason.NoHead, "gone"), _watch.OnBlind(At(30), GapReason.NoHead, "gone"));
        Assert.Null(_watch.OnBlind(At(40), GapReason.NoHead, "gone"));
        Assert.Equal(new Sampled(T(50), []), _watch.OnSample(At(50), []));
    }

    [Fact]
    public void Two_seconds_of_doubt_are_a_gap_from_the_last_good_sample()
    {
        _watch.OnSample(At(100), [A]);
        _watch.OnUnsure(At(150), "RF error");
        _watch.OnUnsure(At(2000), "RF error");

        Assert.Null(_watch.OnTime(At(2149)));
        Assert.Equal(T(100), _watch.LastContact(lastFrame: T(2000)));
        Assert.Equal(new Blind(T(2150), T(100), GapReason.DeviceFault, "RF error"), _watch.OnTime(At(2150)));
        Assert.Null(_watch.OnTime(At(9000)));
    }

    [Fact]
    public void A_shorter_doubt_leaves_no_trace()
    {
        _watch.OnSample(At(100), [A]);
        _watch.OnUnsure(At(150), "RF error");

        Assert.Null(_watch.OnSample(At(2100), [A]));
        Assert.Null(_watch.OnTime(At(9000)));
    }

    [Fact]
    public void A_lost_frame_is_a_doubt_from_the_last_good_one_of_any_channel()
    {
        _watch.OnSample(At(100), [A]);
        _watch.OnLostFrame(At(3000), lastFrame: T(2900), "garbage");
        _watch.OnLostFrame(At(4000), lastFrame: T(3900), "garbage");

        Assert.Null(_watch.OnTime(At(4999)));
        Assert.Equal(new Blind(T(5000), T(2900), GapReason.Unreachable, "garbage"), _watch.OnTime(At(5000)));
    }

    private static Stamp At(int milliseconds) => new(T(milliseconds), TimeSpan.Zero);
}
