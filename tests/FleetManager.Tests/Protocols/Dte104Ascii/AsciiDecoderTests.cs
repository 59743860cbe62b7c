using System.Text;
using FleetManager.Protocols.Dte104Ascii;
using static FleetManager.Tests.Protocols.Dte104Ascii.Dte104Conversation;

namespace FleetManager.Tests.Protocols.Dte104Ascii;

public class AsciiDecoderTests
{
    [Theory]
    [InlineData("1107_0017_XU_01", "XU request: ticket=1107 frameLength=0017 command=XU channel=01")]
    [InlineData("RU010002ABCD", "RU reply: command=RU channel=01 diagnosticFlag=00 uid=ABCD")]
    [InlineData("WR_01_00100_0002_\r\n", @"WR request: command=WR channel=01 address=00100 length=0002 data=\x0D\x0A")]
    [InlineData("DI_01_01_01_F4FE9000", "DI reply: command=DI channel=01 diagnosticFlag=01 code=F4FE9000")]
    [InlineData("??GU", "Unknown bytes: bytes=?? / GU request: command=GU")]
    public void A_frame_is_explained_field_by_field(string wire, string expected)
    {
        var frames = Dte104AsciiModel.Definition.Decode(Line(wire)).Select(frame =>
            $"{frame.Title}: {string.Join(' ', frame.Fields.Select(field => $"{field.Name}={field.Raw}"))}");
        Assert.Equal(expected, string.Join(" / ", frames));
    }

    [Fact]
    public void A_frame_without_its_line_end_is_explained_and_faulted()
    {
        var frame = Assert.Single(Dte104AsciiModel.Definition.Decode([.. "CI_03_02_0000_000_000_01_01_00"u8]));
        Assert.Equal("input", frame.Fields.Single(field => field.Name == "mode").Meaning);
        Assert.Contains("CR LF", frame.Fault);
    }

    [Fact]
    public void Damaged_frames_always_get_an_explanation()
    {
        string[] frames = ["CU_00_00_00_00_00_00#AS", "DI_01_01_02_F4FE9000_F1FE0200", "11070022XU010002ABCD", "GI_01"];
        var random = new Random(3);
        for (var i = 0; i < 5000; i++)
        {
            var wire = Encoding.ASCII.GetBytes(string.Join("\r\n", random.GetItems(frames, 3)));
            wire[random.Next(wire.Length)] = (byte)random.Next(256);
            Assert.NotEmpty(Dte104AsciiModel.Definition.Decode([.. wire[random.Next(9)..], .. random.Bytes(i % 9)]));
        }
    }
}
