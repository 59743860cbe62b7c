using FleetManager.Domain.Events;
using FleetManager.Storage.Sealing;

namespace FleetManager.Maintenance.Verifying;

/// <summary>Follows the sealed blocks from the first on. Each method returns what is wrong, or null.</summary>
internal sealed class ChainCheck
{
    private readonly Dictionary<string, Block> _blocks = [];

    public Block? Last { get; private set; }

    /// <summary>Whether every block so far is sound, and follows on from the one before.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>Those that the chain leads to without a fault, by their digests.</summary>
    public IReadOnlyDictionary<string, Block> Proven => _blocks;

    /// <param name="damage">What is wrong with the block in itself.</param>
    public string? Add(Block block, string? damage)
    {
        var before = Last is null ? "the journal's start" : $"{Last}";
        var problem = damage is not null ? $"Damage has been done to {block}. {damage}"
            : block.FirstOrdering != (Last?.LastOrdering ?? 0) + 1 ? $"A block is missing between {before} and {block}."
            : block.Previous != (Last?.Digest ?? Block.NoDigest) ? $"The digests break between {before} and {block}."
            : null;
        Last = block;
        if (IsWhole &= problem is null)
        {
            _blocks[block.Digest] = block;
        }

        return problem;
    }

    /// <summary>Such an event always comes after its block.</summary>
    public string? Compare(JournalSealed sealing) =>
        !IsWhole || _blocks.GetValueOrDefault(sealing.Digest)?.ToEvent(sealing.At) == sealing
            ? null
            : $"No block has the digest {sealing.Digest}, which was published at {sealing.At} for the records until "
                + $"{sealing.Until}. A block has been changed or removed since.";
}
