using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;

namespace FleetManager.Storage.Records;

/// <summary>
/// One row of the journal: all that a channel, or the line, gathered while its previous write was in flight.
/// </summary>
/// <param name="Assignment">Null in the line's own records.</param>
/// <param name="Batch">When the batch was sent to its writer. A batch that is sent again has the same time.</param>
/// <param name="Holds">The holds running after this batch, for the case that its acknowledgement is lost.</param>
/// <param name="Dropouts">Those of the visits that are open after this batch.</param>
public sealed record JournalRecord(
    StationAssignment? Assignment,
    Instant Batch,
    ValueList<FleetEvent> Events,
    ValueList<Hold> Holds = default,
    ValueList<DropoutCount> Dropouts = default)
{
    /// <summary>The events of one write, divided among as few records as will hold them.</summary>
    public JournalRecord[] Divide()
    {
        var most = Events is [.., ImportPagePublished] ? 1 : EventSlot.PerRecord;
        return Events.Count <= most ? [this] : [.. Events.Chunk(most).Select(some => this with { Events = [.. some] })];
    }
}

/// <summary>What a channel's records add up to, and so its snapshot.</summary>
public sealed record ChannelState(Presence Presence, Instant LastBatch, ValueList<Hold> Holds)
{
    public static ChannelState Initial { get; } = new(Presence.Vacant, default, []);

    public ChannelState Apply(JournalRecord record, long sequenceNumber)
    {
        var presence = Presence;
        for (var i = 0; i < record.Events.Count; i++)
        {
            presence = presence.Apply(record.Events[i], EventSlot.FirstOf(sequenceNumber) + i);
        }

        return new ChannelState(presence.With(record.Dropouts), record.Batch, record.Holds);
    }
}
