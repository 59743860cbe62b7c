using System.Text;
using FleetManager.Protocols.Dte104Ascii.Frames;
using static FleetManager.Tests.Protocols.Dte104Ascii.Dte104Conversation;

namespace FleetManager.Tests.Protocols.Dte104Ascii;

public class AsciiFramingTests
{
    [Theory]
    [InlineData('_', 1)]
    [InlineData('_', 65_536)]
    [InlineData('.', 7)]
    [InlineData('#', 1)]
    [InlineData('#', 100)]
    public void Every_push_is_found_among_echoes_noise_and_tag_data_however_it_is_split(char separator, int piece)
    {
        var random = new Random(piece);
        var (wire, expected) = (new List<byte>(), new List<string>());
        for (var i = 0; i < 2000; i++)
        {
            var uid = Convert.ToHexString(random.Bytes(random.Next(4) == 0 ? 0 : random.Next(2, 63)));
            var push = Write(AsciiCommand.WatchUid, [1, 0], Encoding.ASCII.GetBytes(uid), Direction.Reply);
            wire.AddRange(random.Next(5) switch
            {
                0 => random.Bytes(random.Next(30)),
                1 => Write(AsciiCommand.WatchUid, [1], [], Direction.Request),
                2 => push[..random.Next(6)],
                3 => Write(AsciiCommand.ReadData, [1, 0, 0], [.. random.Bytes(9), .. push, .. push], Direction.Reply),
                _ => [],
            });
            wire.AddRange(push);
            expected.Add($"tags 1 [{uid}]");
        }

        Assert.Equal(expected, Online(1).Feed([.. wire], random, piece).Where(step => step != "discarded"));

        byte[] Write(AsciiCommand command, int[] fields, byte[] payload, Direction direction) => AsciiWriter.Write(
            new AsciiFrame(command, fields, payload) { Ticket = random.Next(2) * random.Next(10_000) },
            direction,
            (byte)separator);
    }

    [Theory]
    [InlineData("XU_01_00_08_", "0123456789ABCDEF")]
    [InlineData("DI_01_00_04_", "F4_")]
    [InlineData("RD_01_00_00000_1400_", "x")]
    [InlineData("RD_01_00_00000_9999_", "x")]
    [InlineData("", "0123456789")]
    [InlineData("", "XURDWVICG_0001\r\n")]
    public void Endless_garbage_is_not_kept(string start, string alphabet)
    {
        var random = new Random(7);
        var rest = Encoding.ASCII.GetBytes(start);
        for (var i = 0; i < 200; i++)
        {
            var scanner = new AsciiScanner([.. rest, .. random.GetItems<byte>(Encoding.ASCII.GetBytes(alphabet), 300)]);
            while (scanner.TryNext(out _))
            {
                // Garbage may spell a frame by chance.
            }

            rest = scanner.Rest.ToArray();
            Assert.InRange(rest.Length, 0, AsciiLayout.MaxDataBytes + 40);
        }
    }

    [Fact]
    public void Damaged_replies_never_throw_and_never_give_half_an_id()
    {
        string[] replies = ["XU_01_01_04_E0040100", "XU_01_01_00", "DI_01_01_02_F4FE9000_F1FE0200", "DI_01_00_00"];
        var random = new Random(11);
        var unit = Online(1);
        var tags = new List<string>();
        for (var i = 0; i < 20_000; i++)
        {
            var wire = Line(replies[random.Next(replies.Length)]);
            wire[random.Next(wire.Length)] = random.GetItems<byte>("0129AFX_\r\n\0"u8, 1)[0];
            tags.AddRange(unit.Feed(wire, random, 20).Where(step => step.StartsWith("tags", StringComparison.Ordinal)));
        }

        Assert.NotEmpty(tags);
        Assert.All(tags.Distinct(), step => Assert.Matches(@"^tags 1 \[([0-9A-F]{8})?\]$", step));
    }

    [Fact]
    public void Reading_a_push_allocates_nothing()
    {
        var wire = Line("1107_0040_XU_01_00_08_0FE0A23C4A5612CE");
        Assert.True(new AsciiScanner(wire).TryNext(out _));

        var before = GC.GetAllocatedBytesForCurrentThread();
        var found = new AsciiScanner(wire).TryNext(out _);
        Assert.Equal((0, true), (GC.GetAllocatedBytesForCurrentThread() - before, found));
    }
}
