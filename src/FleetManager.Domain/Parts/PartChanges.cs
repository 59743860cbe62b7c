using FleetManager.Domain.Events;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>A period of a tag's labels, and the visits that it now applies to.</summary>
/// <param name="Until">The start of the tag's next label, or its own if the label is as it was.</param>
/// <param name="SetAt">
/// A visit from before the clock was set back may be stamped later than this, and still be older. It keeps its label.
/// </param>
public sealed record LabelChange(PartState Carrier, LabelPeriod Period, Instant Until, Instant SetAt);

/// <summary>What was said of a tag under a wrong label, between two times, is now said of the right one.</summary>
public sealed record LabelMove(PartState Carrier, Instant Since, Instant Until);

/// <summary>What setting a label has done.</summary>
/// <param name="Replaced">The label that visits had before, with the first of those. Null if none had another.</param>
public sealed record LabelEffect(Instant From, (string Label, long Visit)? Replaced);

/// <summary>A change of label that the rules have made, and that the journal has yet to make known.</summary>
public sealed record LabelNotice(NoticeId Id, PartState Carrier, LabelPeriod Period);

/// <summary>What the rules have changed since the history was last written, each kind in order.</summary>
/// <param name="lastDeviationId">The highest that the history has.</param>
public sealed class PartChanges(long lastDeviationId)
{
    private long _lastId = lastDeviationId;

    /// <summary>Some may have been revised already.</summary>
    public List<RaisedDeviation> Raised { get; } = [];

    /// <summary>Of those that had been written.</summary>
    public List<RaisedDeviation> Revised { get; } = [];

    public List<LabelChange> Labels { get; } = [];

    public List<LabelNotice> Notices { get; } = [];

    /// <summary>The events from which on a tag's part is called something else.</summary>
    public List<(PartState Carrier, long Position, string? Label, string? Variant)> Published { get; } = [];

    /// <summary>The tags whose <see cref="PartState.Memory"/> has changed, or that have been spoken of.</summary>
    public HashSet<PartState> Carriers { get; } = [];

    /// <summary>Of those that had been written: the ones that have become stray or not, or another part's.</summary>
    public HashSet<PartVisit> Visits { get; } = [];

    /// <summary>The parts whose pending alerts may have changed, each with those that had been written.</summary>
    public List<(PartState Part, ValueList<PendingAlert> Written)> PendingBefore { get; } = [];

    public List<(long Alert, Instant At)> EndedAlerts { get; } = [];

    public List<PartSummary> Parts { get; } = [];

    /// <summary>The ids of those that have proved to be no parts of their own.</summary>
    public List<long> DroppedParts { get; } = [];

    /// <summary>The labels that may have got their first visit, or lost their last.</summary>
    public List<LabelledPart> LabelledParts { get; } = [];

    internal List<PartState> Unsummed { get; } = [];

    internal HashSet<(PartState Carrier, string Label, bool IsJoined)> UnsummedLabels { get; } = [];

    /// <summary>All has been written.</summary>
    public void Clear()
    {
        Raised.Clear();
        Revised.Clear();
        Labels.Clear();
        Notices.Clear();
        Published.Clear();
        Carriers.Clear();
        Visits.Clear();
        PendingBefore.ForEach(static each => each.Part.HasUnwrittenAlerts = false);
        PendingBefore.Clear();
        EndedAlerts.Clear();
        Parts.Clear();
        DroppedParts.Clear();
        LabelledParts.Clear();
    }

    /// <summary>Makes these a visit's deviations on a route, and puts the difference down to an event.</summary>
    internal void Replace(PartVisit visit, string route, ValueList<RouteDeviation> due, long position)
    {
        var before = visit.Deviations;
        foreach (var raised in before)
        {
            if (raised.Route == route && !due.Contains(raised.Deviation))
            {
                Revise(visit, raised, position);
            }
        }

        foreach (var deviation in due)
        {
            if (!Holds(before, route, deviation))
            {
                Raised.Add(new RaisedDeviation(++_lastId, visit.Carrier.Id, route, deviation, position));
                visit.Deviations = visit.Deviations.Add(Raised[^1]);
            }
        }

        static bool Holds(ValueList<RaisedDeviation> all, string route, RouteDeviation deviation)
        {
            foreach (var raised in all)
            {
                if (raised.Route == route && raised.Deviation == deviation)
                {
                    return true;
                }
            }

            return false;
        }
    }

    internal void Note(PartVisit visit)
    {
        if (visit.IsStored)
        {
            Visits.Add(visit);
        }
    }

    /// <summary>The parts of these visits must be summed up before the history is written.</summary>
    internal void NoteUnsummed(PartState carrier, PathKey from, PathKey through)
    {
        if (carrier.Unsummed is { } known)
        {
            carrier.Unsummed =
                (known.From < from ? known.From : from, known.Through > through ? known.Through : through);
            return;
        }

        carrier.Unsummed = (from, through);
        Unsummed.Add(carrier);
    }

    internal void NoteUnsummed(PartState carrier, LabelPeriod? period)
    {
        if (period?.Label is { } label)
        {
            UnsummedLabels.Add((carrier, label, period.IsJoined));
        }
    }

    internal void SetPending(PartState part, ValueList<PendingAlert> pending)
    {
        if (!part.HasUnwrittenAlerts)
        {
            part.HasUnwrittenAlerts = true;
            PendingBefore.Add((part, part.PendingAlerts));
        }

        part.PendingAlerts = pending;
    }

    internal void End(PartState part, OpenAlert alert, Instant at)
    {
        part.OpenAlerts = part.OpenAlerts.Without(other => other == alert);
        EndedAlerts.Add((alert.Id, at));
    }

    private void Revise(PartVisit visit, RaisedDeviation outdated, long position)
    {
        outdated.RevisedBy = position;
        visit.Deviations = visit.Deviations.RemoveAt(visit.Deviations.IndexOf(outdated));
        if (Raised is not [var first, ..] || outdated.Id < first.Id)
        {
            Revised.Add(outdated);
        }
    }
}
