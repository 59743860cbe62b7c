using Akka.Actor;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using static FleetManager.Domain.Tracking.Observation;

namespace FleetManager.Actors.Channels;

/// <summary>
/// One channel's observations on their way to the journal. They stay here, in the channel's owner, until they are
/// durable. One batch is in flight at a time and the rest gathers behind it, so batches grow just as load demands.
/// </summary>
/// <param name="order">That of its reader's channels. Null if there is just this one.</param>
internal sealed class ChannelFeed(EventClock clock, Backlog backlog, CommitOrder? order = null) : IDisposable
{
    /// <summary>An observation seldom gives more than two events, so this many fit one record.</summary>
    private const int LargestBatch = EventSlot.PerRecord / 2;

    /// <summary>Room that is always a channel's own, so that a flood elsewhere cannot blind a quiet channel.</summary>
    private const int Reserve = 16;

    private const string OverflowDetail = "the journal fell behind, and memory for waiting observations ran out";

    private readonly Queue<Observation> _waiting = new();
    private readonly Dictionary<int, Observation> _latestReports = [];
    private readonly Queue<(long Count, Action Then)> _whenDurable = new();
    private long _added;
    private long _addedUpToStep;
    private IActorRef _writer = ActorRefs.Nobody;
    private Observe? _inFlight;
    private bool _isSubmitted;
    private Instant? _keptBackSince;
    private bool _overflowing;

    /// <summary>As far as the journal has it.</summary>
    public Presence Presence { get; private set; } = Presence.Vacant;

    public ValueList<Hold> Holds { get; private set; }

    public bool IsDrained => _inFlight is null && _waiting.Count == 0;

    /// <summary>Whether the channel has said, in this run, what it sees or that it cannot.</summary>
    public bool HasReported => _latestReports.Count > 0;

    /// <summary>When the batch that the journal has yet to acknowledge was sent.</summary>
    public Instant? InFlightSince => _inFlight?.Batch;

    /// <summary>The time of the first observation that may not be in the journal's queue yet.</summary>
    public Instant? UnsubmittedSince => (_inFlight is null || _isSubmitted ? FirstWaiting : Oldest)?.At;

    /// <summary>As the channel has last reported them. Null if it cannot see.</summary>
    public ValueList<TagId>? Field => _overflowing ? null : (_latestReports.GetValueOrDefault(0) as Sampled)?.Tags;

    private Observation? FirstWaiting => _waiting.TryPeek(out var first) ? first : null;

    private Observation? Oldest => _inFlight?.Observations[0] ?? FirstWaiting;

    public void Add(Observation observation)
    {
        if (observation is Sampled or Blind or InputSampled)
        {
            _latestReports[(observation as InputSampled)?.Input ?? 0] = observation;
        }

        if (!_overflowing && backlog.IsFull && _waiting.Count >= Reserve)
        {
            _overflowing = true;
            Enqueue(new Blind(observation.At, observation.At, GapReason.Overflow, OverflowDetail));
        }

        // Steps and commands are rare, and no later report could make up for one.
        if (!_overflowing || observation is Stepped or Commanded)
        {
            Enqueue(observation);
        }

        if (observation is Stepped)
        {
            _addedUpToStep = _added;
        }
    }

    public void Add(Commanded commanded, Action whenDurable)
    {
        Add(commanded);
        WhenDurable(whenDurable);
    }

    /// <summary>Calls back once the journal has all that has been added so far.</summary>
    public void WhenDurable(Action then)
    {
        if (IsDrained)
        {
            then();
        }
        else
        {
            _whenDurable.Enqueue((_added, then));
        }
    }

    /// <summary>Sends what has gathered, unless a batch is in flight, or another channel must go first.</summary>
    public void Flush()
    {
        if (_inFlight is not null || _waiting.Count == 0 || CountDue() is not (> 0 and var count))
        {
            return;
        }

        var batch = new Observation[count];
        for (var i = 0; i < batch.Length; i++)
        {
            batch[i] = _waiting.Dequeue();
        }

        _inFlight = new Observe(clock.Read().At, [.. batch], Holds, Presence.Dropouts)
        {
            WantsReceipt = order?.HasFollowers(this) is true,
        };
        (_isSubmitted, _keptBackSince) = (false, null);
        _writer.Tell(_inFlight);
    }

    public void OnSubmitted(Submitted receipt) => _isSubmitted |= receipt.Batch == _inFlight?.Batch;

    public void OnReady(IActorRef writer)
    {
        _writer = writer;
        if (_inFlight is not null)
        {
            writer.Tell(_inFlight);
        }
    }

    /// <param name="now">Dates the end of an overflow.</param>
    public void OnObserved(Observed observed, Instant now)
    {
        if (observed.Batch != _inFlight?.Batch)
        {
            return;
        }

        backlog.Add(-_inFlight.Observations.Count);
        _inFlight = null;
        Presence = observed.Presence;
        Holds = observed.Holds;
        while (_whenDurable.TryPeek(out var next) && next.Count <= _added - _waiting.Count)
        {
            _whenDurable.Dequeue().Then();
        }

        if (_overflowing && (backlog.HasRoom || _waiting.Count == 0))
        {
            EndOverflow(now);
        }

        if (_waiting.Count == 0 && _waiting.Capacity > LargestBatch)
        {
            _waiting.TrimExcess();
        }

        if (IsDrained)
        {
            order?.OnDrained(this);
        }

        Flush();
    }

    /// <summary>
    /// The time before which all that was observed is durable. Null until the channel has recorded that it was taken
    /// over, since the watermark must stay where the previous owner left it until then. So it must until a step of the
    /// clock is recorded, or a crash would leave no gap for the span that it jumps over.
    /// </summary>
    public Instant? DurableUntil(Instant now)
    {
        var oldest = Oldest;
        var until = Instant.Min(now, oldest?.At ?? now);
        var durable = _added - _waiting.Count - (_inFlight?.Observations.Count ?? 0);
        return oldest is Resumed || durable < _addedUpToStep ? null
            : Holds is [var hold, ..] ? Instant.Min(until, hold.Departure.At)
            : until;
    }

    public void Dispose() => backlog.Add(-_waiting.Count - (_inFlight?.Observations.Count ?? 0));

    private void Enqueue(Observation observation)
    {
        _waiting.Enqueue(observation);
        _added++;
        backlog.Add(1);
        if (observation is Sampled sample)
        {
            order?.OnSample(this, sample.Tags);
        }
    }

    /// <summary>How many of the waiting observations may go now.</summary>
    private int CountDue()
    {
        var most = Math.Min(_waiting.Count, LargestBatch);
        if (order?.HorizonOf(this) is not { } horizon)
        {
            return most;
        }

        var now = clock.Read().Steady;
        return now - (_keptBackSince ??= now) >= CommitOrder.Patience
            ? most
            : _waiting.Take(most).TakeWhile(observation => observation.At <= horizon).Count();
    }

    /// <summary>Readers report only changes, so the last reports of the field and of each input still hold.</summary>
    private void EndOverflow(Instant now)
    {
        _overflowing = false;
        foreach (var latest in _latestReports.Values)
        {
            Enqueue(latest with { At = now });
        }
    }
}
