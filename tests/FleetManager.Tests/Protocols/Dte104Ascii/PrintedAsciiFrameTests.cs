using System.Globalization;
using System.Text;
using FleetManager.Protocols;
using FleetManager.Protocols.Dte104Ascii.Frames;
using static FleetManager.Tests.Protocols.Dte104Ascii.Dte104Conversation;

namespace FleetManager.Tests.Protocols.Dte104Ascii;

/// <summary>The manual's examples. A meaning reads <c>[ticket] command fields[=payload]</c>.</summary>
public class PrintedAsciiFrameTests
{
    private const int Request = (int)Direction.Request;
    private const int Reply = (int)Direction.Reply;

    [Theory]
    // 14.2
    [InlineData(Request, '_', "CU_01_00_00_00_00_AS", "CU 1 0 0 0 0=_AS")]
    [InlineData(Request, '_', "1107_0032_CU_00_00_00_01_00_AS", "1107 CU 0 0 0 1 0=_AS")]
    [InlineData(Request, '.', "CU_00_00_00_00_00.AS", "CU 0 0 0 0 0=.AS")]
    [InlineData(Request, '#', "CU_00_00_00_00_00#AS", "CU 0 0 0 0 0=#AS")]
    [InlineData(Reply, '_', "CU_00_00_00_00_00_00_AS", "CU 0 0 0 0 0 0=_AS")]
    [InlineData(Reply, '_', "1107_0035_CU_00_00_00_00_01_00_AS", "1107 CU 0 0 0 0 1 0=_AS")]
    [InlineData(Reply, '.', "CU_00_00_00_00_00_00.AS", "CU 0 0 0 0 0 0=.AS")]
    [InlineData(Reply, '#', "CU_00_00_00_00_00_00#AS", "CU 0 0 0 0 0 0=#AS")]
    [InlineData(Request, '_', "GU", "GU")]
    [InlineData(Request, '_', "GI_01", "GI 1")]
    [InlineData(Request, '_', "CI_01_11_0000_004_256_01_01_00", "CI 1 11 0 4 256 1 1 0")]
    [InlineData(Request, '#', "CI01110000004256010100", "CI 1 11 0 4 256 1 1 0")]
    [InlineData(Request, '_', "1107_0042_CI_01_11_0000_004_256_01_01_00", "1107 CI 1 11 0 4 256 1 1 0")]
    [InlineData(Request, '#', "11070032CI01110000004256010100", "1107 CI 1 11 0 4 256 1 1 0")]
    [InlineData(Reply, '_', "CI_01_00_11_0000_004_256_01_01_00", "CI 1 0 11 0 4 256 1 1 0")]
    [InlineData(Reply, '#', "CI0100110000004256010100", "CI 1 0 11 0 4 256 1 1 0")]
    [InlineData(Reply, '_', "1107_0045_CI_01_00_11_0000_004_256_01_01_00", "1107 CI 1 0 11 0 4 256 1 1 0")]
    [InlineData(Reply, '#', "11070034CI0100110000004256010100", "1107 CI 1 0 11 0 4 256 1 1 0")]
    // 14.3
    [InlineData(Request, '_', "RA_01", "RA 1")]
    [InlineData(Request, '#', "RA01", "RA 1")]
    [InlineData(Request, '_', "1107_0017_RA_01", "1107 RA 1")]
    [InlineData(Request, '#', "11070014RA01", "1107 RA 1")]
    [InlineData(Reply, '_', "RA_01_00_00_00", "RA 1 0 0 0")]
    [InlineData(Reply, '#', "RA01000000", "RA 1 0 0 0")]
    [InlineData(Reply, '_', "1107_0026_RA_01_00_00_00", "1107 RA 1 0 0 0")]
    [InlineData(Reply, '#', "11070020RA01000000", "1107 RA 1 0 0 0")]
    [InlineData(Request, '_', "WO_01_00_00", "WO 1 0 0")]
    [InlineData(Request, '#', "WO010000", "WO 1 0 0")]
    [InlineData(Request, '_', "1107_0023_WO_01_00_00", "1107 WO 1 0 0")]
    [InlineData(Reply, '_', "WO_01_00_00_00_00", "WO 1 0 0 0 0")]
    [InlineData(Reply, '#', "WO0100000000", "WO 1 0 0 0 0")]
    [InlineData(Reply, '_', "1107_0029_WO_01_00_00_00_00", "1107 WO 1 0 0 0 0")]
    [InlineData(Reply, '#', "11070022WO0100000000", "1107 WO 1 0 0 0 0")]
    [InlineData(Request, '_', "RU_01", "RU 1")]
    [InlineData(Request, '#', "RU01", "RU 1")]
    [InlineData(Reply, '_', "RU_01_00_08_0FE0A23C4A5612CE", "RU 1 0=0FE0A23C4A5612CE")]
    [InlineData(Reply, '#', "RU0100080FE0A23C4A5612CE", "RU 1 0=0FE0A23C4A5612CE")]
    [InlineData(Reply, '_', "1107_0040_RU_01_00_08_0FE0A23C4A5612CE", "1107 RU 1 0=0FE0A23C4A5612CE")]
    [InlineData(Reply, '#', "11070034RU0100080FE0A23C4A5612CE", "1107 RU 1 0=0FE0A23C4A5612CE")]
    [InlineData(Request, '_', "XU_01", "XU 1")]
    [InlineData(Request, '#', "XU01", "XU 1")]
    [InlineData(Request, '_', "1107_0017_XU_01", "1107 XU 1")]
    [InlineData(Request, '#', "11070014XU01", "1107 XU 1")]
    [InlineData(Reply, '_', "XU_01_00_08_0FE0A23C4A5612CE", "XU 1 0=0FE0A23C4A5612CE")]
    [InlineData(Reply, '#', "XU0100080FE0A23C4A5612CE", "XU 1 0=0FE0A23C4A5612CE")]
    [InlineData(Reply, '_', "1107_0040_XU_01_00_08_0FE0A23C4A5612CE", "1107 XU 1 0=0FE0A23C4A5612CE")]
    [InlineData(Reply, '#', "11070034XU0100080FE0A23C4A5612CE", "1107 XU 1 0=0FE0A23C4A5612CE")]
    [InlineData(Reply, '_', "XU_01_00_00", "XU 1 0")]
    [InlineData(Reply, '_', "XU_01_00_04_023A324E", "XU 1 0=023A324E")]
    [InlineData(Request, '_', "RD_01_00100_0012", "RD 1 100 12")]
    [InlineData(Request, '_', "1107_0028_RD_01_00100_0012", "1107 RD 1 100 12")]
    [InlineData(Request, '#', "11070023RD01001000012", "1107 RD 1 100 12")]
    [InlineData(Request, '_', "XD_01_00100_0008", "XD 1 100 8")]
    [InlineData(Request, '_', "1107_0028_XD_01_00100_0008", "1107 XD 1 100 8")]
    [InlineData(Request, '#', "11070023XD01001000008", "1107 XD 1 100 8")]
    [InlineData(Request, '#', "WR01001000008Prod.015", "WR 1 100=Prod.015")]
    [InlineData(Request, '_', "1107_0037_WR_01_00100_0008_Prod.015", "1107 WR 1 100=Prod.015")]
    [InlineData(Request, '#', "11070031WR01001000008Prod.015", "1107 WR 1 100=Prod.015")]
    [InlineData(Reply, '_', "WR_01_00_00100_0008_Prod.015", "WR 1 0 100=Prod.015")]
    [InlineData(Reply, '#', "WR0100001000008Prod.015", "WR 1 0 100=Prod.015")]
    [InlineData(Reply, '_', "1107_0040_WR_01_00_00100_0008_Prod.015", "1107 WR 1 0 100=Prod.015")]
    [InlineData(Reply, '#', "11070033WR0100001000008Prod.015", "1107 WR 1 0 100=Prod.015")]
    [InlineData(Request, '#', "WV01001000008Prod.015", "WV 1 100=Prod.015")]
    [InlineData(Request, '_', "1107_0037_WV_01_00100_0008_Prod.015", "1107 WV 1 100=Prod.015")]
    [InlineData(Request, '#', "11070031WV01001000008Prod.015", "1107 WV 1 100=Prod.015")]
    [InlineData(Reply, '_', "WV_01_00_00100_0008_Prod.015", "WV 1 0 100=Prod.015")]
    [InlineData(Reply, '#', "WV0100001000008Prod.015", "WV 1 0 100=Prod.015")]
    [InlineData(Reply, '_', "1107_0040_WV_01_00_00100_0008_Prod.015", "1107 WV 1 0 100=Prod.015")]
    [InlineData(Reply, '#', "11070033WV0100001000008Prod.015", "1107 WV 1 0 100=Prod.015")]
    [InlineData(Request, '_', "AN_01_01", "AN 1 1")]
    [InlineData(Request, '#', "AN0101", "AN 1 1")]
    [InlineData(Request, '_', "1107_0020_AN_01_01", "1107 AN 1 1")]
    [InlineData(Request, '#', "11070016AN0101", "1107 AN 1 1")]
    [InlineData(Reply, '_', "AN_01_00_00", "AN 1 0 0")]
    [InlineData(Reply, '#', "AN010000", "AN 1 0 0")]
    [InlineData(Reply, '_', "1107_0023_AN_01_00_00", "1107 AN 1 0 0")]
    [InlineData(Request, '_', "DI_01", "DI 1")]
    [InlineData(Request, '#', "DI01", "DI 1")]
    [InlineData(Request, '_', "1107_0017_DI_01", "1107 DI 1")]
    [InlineData(Request, '#', "11070014DI01", "1107 DI 1")]
    [InlineData(Reply, '_', "DI_01_00_03_F4FE0100F4FE0300F4FE8900", "DI 1 0=F4FE0100F4FE0300F4FE8900")]
    [InlineData(Reply, '#', "DI010003F4FE0100F4FE0300F4FE8900", "DI 1 0=F4FE0100F4FE0300F4FE8900")]
    [InlineData(Reply, '_', "1107_0048_DI_01_00_03_F4FE0100F4FE0300F4FE8900", "1107 DI 1 0=F4FE0100F4FE0300F4FE8900")]
    [InlineData(Reply, '#', "11070042DI010003F4FE0100F4FE0300F4FE8900", "1107 DI 1 0=F4FE0100F4FE0300F4FE8900")]
    // 15 and 16.2
    [InlineData(Request, '_', "CI_03_02_0000_000_000_01_01_00", "CI 3 2 0 0 0 1 1 0")]
    [InlineData(Reply, '_', "CI_03_00_02_0000_000_000_01_01_00", "CI 3 0 2 0 0 0 1 1 0")]
    [InlineData(Reply, '_', "CI_04_00_03_0000_000_000_01_01_00", "CI 4 0 3 0 0 0 1 1 0")]
    [InlineData(Reply, '_', "XD_01_00_00100_0000", "XD 1 0 100")]
    [InlineData(Request, '_', "RA_03", "RA 3")]
    [InlineData(Reply, '_', "RA_03_00_00_00", "RA 3 0 0 0")]
    [InlineData(Request, '_', "WO_04_00_00", "WO 4 0 0")]
    [InlineData(Reply, '_', "WO_04_00_00_00_00", "WO 4 0 0 0 0")]
    [InlineData(Request, '_', "AN_01_00", "AN 1 0")]
    [InlineData(Reply, '_', "DI_01_01_01_F4FE9000", "DI 1 1=F4FE9000")]
    public void A_printed_frame_is_read_and_written_as_printed(int way, char separator, string wire, string meaning)
    {
        AssertReads((Direction)way, Line(wire), meaning);
        Assert.Equal(Line(wire), AsciiWriter.Write(Frame(meaning), (Direction)way, (byte)separator));
    }

    [Theory]
    [InlineData(Reply, "RU_01_00_00_0000000000000000", "RU 1 0")]
    [InlineData(Reply, "XU_01_00_00_0000000000000000", "XU 1 0")]
    [InlineData(Request, "RD_01_0005_0019", "RD 1 5 19")]
    [InlineData(Reply, "RD_01_00_0005_0019_ifm electronic gmbh", "RD 1 0 5=ifm electronic gmbh")]
    [InlineData(Request, "XD_01_0005_0019", "XD 1 5 19")]
    [InlineData(Reply, "XD_01_00_0005_0019_ifm electronic gmbh", "XD 1 0 5=ifm electronic gmbh")]
    [InlineData(Request, "WR_01_0008_00034_Plant 203, Engine 3203142475, pass",
        "WR 1 8=Plant 203, Engine 3203142475, pass")]
    [InlineData(Reply, "WR_01_00_0008_00034_Plant 203, Engine 3203142475, pass",
        "WR 1 0 8=Plant 203, Engine 3203142475, pass")]
    [InlineData(Request, "WV_01_0012_00034_Plant 203, Engine 3203142475, pass",
        "WV 1 12=Plant 203, Engine 3203142475, pass")]
    [InlineData(Reply, "WV_01_00_0012_00034_Plant 203, Engine 3203142475, pass",
        "WV 1 0 12=Plant 203, Engine 3203142475, pass")]
    public void Another_printed_spelling_means_the_same_as_ours(int way, string wire, string meaning)
    {
        AssertReads((Direction)way, Line(wire), meaning);
        AssertReads((Direction)way, AsciiWriter.Write(Frame(meaning), (Direction)way, (byte)'_'), meaning);
    }

    [Theory]
    [InlineData(Request, "11070023WO010000")]
    [InlineData(Request, "1107_0040_RU_01")]
    [InlineData(Request, "RD010010000012")]
    [InlineData(Request, "XD010010000008")]
    [InlineData(Reply, "1107_0032_RD_01_00_08_PLANT A12B")]
    [InlineData(Reply, "11070010AN010000")]
    public void A_misprint_is_no_frame(int way, string wire) =>
        Assert.Equal(ParseOutcome.Invalid, AsciiParser.Parse(Line(wire), (Direction)way, out _, out _));

    private static void AssertReads(Direction direction, byte[] wire, string meaning)
    {
        var expected = Frame(meaning);
        byte[] followed = [.. wire, .. "XU"u8];
        Assert.Equal(ParseOutcome.Valid, AsciiParser.Parse(followed, direction, out var frame, out var end));
        Assert.Equal((expected.Ticket, expected.Command, wire.Length), (frame.Ticket, frame.Command, end));
        Assert.Equal(expected.Payload, frame.Payload);
        for (var field = 0; field < AsciiLayout.MaxFields; field++)
        {
            Assert.Equal(expected[field], frame[field]);
        }

        for (var cut = 0; cut < wire.Length; cut++)
        {
            Assert.Equal(ParseOutcome.NeedMore, AsciiParser.Parse(wire.AsSpan(0, cut), direction, out _, out _));
        }
    }

    private static AsciiFrame Frame(string meaning)
    {
        var parts = meaning.Split('=');
        var words = parts[0].Split(' ');
        var (ticket, rest) = char.IsDigit(words[0][0]) ? (Number(words[0]), words[1..]) : (AsciiFrame.NoTicket, words);
        var command = (AsciiCommand)((rest[0][0] << 8) | rest[0][1]);
        var payload = Encoding.Latin1.GetBytes(parts.ElementAtOrDefault(1) ?? "");
        return new AsciiFrame(command, [.. rest.Skip(1).Select(Number)], payload) { Ticket = ticket };
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
