using FleetManager.Domain.Commands;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;

namespace FleetManager.Domain.Events;

/// <summary>Something that happened. The journal record around it says at which channel, if any.</summary>
public abstract record FleetEvent(Instant At);

/// <param name="After">Set if the arrival was not seen: it happened between then and <paramref name="At"/>.</param>
/// <param name="Rssi">Its signal on arrival, in the device's own unit, if the device tells.</param>
public sealed record TagArrived(Instant At, TagId Tag, Instant? After = null, int? Rssi = null) : FleetEvent(At)
{
    /// <inheritdoc cref="TagDetails.IsIso"/>
    public bool IsIso { get; init; }
}

/// <param name="Dwell">From arrival to <paramref name="At"/>, with any clock step left out.</param>
/// <param name="Unobserved">How much of the dwell lay in gaps.</param>
/// <param name="Before">Set if the departure was not seen: it happened between <paramref name="At"/> and then.</param>
public sealed record TagDeparted(
    Instant At, TagId Tag, EventSlot Arrival, TimeSpan Dwell, TimeSpan Unobserved = default, Instant? Before = null)
    : FleetEvent(At)
{
    /// <inheritdoc cref="OpenVisit.Dropouts"/>
    public int Dropouts { get; init; }
}

/// <summary>How a tag's bytes came to be known. The numbers are stored.</summary>
public enum DataSource
{
    Arrival = 0,
    Read = 1,

    /// <summary>They were written, and read back.</summary>
    Write = 2,
}

/// <summary>What came of reading a tag: its bytes in hex or, for a read on arrival, a failure.</summary>
/// <param name="Arrival">Null if the tag had left by then.</param>
public sealed record TagDataRead(Instant At, TagId Tag, EventSlot? Arrival, string? Data, Failure? Failure)
    : FleetEvent(At)
{
    /// <summary>Where the bytes begin in the tag's memory. Release 1.0 did not note it, and had no fields.</summary>
    public int Offset { get; init; }

    public DataSource Source { get; init; }
}

public sealed record InputChanged(Instant At, int Input, bool On) : FleetEvent(At);

/// <summary>A command that may change something is about to be sent.</summary>
/// <param name="Arguments">The text of a JSON object, with passwords left out.</param>
/// <param name="By">Who asked.</param>
public sealed record CommandStarted(
    Instant At, Guid Id, string Name, string Arguments, string By, string? IdempotencyKey) : FleetEvent(At);

public sealed record CommandEnded(Instant At, Guid Id, string Name, Outcome Outcome) : FleetEvent(At);

/// <summary>A channel takes up its assignment. It cannot see until its first sample.</summary>
public sealed record ChannelAdded(Instant At) : FleetEvent(At);

/// <summary>A channel leaves its assignment, for good or for another station.</summary>
public sealed record ChannelRemoved(Instant At) : FleetEvent(At);

/// <summary>A gap begins. If one is open already, its cause has changed, and it ends here.</summary>
public sealed record ChannelDown(Instant At, GapReason Reason, string Detail) : FleetEvent(At);

/// <param name="Run">The run that watches the channel from now on.</param>
/// <param name="Unobserved">How long the channel could not see, with any clock step left out.</param>
public sealed record ChannelUp(Instant At, RunId Run, TimeSpan Unobserved) : FleetEvent(At);

public sealed record DiagnosticRaised(Instant At, Diagnostic Diagnostic) : FleetEvent(At);

public sealed record LineConfigured(Instant At, Line Line) : FleetEvent(At);

/// <summary>The journal has been put back from a backup. What was published after that was made is gone.</summary>
/// <param name="LastPosition">The highest position that the backup could hold.</param>
public sealed record HistoryRestored(Instant At, Instant BackupAt, long LastPosition) : FleetEvent(At);

/// <summary>Old records of the journal have been packed into blocks, each of which vouches for those before.</summary>
/// <param name="Digest">The SHA-256 of the latest block, as 64 lower-case hex digits.</param>
/// <param name="LastPosition">The highest position that the blocks hold.</param>
/// <param name="Until">The time of the newest sealed record.</param>
public sealed record JournalSealed(Instant At, string Digest, long LastPosition, Instant Until) : FleetEvent(At);

/// <summary>
/// The event clock has followed a step of the host's. The line records it for the public. Each channel notes it
/// for itself, to leave it out of the lengths of visits and gaps, and to say which era stamps its later events. For
/// that it also notes a step by nothing: at each start, and when the host's clock is set but not followed.
/// </summary>
/// <param name="Era">Null in what release 1.0 wrote, and for a step from one run's clock to the next one's.</param>
public sealed record ClockStepped(Instant At, TimeSpan By, ClockEra? Era = null) : FleetEvent(At);
