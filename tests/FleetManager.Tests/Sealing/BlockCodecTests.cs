using FleetManager.Storage.Records;
using FleetManager.Storage.Sealing;
using FleetManager.Tests.History;
using FleetManager.Tests.Storage;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Sealing;

public sealed class BlockCodecTests
{
    public static TheoryData<int> Draws => Seeds.From(1, usually: 20);

    [Theory]
    [MemberData(nameof(Draws))]
    public void Any_bytes_come_back_as_they_went_in(int seed)
    {
        var (random, ordering) = (new Random(seed), 7L);
        Dictionary<string, long> numbers = [];
        List<RawRecord> records = [];
        foreach (var happened in JournalCodecTests.OneOfEach)
        {
            var assignment = RecordedLine.AssignmentAt(new string('x', random.Next(1, 300)));
            var whole = JournalCodec.Encode(
                new JournalRecord(random.Next(3) > 0 ? assignment : null, happened.At, [happened]));
            var noise = new byte[random.Next(12)];
            random.NextBytes(noise);
            byte[][] forms = [whole, whole[Checksum.Length..], whole[..random.Next(whole.Length)], noise];
            foreach (var message in forms)
            {
                var writer = $"writer{random.Next(3)}";
                var number = numbers[writer] = numbers.GetValueOrDefault(writer, 40) + 1;
                ordering += random.NextInt64(1, 1L << random.Next(1, 36));
                records.Add(new RawRecord(ordering, writer, number, message));
            }
        }

        var links = new Dictionary<(string, long), long> { [(records[0].Writer, 3)] = 5 };

        var unpacked = BlockCodec.Unpack(BlockCodec.Pack(new BlockContent(after: 7, records, links)));

        Assert.Equal(records, unpacked.Records);
        Assert.Equal((7, 5), (unpacked.After, unpacked.OrderingOf(records[0].Writer, 3)));
    }
}
