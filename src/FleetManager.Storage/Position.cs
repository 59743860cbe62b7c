using FleetManager.Domain.Events;

namespace FleetManager.Storage;

/// <summary>
/// An event's public number: its record's ordering in the journal × 4096, plus its index in that record.
/// </summary>
public static class Position
{
    public static long Of(long ordering, int index) => (ordering * EventSlot.PerRecord) + index;

    public static long OrderingOf(long position) => position / EventSlot.PerRecord;

    /// <summary>The highest position that a record could hold.</summary>
    public static long LastOf(long ordering) => Of(ordering, EventSlot.PerRecord - 1);
}
