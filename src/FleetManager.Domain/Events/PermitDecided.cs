using FleetManager.Domain.Permits;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Events;

/// <summary>A station has been told whether it may work the part in front of it.</summary>
/// <param name="Reasons">None if it may.</param>
public sealed record PermitDecided(Instant At, string Station, ValueList<PermitReason> Reasons, string By)
    : StatedEvent(At, By)
{
    public bool IsAllowed => Reasons is [];

    /// <summary>With its visit there. Null unless just one part was there.</summary>
    public PartMention? Part { get; init; }

    public string? Variant { get; init; }

    /// <summary>Those that pass their step, or do not, by this decision. One that has been worked is not.</summary>
    public ValueList<(TagId Tag, long Visit)> Visits { get; init; }

    /// <summary>Set if a PLC has asked on Modbus: the first register of its block.</summary>
    public int? Register { get; init; }

    /// <summary>The sequence number of that PLC's request.</summary>
    public int? Sequence { get; init; }

    public override ValueList<PartMention> Mentions => Part is null ? [] : [Part];
}
