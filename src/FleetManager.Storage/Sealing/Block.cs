using System.Security.Cryptography;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Storage.Records;

namespace FleetManager.Storage.Sealing;

/// <summary>A row of the table <c>journal_block</c>, without its content.</summary>
/// <param name="FirstOrdering">The one after the last of the block before, whether a record has it or not.</param>
/// <param name="From">When its first record was written.</param>
/// <param name="Until">When its last record was written.</param>
/// <param name="Previous">The digest of the block before.</param>
/// <param name="Digest">In lower-case hex.</param>
public sealed record Block(
    long FirstOrdering, long LastOrdering, long Records, Instant From, Instant Until, string Previous, string Digest)
{
    /// <summary>What stands for the digest before the first block.</summary>
    public static string NoDigest { get; } = new('0', 2 * SHA256.HashSizeInBytes);

    /// <summary>The journal's last ordering when it was sealed. No digest covers it.</summary>
    internal long JournalEnd { get; init; }

    public long LastPosition => Position.LastOf(LastOrdering);

    public JournalSealed ToEvent(Instant at) => new(at, Digest, LastPosition, Until);

    /// <summary>Its damage may lie in its times too, so those are not taken to be possible ones.</summary>
    public override string ToString() =>
        $"the sealed block from {Show(From)} to {Show(Until)} (positions {Position.Of(FirstOrdering, 0)} to "
        + $"{LastPosition})";

    internal static Block Of(BlockContent content, byte[] packed, string previous) =>
        Of(content, previous, DigestOf(previous, packed));

    /// <exception cref="InvalidDataException">The content is not this block's.</exception>
    internal BlockContent Unpack(byte[] packed)
    {
        if (DigestOf(Previous, packed) != Digest)
        {
            throw new InvalidDataException("It does not have its digest.");
        }

        var content = BlockCodec.Unpack(packed);
        return Of(content, Previous, Digest) == this with { JournalEnd = 0 }
            ? content
            : throw new InvalidDataException("Its row does not describe its content.");
    }

    private static Block Of(BlockContent content, string previous, string digest)
    {
        var (first, last) = (content.Records[0], content.Records[^1]);
        return new(
            content.After + 1, last.Ordering, content.Records.Count, TimeOf(first), TimeOf(last), previous, digest);
    }

    private static Instant TimeOf(RawRecord record) => JournalCodec.DecodeRecord(record.Message.Span).Batch;

    private static string DigestOf(string previous, byte[] packed) =>
        Convert.ToHexStringLower(SHA256.HashData([.. Convert.FromHexString(previous), .. packed]));

    private static string Show(Instant at) =>
        at >= Instant.From(DateTimeOffset.MinValue) && at <= Instant.From(DateTimeOffset.MaxValue) ? $"{at}" : "?";
}
