using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetManager.Actors;
using FleetManager.Actors.Channels;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using Microsoft.Extensions.Time.Testing;

namespace FleetManager.Tests.Actors;

/// <summary>Four channels of one unit, and a journal that always takes the batch that was sent last.</summary>
public sealed class CommitOrderTests : TestKit
{
    private readonly FakeTimeProvider _time = new(new DateTimeOffset(2026, 3, 2, 8, 0, 0, TimeSpan.Zero));
    private readonly EventClock _clock;
    private readonly ChannelFeed[] _feeds;
    private readonly Stack<(int Channel, Observe Batch)> _sent = [];

    public CommitOrderTests()
    {
        _clock = new EventClock(_time, lastKnown: null);
        var order = new CommitOrder();
        _feeds = [.. Enumerable.Range(0, 4).Select(_ => new ChannelFeed(_clock, new Backlog(), order))];
        foreach (var (channel, feed) in _feeds.Index())
        {
            feed.OnReady(new Writer(TestActor, batch => _sent.Push((channel, batch))));
        }
    }

    [Theory]
    [InlineData(0, 1, 2, 3)]
    [InlineData(3, 2, 1, 0)]
    [InlineData(2, 0, 3, 1)]
    public void Parts_that_pass_during_a_stall_reach_the_journal_head_by_head(params int[] way)
    {
        var parts = Enumerable.Range(1, 3000).Select(Tag).ToList();
        parts.ForEach(part => Pass(part, way));

        var written = WriteAll().SelectMany(each => each.Tags.Select(tag => (Tag: tag, each.Channel)))
            .ToLookup(each => each.Tag, each => each.Channel);

        Assert.All(parts, part => Assert.Equal(way, written[part]));
    }

    [Fact]
    public void Tags_that_go_round_and_round_are_still_written_in_few_batches()
    {
        for (var lap = 0; lap < 500; lap++)
        {
            Pass(Tag(1), 0, 1, 2, 3);
            Pass(Tag(2), 3, 2, 1, 0);
        }

        var written = WriteAll();

        Assert.Equal(4000, written.Sum(batch => batch.Tags.Count));
        Assert.InRange(written.Count, 4, 8);
    }

    [Fact]
    public void A_channel_that_cannot_write_holds_its_neighbour_up_only_for_a_while()
    {
        Pass(Tag(1), 0, 1);
        Assert.Equal([0], _sent.Select(each => each.Channel));

        _time.Advance(CommitOrder.Patience * 1.1);
        Flush();

        Assert.Equal([1, 0], _sent.Select(each => each.Channel));
    }

    [Fact]
    public void A_follower_can_share_the_commit_of_its_leader()
    {
        _feeds[0].Add(new Observation.Sampled(_clock.Read().At, [Tag(1)]));
        _feeds[1].Add(new Observation.Sampled(_clock.Read().At, [Tag(1)]));
        Flush();
        var (_, first) = Assert.Single(_sent);
        Assert.True(first.WantsReceipt);
        Assert.True(_feeds[1].DurableUntil(_clock.Read().At) < first.Batch, "The watermark has passed what waits.");

        _feeds[0].OnSubmitted(new Submitted(0, first.Batch));
        Flush();

        Assert.Equal([1, 0], _sent.Select(each => each.Channel));
    }

    [Fact]
    public void Channels_with_no_tag_in_common_wait_for_nobody()
    {
        Pass(Tag(1), 0);
        Pass(Tag(2), 1);

        Assert.Equal([1, 0], _sent.Select(each => each.Channel));
    }

    private static TagId Tag(int number) => TagId.Parse($"E004{number:X12}");

    private void Pass(TagId tag, params int[] way)
    {
        foreach (var channel in way)
        {
            _feeds[channel].Add(new Observation.Sampled(_clock.Read().At, [tag]));
            _feeds[channel].Add(new Observation.Sampled(_clock.Read().At, []));
            Flush();
        }
    }

    private void Flush() => Array.ForEach(_feeds, feed => feed.Flush());

    private List<(int Channel, List<TagId> Tags)> WriteAll()
    {
        List<(int, List<TagId>)> written = [];
        while (_sent.TryPop(out var next))
        {
            var (channel, batch) = next;
            written.Add((channel, [.. batch.Observations.Cast<Observation.Sampled>().SelectMany(each => each.Tags)]));
            _feeds[channel].OnObserved(new Observed(channel, batch.Batch, Presence.Vacant, []), _clock.Read().At);
            Flush();
        }

        Assert.All(_feeds, feed => Assert.True(feed.IsDrained));
        return written;
    }

    /// <summary>Takes its messages on the sender's thread.</summary>
    private sealed class Writer(IActorRef model, Action<Observe> take) : MinimalActorRef
    {
        public override ActorPath Path { get; } = model.Path / $"{Guid.NewGuid():N}";

        public override IActorRefProvider Provider => ((IInternalActorRef)model).Provider;

        protected override void TellInternal(object message, IActorRef sender) => take((Observe)message);
    }
}
