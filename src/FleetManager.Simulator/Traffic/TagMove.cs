using FleetManager.Domain;
using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>A tag arrives at a head, or leaves it.</summary>
/// <param name="At">The time since the line started, at speed 1.</param>
public sealed record TagMove(TimeSpan At, TagId Tag, string Station, ChannelId Channel, bool Arrives);
