namespace FleetManager.Protocols;

/// <summary>
/// One connection's conversation with one reader, as a state machine without I/O. It takes bytes and the time, and
/// answers through an <see cref="IProtocolOutput"/>. Every connection gets a new one.
/// </summary>
/// <remarks>
/// Times are spans on a steady clock with an arbitrary start. A protocol keeps no watchdog of its own: its connection
/// ends when a device has reported nothing for <see cref="Heartbeat"/> plus two seconds.
/// </remarks>
public interface IProtocol
{
    /// <summary>When <see cref="Wake"/> is next due. A new protocol is due at once.</summary>
    TimeSpan Deadline { get; }

    /// <summary>The longest that a healthy device is left unasked.</summary>
    TimeSpan Heartbeat { get; }

    /// <summary>Acts on the time: starts the conversation, polls, or gives up on a reply.</summary>
    void Wake(TimeSpan now);

    /// <summary>Takes whatever has arrived: part of a frame, several frames, an echo or noise.</summary>
    void Receive(ReadOnlySpan<byte> bytes, TimeSpan now);
}

/// <summary>
/// A protocol whose readers may share one half-duplex line. While it does not hold the line it sends only from
/// <see cref="IProtocol.Wake"/>, which is then called once the deadline has passed and the line is free.
/// </summary>
public interface IBusProtocol : IProtocol
{
    /// <summary>True while a reply is awaited, so that no other reader may be asked.</summary>
    bool HoldsLine { get; }

    /// <summary>Requests in a row that went unanswered. The line serves readers that answer first.</summary>
    int Misses { get; }
}
