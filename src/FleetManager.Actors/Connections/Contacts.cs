using FleetManager.Domain.Time;

namespace FleetManager.Actors.Connections;

/// <summary>
/// When each of a reader's channels was last known to see, as <see cref="Stamp.Steady"/>. A gap that has not been
/// noticed yet will begin there. The connection writes it and the reader reads it, which saves a message a frame.
/// </summary>
internal sealed class Contacts(ReaderPlan plan)
{
    private readonly long[] _byNumber = new long[plan.Channels.Max(channel => (int?)channel.Number) + 1 ?? 0];

    /// <returns>Null before its first sample, and for a device that is never asked.</returns>
    public Instant? Of(int channel) => Volatile.Read(ref _byNumber[channel]) is > 0 and var at ? new Instant(at) : null;

    public void Note(int channel, Instant steady) => Volatile.Write(ref _byNumber[channel], steady.Microseconds);
}
