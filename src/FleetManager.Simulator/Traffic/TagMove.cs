using FleetManager.Domain;
using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>A tag arrives at a head, or leaves it.</summary>
/// <param name="At">The time since the line started, at speed 1.</param>
public sealed record TagMove(TimeSpan At, TagId Tag, string Station, ChannelId Channel, bool Arrives)
{
    /// <summary>If this is set, the tag stays where it is, and the station's PLC does this with its part.</summary>
    public StationWork? Work { get; init; }

    /// <summary>Whether it is a box at a station that packs, and no part.</summary>
    public bool IsContainer { get; init; }

    /// <summary>Which of its reworks the part is in, until it has left the failed step again. 0 for none.</summary>
    public int ReworkNumber { get; init; }
}

public abstract record StationWork
{
    /// <summary>A new part is put on the carrier.</summary>
    /// <param name="Number">Counts the line's parts, from 0.</param>
    public sealed record Load(long Number, string? Variant) : StationWork;

    /// <param name="IsScrap">It has failed, and may not be reworked.</param>
    public sealed record Test(bool Passed, double Measured, bool IsScrap) : StationWork;
}
