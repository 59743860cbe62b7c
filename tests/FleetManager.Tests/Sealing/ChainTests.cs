using FleetManager.Domain.Events;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sealing;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Sealing;

public sealed class ChainTests
{
    [Fact]
    public void A_block_that_is_forged_with_a_digest_to_match_is_given_away_by_the_next()
    {
        var first = BlockOf(1, Block.NoDigest, "old-mes");
        var second = BlockOf(2, first.Digest, "old-mes");
        var forged = BlockOf(1, Block.NoDigest, "another");
        var chain = new ChainCheck();

        Assert.Null(chain.Add(forged, damage: null));
        Assert.StartsWith("The digests break", chain.Add(second, damage: null));
        Assert.DoesNotContain(second.Digest, chain.Proven.Keys);
    }

    private static Block BlockOf(long ordering, string previous, string source)
    {
        var record = new JournalRecord(Assignment: null, Noon, [new HistoryWithdrawn(Noon, source, 1, null, "ann")]);
        var content = new BlockContent(
            after: ordering - 1,
            [new RawRecord(ordering, PersistenceIds.Line, ordering, JournalCodec.Encode(record))],
            new Dictionary<(string, long), long>());
        return Block.Of(content, BlockCodec.Pack(content), previous);
    }
}
