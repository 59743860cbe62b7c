using FleetManager.Domain;
using FleetManager.Domain.Time;

namespace FleetManager.Actors.Channels;

/// <summary>
/// Lets the channels of one reader into the journal in the order in which tags pass them. Left to race, they would
/// publish a good part as having skipped a station, and take that back a moment later. The history comes out the same
/// in any order, so this gives way wherever it could hold a channel up.
/// </summary>
internal sealed class CommitOrder
{
    /// <summary>After this a channel goes ahead, in case its leader is the only one that cannot write.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>Far more parts than fit between the heads of one unit.</summary>
    private const int MostTags = 256;

    private readonly Dictionary<TagId, ChannelFeed> _lastSeenBy = [];

    /// <summary>Never a ring, or tags that go round and round would be written one at a time.</summary>
    private readonly List<(ChannelFeed Follower, ChannelFeed Leader)> _pairs = [];

    /// <summary>A channel follows the one from which a tag comes, if that is still writing.</summary>
    public void OnSample(ChannelFeed feed, ValueList<TagId> tags)
    {
        if (_lastSeenBy.Count >= MostTags)
        {
            _lastSeenBy.Clear();
        }

        foreach (var tag in tags)
        {
            if (_lastSeenBy.GetValueOrDefault(tag) is { IsDrained: false } leader
                && !_pairs.Contains((feed, leader)) && !Follows(leader, feed))
            {
                _pairs.Add((feed, leader));
            }

            _lastSeenBy[tag] = feed;
        }
    }

    public bool HasFollowers(ChannelFeed feed) => _pairs.Exists(pair => pair.Leader == feed);

    /// <summary>From when on a channel's observations must wait, since a leader has older ones to submit.</summary>
    /// <returns>Null if none has.</returns>
    public Instant? HorizonOf(ChannelFeed feed)
    {
        Instant? horizon = null;
        foreach (var (follower, leader) in _pairs)
        {
            if (follower == feed && leader.UnsubmittedSince is { } since)
            {
                horizon = Instant.Min(since, horizon ?? since);
            }
        }

        return horizon;
    }

    /// <summary>A channel has nothing left to write, and so follows nobody.</summary>
    public void OnDrained(ChannelFeed feed) => _pairs.RemoveAll(pair => pair.Follower == feed);

    private bool Follows(ChannelFeed feed, ChannelFeed other)
    {
        foreach (var (follower, leader) in _pairs)
        {
            if (follower == feed && Follows(leader, other))
            {
                return true;
            }
        }

        return feed == other;
    }
}
