using FleetManager.Actors.Channels;
using FleetManager.Actors.Connections;
using FleetManager.Actors.Journal;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Records;
using static FleetManager.Domain.Tracking.Observation;

namespace FleetManager.Actors.Readers;

/// <summary>
/// A reader's feeds taken together. It sees to it that each learns of a clock step before any later time.
/// </summary>
internal sealed class ReaderChannels : IDisposable
{
    /// <summary>How long after its start a reader may take to say what changed while nobody watched.</summary>
    private static readonly TimeSpan FirstLook = TimeSpan.FromSeconds(5);

    private readonly EventClock _clock;
    private readonly Commits _commits;
    private readonly ReaderPlan _plan;
    private readonly Dictionary<int, ChannelFeed> _feeds;
    private readonly Dictionary<int, ValueList<Diagnostic>> _diagnostics = [];
    private readonly Dictionary<int, long> _strays = [];
    private readonly EraCursor _eras;

    public ReaderChannels(ReaderPlan plan, Node node)
    {
        (_clock, _commits, _plan) = (node.Clock, node.Commits, plan);
        var order = plan.Channels.Count > 1 ? new CommitOrder() : null;
        _feeds = plan.Channels.ToDictionary(each => each.Number, _ => new ChannelFeed(_clock, node.Backlog, order));
        _eras = new EraCursor(node);
        AddToAll(new Resumed(Started.At, node.Runs.Watermarks, _eras.Current));
    }

    public Stamp Started => _eras.Started;

    /// <summary>Whether all is durable, also the end of every command that has started.</summary>
    public bool AreDrained => _feeds.Values.All(feed => feed is { IsDrained: true, Presence.Commands: [] });

    /// <summary>When the first hold runs out. A busy feed is left out, since its holds are about to change.</summary>
    public Instant? NextHoldDue
    {
        get
        {
            Instant? first = null;
            foreach (var feed in _feeds.Values)
            {
                if (feed.IsDrained && feed.Holds is [var hold, ..])
                {
                    first = Instant.Min(hold.Due, first ?? hold.Due);
                }
            }

            return first;
        }
    }

    public Instant? InFlightSince => _feeds.Values.Min(feed => feed.InFlightSince);

    public ChannelFeed this[int channel] => _feeds[channel];

    public Stamp Now()
    {
        var now = _clock.Read();
        FollowClock();
        return new Stamp(now.Steady + _eras.Stepped, _eras.Stepped);
    }

    /// <summary>An observation that was on its way here while the clock stepped is dated by the new clock.</summary>
    public void Add(int channel, Observation observation, TimeSpan stepped)
    {
        while (_eras.Stepped != stepped && _eras.MoveNext())
        {
            NoteEra();
        }

        var missed = _eras.Stepped - stepped;
        _feeds[channel].Add(observation switch
        {
            _ when missed == TimeSpan.Zero => observation,
            Blind blind => blind with { At = blind.At + missed, Since = blind.Since + missed },
            _ => observation with { At = observation.At + missed },
        });
    }

    /// <summary>The event is dated now, so that it falls in order among the channel's others.</summary>
    public void Record(int channel, FleetEvent happened, Action<bool> isDurable)
    {
        if (_feeds.TryGetValue(channel, out var feed))
        {
            feed.Add(new Commanded(happened with { At = Now().At }), () => isDurable(true));
        }
        else
        {
            isDurable(false);
        }
    }

    public void CountStrays(int channel, int count) => _strays[channel] = _strays.GetValueOrDefault(channel) + count;

    public void Diagnose(int channel, ValueList<Diagnostic> diagnostics)
    {
        foreach (var raised in diagnostics.Except(_diagnostics.GetValueOrDefault(channel)))
        {
            _feeds[channel].Add(new Diagnosed(Now().At, raised));
        }

        _diagnostics[channel] = diagnostics;
    }

    /// <param name="since">For the channels not in <paramref name="lastContacts"/>. Both are steady times.</param>
    public void LoseSight(
        GapReason reason, string detail, Instant since, ValueList<(int Channel, Instant Steady)> lastContacts = default)
    {
        var now = Now();
        foreach (var (number, feed) in _feeds)
        {
            var known = lastContacts.FindIndex(contact => contact.Channel == number);
            var lastContact = known >= 0 ? lastContacts[known].Steady : since;
            feed.Add(new Blind(now.At, lastContact + now.Stepped, reason, detail));
        }
    }

    /// <summary>
    /// Dated when the hold ran out and not now, so that a sample which came in time and is still on its way here keeps
    /// its place in time.
    /// </summary>
    public void EndHolds()
    {
        var now = Now();
        foreach (var feed in _feeds.Values)
        {
            if (feed.IsDrained && feed.Holds is [var hold, ..] && hold.Due <= now.At)
            {
                feed.Add(new Waited(hold.Due));
            }
        }
    }

    public void Flush()
    {
        foreach (var feed in _feeds.Values)
        {
            feed.Flush();
        }
    }

    /// <inheritdoc cref="ChannelFeed.DurableUntil"/>
    /// <remarks>A quiet reader learns of a step only by being asked this.</remarks>
    public Instant? DurableUntil(Instant now)
    {
        FollowClock();
        Flush();
        Instant? until = now;
        foreach (var feed in _feeds.Values)
        {
            until = until is { } bound ? feed.DurableUntil(bound) : null;
        }

        return until;
    }

    /// <inheritdoc cref="CompleteUntil"/>
    public CompleteUntil CompleteUntilBy(Contacts contacts)
    {
        var now = _clock.Read();
        var hasLooked = _feeds.Values.All(feed => feed is { HasReported: true, IsDrained: true });
        if (!hasLooked && now.Steady - Started.Steady < FirstLook)
        {
            return new CompleteUntil(At: null);
        }

        var lastContact = _feeds.Where(feed => feed.Value.Presence.Outage is null).Min(feed => contacts.Of(feed.Key));
        return new CompleteUntil(DurableUntil(lastContact + now.Stepped ?? now.At));
    }

    /// <inheritdoc cref="GetSight"/>
    public void Look(int channel, Contacts contacts, Instant? onlineSince, Action<Sight> answer)
    {
        if (onlineSince is null || !_feeds.TryGetValue(channel, out var feed))
        {
            answer(Sight.None);
            return;
        }

        var sight = new Sight(feed.Field, _clock.Read().Steady - contacts.Of(channel) ?? TimeSpan.Zero, onlineSince);
        feed.WhenDurable(() => answer(sight));
    }

    /// <summary>The channels that are in a gap for a fault of their own.</summary>
    public ValueList<ChannelId> Faulty()
    {
        ValueList<ChannelId> faulty = [];
        foreach (var (number, feed) in _feeds)
        {
            if (feed.Presence.Outage?.Reason is GapReason.NoHead or GapReason.DeviceFault or GapReason.AntennaOff)
            {
                faulty = faulty.Add(new ChannelId(_plan.Name, number));
            }
        }

        return faulty;
    }

    public ValueList<ChannelStatus> Describe(bool online) => [.. _plan.Channels.Select(plan => Describe(plan, online))];

    public void Dispose()
    {
        foreach (var (number, feed) in _feeds)
        {
            feed.Dispose();
            _commits.ForgetFault(PersistenceIds.Of(new ChannelId(_plan.Name, number)));
        }
    }

    private ChannelStatus Describe(ChannelPlan plan, bool online)
    {
        var presence = _feeds[plan.Number].Presence;
        return new ChannelStatus(
            plan,
            IsUp: online && presence is { IsAssigned: true, Outage: null },
            [.. presence.Visits.Select(visit => visit.Tag)],
            presence.InputsOn,
            presence.Outage,
            _diagnostics.GetValueOrDefault(plan.Number),
            _strays.GetValueOrDefault(plan.Number));
    }

    private void FollowClock()
    {
        while (_eras.MoveNext())
        {
            NoteEra();
        }
    }

    private void NoteEra()
    {
        var era = _eras.Current;
        AddToAll(new Stepped(era.At, era.By, era));
    }

    private void AddToAll(Observation observation)
    {
        foreach (var feed in _feeds.Values)
        {
            feed.Add(observation);
        }
    }
}
