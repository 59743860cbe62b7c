using FleetManager.Protocols;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Tests.Protocols.SygoleHf;

public class SygoleFrameTests
{
    [Theory]
    [InlineData("FF 05 01 0001 01 B819", 0x01, null, 1, "")]
    [InlineData("FF 05 01 0001 00 78D8", 0x01, null, 0, "")]
    [InlineData("FF 0E 01 8001 00 00 797FBB39500104E0 7D79", 0x01, 0x00, 0, "797FBB39500104E0")]
    [InlineData("FF 06 01 8001 80 00 6930", 0x01, 0x80, 0, "")]
    [InlineData("FF 08 11 0001 00 000108 3572", 0x11, null, 0, "000108")]
    [InlineData("FF 06 11 8001 80 00 AAF1", 0x11, 0x80, 0, "")]
    [InlineData("FF 07 23 0001 00 0004 A37E", 0x23, null, 0, "0004")]
    [InlineData("FF 06 23 8001 80 00 6EC8", 0x23, 0x80, 0, "")]
    [InlineData("FF 12 12 0001 00 00000A00010203040506070809 66ED", 0x12, null, 0, "00000A00010203040506070809")]
    [InlineData("FF 06 12 8001 00 00 6AD4", 0x12, 0x00, 0, "")]
    [InlineData("FF 06 12 8001 80 00 AAB5", 0x12, 0x80, 0, "")]
    [InlineData("FF 06 24 8001 00 00 6E1C", 0x24, 0x00, 0, "")]
    [InlineData("FF 06 24 8001 80 00 AE7D", 0x24, 0x80, 0, "")]
    [InlineData("FF 0B 12 0001 01 8001030AAA55 B9DB", 0x12, null, 1, "8001030AAA55")]
    [InlineData("FF 06 12 8001 00 01 AA15", 0x12, 0x00, 1, "")]
    [InlineData("FF 07 A9 0001 00 0101 5AA0", 0xA9, null, 0, "0101")]
    [InlineData("FF 06 A9 8001 00 00 7130", 0xA9, 0x00, 0, "")]
    [InlineData("FF 05 A4 0001 00 B4FA", 0xA4, null, 0, "")]
    [InlineData("FF 08 A4 8001 00 00 0403 A9CB", 0xA4, 0x00, 0, "0403")]
    [InlineData("FF 0C 1C 0001 00 00000101000801 39DB", 0x1C, null, 0, "00000101000801")]
    [InlineData("FF 0C 1C 0001 00 00010101000801 E8DA", 0x1C, null, 0, "00010101000801")]
    [InlineData("FF 0C 1C 0001 00 00020101000801 DBDA", 0x1C, null, 0, "00020101000801")]
    [InlineData("FF 08 11 0001 01 000004 5C72", 0x11, null, 1, "000004")]
    [InlineData("FF 0A 11 8001 00 01 00010203 42E0", 0x11, 0x00, 1, "00010203")]
    [InlineData("FF 08 11 0001 02 000804 D875", 0x11, null, 2, "000804")]
    [InlineData("FF 0A 11 8001 00 02 0809AAAA 5E98", 0x11, 0x00, 2, "0809AAAA")]
    [InlineData("FF 0C 12 0001 01 00040441424344 4EA1", 0x12, null, 1, "00040441424344")]
    [InlineData("FF 0C 12 0001 02 00020410111213 BE7D", 0x12, null, 2, "00020410111213")]
    [InlineData("FF 06 12 8001 00 02 AB55", 0x12, 0x00, 2, "")]
    [InlineData("FF 06 01 0005 00 64 4338", 0x01, null, 0, "", 100)]
    [InlineData("FF 0F 01 8005 00 00 64 E847BB39500104E0 A665", 0x01, 0x00, 0, "E847BB39500104E0", 100, 82)]
    public void A_printed_frame_is_read_and_written_as_printed(
        string hex, byte command, int? status, byte id, string data, int? paddedLength = null, int padding = 0)
    {
        var wire = Convert.FromHexString(hex.Replace(" ", ""));
        byte[] padded = [.. wire, .. new byte[padding]];
        var meaning = new SygoleFrame((SygoleCommand)command)
        {
            Status = (SygoleStatus?)status,
            ReaderId = id,
            PaddedLength = (byte?)paddedLength,
            Data = [.. Convert.FromHexString(data)],
        };

        Assert.Equal(ParseOutcome.Valid, SygoleFrame.Parse(padded, out var frame, out var length));
        Assert.Equal((meaning, wire.Length), (frame, length));
        Assert.Equal(padded, meaning.ToBytes());
        Assert.All(
            Enumerable.Range(0, wire.Length),
            cut => Assert.Equal(ParseOutcome.NeedMore, SygoleFrame.Parse(wire.AsSpan(0, cut), out _, out _)));
    }

    [Theory]
    [InlineData("FF0C1C0001000000010100080139D8")]
    [InlineData("FF0501000100D878")]
    [InlineData("FF0401800100000000")]
    public void A_wrong_crc_or_length_is_no_frame(string hex) =>
        Assert.Equal(ParseOutcome.Invalid, SygoleFrame.Parse(Convert.FromHexString(hex), out _, out _));

    [Fact]
    public void Every_status_has_a_text_of_its_own()
    {
        SygoleStatus[] statuses = [.. Enum.GetValues<SygoleStatus>(), (SygoleStatus)0x77];
        Assert.Distinct(statuses.Select(status => status.Explain().Text));
    }

    [Fact]
    public void Endless_garbage_is_not_kept()
    {
        var random = new Random(3);
        byte[] rest = [];
        for (var i = 0; i < 500; i++)
        {
            var garbage = i % 2 == 0 ? random.Bytes(300) : random.GetItems<byte>([0xFF, 0xFF, 0x00, 0x80, 0x05], 300);
            var scanner = new SygoleScanner([.. rest, .. garbage]);
            while (scanner.TryNext(out _))
            {
                // Garbage may pass the CRC by chance.
            }

            rest = scanner.Rest.ToArray();
            Assert.InRange(rest.Length, 0, byte.MaxValue + 2);
        }
    }
}
