namespace FleetManager.Domain.Events;

/// <summary>
/// An event's place among those of its own channel: its record's sequence number, and its index in that record.
/// A channel never learns the public position of what it writes, so this is how a departure names its arrival.
/// </summary>
public readonly record struct EventSlot(long Value)
{
    public const int PerRecord = 4096;

    public long SequenceNumber => Value / PerRecord;

    public int Index => (int)(Value % PerRecord);

    public static EventSlot FirstOf(long sequenceNumber) => new(sequenceNumber * PerRecord);

    /// <summary>The slot that many events later, running on into the next record when this one is full.</summary>
    public static EventSlot operator +(EventSlot slot, int events) => new(slot.Value + events);
}
