using FleetManager.Domain.Commands;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using static FleetManager.Domain.Tracking.Observation;

namespace FleetManager.Domain.Tracking;

/// <summary>The presence rules at work on one run of observations. Every visit and gap begins and ends here.</summary>
internal sealed class PresenceJudge(PresenceRules rules, Presence presence, ValueList<Hold> holds, EventSlot next)
{
    /// <summary>A reader that is out of reach for less than this does not change the cause of an open gap.</summary>
    private static readonly TimeSpan ReconnectGrace = TimeSpan.FromSeconds(5);

    private readonly List<FleetEvent> _events = [];
    private Presence _presence = presence;
    private ValueList<Hold> _holds = holds;

    public Decision Decision => new([.. _events], _presence, _holds);

    public void Observe(Observation observation)
    {
        if (observation is Stepped step)
        {
            Step(step.At, step.By, step.Era);
            return;
        }

        EndHolds(dueBy: observation.At);
        switch (observation)
        {
            case Sampled sample when _presence.Outage is { } outage:
                Reconcile(sample, outage);
                break;
            case Sampled sample:
                Compare(sample);
                break;
            case Blind blind:
                LoseSight(blind);
                break;
            case Diagnosed diagnosed:
                Record(new DiagnosticRaised(diagnosed.At, diagnosed.Diagnostic));
                break;
            case InputSampled input when input.On != _presence.InputsOn.Contains(input.Input):
                Record(new InputChanged(input.At, input.Input, input.On));
                break;
            case DataRead read:
                RecordData(read);
                break;
            case Commanded { Event: CommandEnded ended } when !_presence.Commands.Contains((ended.Id, ended.Name)):
                // A restart has ended it already.
                break;
            case Commanded { Event: TagDataRead read }:
                Record(read with { Arrival = VisitOf(read.Tag)?.Arrival });
                break;
            case Commanded commanded:
                Record(commanded.Event);
                break;
            case Resumed resumed when _presence.IsAssigned:
                TakeOver(resumed.At, resumed.Watermarks, resumed.Era);
                break;
            case Resumed resumed:
                Record(new ChannelAdded(resumed.At));
                Join(resumed.At, resumed.Era);
                break;
            case Retired retired when _presence.IsAssigned:
                TakeOver(retired.At, retired.Watermarks, retired.Era);
                InferDepartures(_presence.Outage!, remaining: [], before: retired.At);
                Record(new ChannelRemoved(retired.At));
                break;
        }
    }

    private static TagDeparted Departure(OpenVisit visit, Instant at, TimeSpan dwell) =>
        new(at, visit.Tag, visit.Arrival, dwell, visit.Unobserved) { Dropouts = visit.Dropouts };

    private void Compare(Sampled sample)
    {
        foreach (var visit in _presence.Visits)
        {
            if (!sample.Tags.Contains(visit.Tag) && !IsHeld(visit.Tag))
            {
                var departure = Departure(visit, sample.At, sample.At - visit.Began);
                _holds = _holds.Add(new Hold(departure, sample.At + rules.Hold));
            }
        }

        SettleHolds(sample);
        RecordArrivals(sample, after: null);
    }

    private void Reconcile(Sampled sample, Outage outage)
    {
        SettleHolds(sample);
        InferDepartures(outage, sample.Tags, sample.At);
        LeaveOldClock(sample.At);
        Record(new ChannelUp(sample.At, rules.Run, sample.At - outage.Began));
        RecordArrivals(sample, after: outage.Since);
    }

    /// <summary>A held tag that is back goes on with its visit. One that was displaced will not be back.</summary>
    private void SettleHolds(Sampled sample)
    {
        for (var i = _holds.Count - 1; i >= 0; i--)
        {
            if (sample.Tags.Contains(_holds[i].Departure.Tag))
            {
                _presence = _presence.AfterDropoutOf(_holds[i].Departure.Tag);
                _holds = _holds.RemoveAt(i);
            }
        }

        EndHolds(dueBy: rules.SeesOneTag && sample.Tags.Count > 0 ? null : sample.At);
    }

    /// <param name="dueBy">Null ends them all.</param>
    private void EndHolds(Instant? dueBy)
    {
        // Every hold is equally long, so the oldest is due first.
        while (_holds.Count > 0 && (dueBy is null || _holds[0].Due <= dueBy))
        {
            var (departure, due) = _holds[0];
            var before = _presence.LastEventAt;
            Record(departure);
            LeaveOldClock(Instant.Max(before, due - rules.Hold));
            _holds = _holds.RemoveAt(0);
        }
    }

    private void RecordArrivals(Sampled sample, Instant? after)
    {
        for (var i = 0; i < sample.Tags.Count; i++)
        {
            if (_presence.IndexOf(sample.Tags[i]) < 0)
            {
                var (rssi, isIso) = i < sample.Details.Count ? sample.Details[i] : default;
                Record(new TagArrived(sample.At, sample.Tags[i], after, rssi) { IsIso = isIso });
            }
        }
    }

    /// <summary>
    /// A tag that flickers is read each time it returns. Its visit records one failure and one success at most.
    /// </summary>
    private void RecordData(DataRead read)
    {
        var visit = VisitOf(read.Tag);
        if (!(visit?.Data >= OpenVisit.DataStateOf(read.Data)))
        {
            Record(
                new TagDataRead(read.At, read.Tag, visit?.Arrival, read.Data, read.Failure) { Offset = read.Offset });
        }
    }

    private OpenVisit? VisitOf(TagId tag) => _presence.IndexOf(tag) is >= 0 and var at ? _presence.Visits[at] : null;

    private void InferDepartures(Outage outage, ValueList<TagId> remaining, Instant before)
    {
        foreach (var visit in _presence.Visits)
        {
            if (!remaining.Contains(visit.Tag) && !IsHeld(visit.Tag))
            {
                Record(Departure(visit, outage.Since, outage.Began - visit.Began) with { Before = before });
            }
        }
    }

    private void LoseSight(Blind blind)
    {
        if (blind.Reason is GapReason.Stopped or GapReason.Disabled)
        {
            // Nobody will be here when they run out, and the tags were seen to go.
            EndHolds(dueBy: null);
        }

        if (_presence.Outage?.Reason is not { } open || TakesOver(blind, open))
        {
            var since = _presence.Outage is { Reason: null } unsampled ? unsampled.Since : blind.Since;
            Record(new ChannelDown(Instant.Max(since, _presence.LastEventAt), blind.Reason, blind.Detail));
        }
    }

    /// <summary>
    /// One outage is one gap, through retries and restarts. Only a new and lasting cause begins another.
    /// </summary>
    private static bool TakesOver(Blind blind, GapReason open) => blind.Reason switch
    {
        GapReason.Stopped => false,
        GapReason.Unreachable => open != blind.Reason && blind.At - blind.Since >= ReconnectGrace,
        _ => open != blind.Reason,
    };

    /// <summary>Nobody has watched the channel since the last moment that its previous run can vouch for.</summary>
    private void TakeOver(Instant now, ValueList<Watermark> watermarks, ClockEra? era)
    {
        var vouchedFor = watermarks.FirstOrDefault(watermark => watermark.Run == _presence.Run).At;
        if (vouchedFor > now + EventClock.LongestSlew && _presence.LastEventAt <= now)
        {
            // That run may have ended between a step back and its first watermark after it.
            vouchedFor = _presence.LastEventAt;
        }

        LoseSight(new Blind(now, vouchedFor, GapReason.Stopped, "the program was not running"));
        if (now < _presence.LastEventAt)
        {
            Step(now, by: now - _presence.LastEventAt, era: null);
        }

        Join(now, era);
        foreach (var (id, name) in _presence.Commands)
        {
            var unknown = Outcome.Failed(FailureCode.OutcomeUnknown, "The program stopped while the command ran.");
            Record(new CommandEnded(now, id, name, unknown));
        }
    }

    private void Join(Instant now, ClockEra? era)
    {
        if (era is not null)
        {
            Record(new ClockStepped(now, TimeSpan.Zero, era));
        }
    }

    private void Step(Instant at, TimeSpan by, ClockEra? era)
    {
        _holds = [.. _holds.Select(hold => hold with { Due = hold.Due + by })];
        Record(new ClockStepped(at, by, era));
    }

    /// <summary>
    /// A departure may bear the stamp of a clock that has since been set back. It must not date the gaps after it, not
    /// even that of a crash, so this follows it in the same record.
    /// </summary>
    private void LeaveOldClock(Instant now)
    {
        if (_presence.LastEventAt > now + EventClock.SmallestStep)
        {
            Record(new ClockStepped(now, TimeSpan.Zero));
        }
    }

    private bool IsHeld(TagId tag) => _holds.FindIndex(tag, static (hold, own) => hold.Departure.Tag == own) >= 0;

    private void Record(FleetEvent happened)
    {
        _presence = _presence.Apply(happened, next + _events.Count);
        _events.Add(happened);
    }
}
