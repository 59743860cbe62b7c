using FleetManager.Domain.Time;
using FleetManager.Storage.Sealing;

namespace FleetManager.Maintenance;

/// <summary>The journal from its start to the end of a block, and the digest that stands for all of that.</summary>
/// <param name="Digest">The SHA-256 of that block, in hex.</param>
/// <param name="LastPosition">The highest position that it covers.</param>
/// <param name="Until">When its last record was written.</param>
public sealed record SealedPart(string Digest, long LastPosition, Instant Until)
{
    public static SealedPart? UpTo(Block? block) =>
        block is null ? null : new(block.Digest, block.LastPosition, block.Until);
}
