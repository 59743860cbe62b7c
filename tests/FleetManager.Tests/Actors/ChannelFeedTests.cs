using FleetManager.Actors;
using FleetManager.Actors.Channels;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Actors;

public sealed class ChannelFeedTests
{
    [Fact]
    public void The_watermark_waits_for_the_takeover_for_each_write_for_a_running_hold_and_for_a_step()
    {
        var (missed, now) = (new Instant(20), new Instant(90));
        var departure = new TagDeparted(missed, Samples.A, EventSlot.FirstOf(1), TimeSpan.Zero, TimeSpan.Zero);
        using var feed = new ChannelFeed(new EventClock(TimeProvider.System, lastKnown: null), new Backlog());

        Send(new Observation.Resumed(new Instant(10), []));
        Assert.Null(feed.DurableUntil(now));
        Acknowledge([]);
        Assert.Equal(now, feed.DurableUntil(now));

        Send(new Observation.Sampled(missed, []));
        Assert.Equal(missed, feed.DurableUntil(now));
        Acknowledge([new Hold(departure, Due: now)]);
        Assert.Equal(missed, feed.DurableUntil(now));

        Send(new Observation.Sampled(new Instant(30), []));
        Send(new Observation.Stepped(new Instant(80), TimeSpan.FromMicroseconds(40)));
        Assert.Null(feed.DurableUntil(now));
        Acknowledge([]);
        Assert.Null(feed.DurableUntil(now));
        Acknowledge([]);
        Assert.Equal(now, feed.DurableUntil(now));

        void Send(Observation observation)
        {
            feed.Add(observation);
            feed.Flush();
        }

        void Acknowledge(ValueList<Hold> holds) =>
            feed.OnObserved(new Observed(1, feed.InFlightSince!.Value, Presence.Vacant, holds), now);
    }
}
