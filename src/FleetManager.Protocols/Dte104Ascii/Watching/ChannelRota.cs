using FleetManager.Protocols.Dte104Ascii.Frames;

namespace FleetManager.Protocols.Dte104Ascii.Watching;

/// <summary>A unit's channels, and whose turn it is: those in need first, then the probe, then polls.</summary>
internal sealed class ChannelRota(DeviceSetup setup, TimeSpan probeInterval, IProtocolOutput output)
{
    private readonly ChannelWatch[] _channels =
        [.. setup.Channels.Select(channel => ChannelWatch.For(channel, setup, output))];

    private TimeSpan _nextProbe;

    /// <summary>When a channel is next to be asked, if none is in need.</summary>
    public TimeSpan NextDue => NextToPoll() is { } next && next.PollAt < _nextProbe ? next.PollAt : _nextProbe;

    public bool IsDue(TimeSpan now) => NextInNeed() is not null || now >= NextDue;

    public void PostponeProbe(TimeSpan now) => _nextProbe = now + probeInterval;

    /// <summary>The channel to ask now, if any.</summary>
    public ChannelWatch? TakeTurn(TimeSpan now)
    {
        if (NextInNeed() is { } inNeed)
        {
            return inNeed;
        }

        if (now >= _nextProbe)
        {
            PostponeProbe(now);
            return _channels.MinBy(each => each.SampledAt);
        }

        return NextToPoll() is { } next && now >= next.PollAt ? next : null;
    }

    public ChannelWatch? Find(int number)
    {
        foreach (var channel in _channels)
        {
            if (channel.Setup.Number == number)
            {
                return channel;
            }
        }

        return null;
    }

    /// <summary>Of the channels that want a request, the one asked longest ago; but samples after all else.</summary>
    private ChannelWatch? NextInNeed()
    {
        ChannelWatch? next = null;
        foreach (var channel in _channels)
        {
            if (channel.Wanted is not null && (next is null || Rank(channel).CompareTo(Rank(next)) < 0))
            {
                next = channel;
            }
        }

        return next;

        static (bool, TimeSpan) Rank(ChannelWatch channel) =>
            (channel.Wanted is AsciiCommand.WatchUid or AsciiCommand.ReadInputs, channel.AskedAt);
    }

    private ChannelWatch? NextToPoll()
    {
        ChannelWatch? next = null;
        foreach (var channel in _channels)
        {
            next = next is null || channel.PollAt < next.PollAt ? channel : next;
        }

        return next;
    }
}
