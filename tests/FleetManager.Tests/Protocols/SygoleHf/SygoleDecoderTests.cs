using FleetManager.Protocols;
using FleetManager.Protocols.SygoleHf;
using FleetManager.Protocols.SygoleHf.Frames;
using static FleetManager.Tests.Protocols.SygoleHf.SygoleScript;

namespace FleetManager.Tests.Protocols.SygoleHf;

public class SygoleDecoderTests
{
    [Theory]
    [InlineData(Poll, "Read UID request", "reader id", "0")]
    [InlineData(Tag, "Read UID reply", "UID", $"tag {Id}")]
    [InlineData(Failed, "Read UID reply", "status", "No tag answered")]
    [InlineData("FF08110001000001083572", "Read bytes request", "address", "byte 1")]
    [InlineData("FF07230001000004A37E", "Read blocks request", "blocks", "4")]
    [InlineData("FF0B120001018001030AAA55B9DB", "Write bytes request", "address", "erase from byte 1")]
    [InlineData("FF0C1C00010000020101000801DBDA", "Set user settings request", "busId", "2")]
    [InlineData("FF07A900010001015AA0", "Set output request", "state", "on")]
    [InlineData("FF08A4800100000403A9CB", "Read inputs reply", "states", "1 on, 2 on, 3 off, 4 off")]
    public void A_printed_frame_is_explained(string hex, string title, string field, string meaning)
    {
        var frame = Assert.Single(Decode(hex));
        Assert.Equal((title, null), (frame.Title, frame.Fault));
        Assert.StartsWith(meaning, frame.Fields.Single(each => each.Name == field).Meaning);
    }

    [Fact]
    public void A_capture_is_cut_into_frames_and_its_faults_are_named()
    {
        var capture = $"1234{Done(0x01, WireUid, pad: 100)}FF0C1C0001000000010100080139D8{Poll}{Tag[..10]}";
        Assert.Equal(
            [
                "These bytes are no frame. One begins with FF and its length.",
                null,
                "The CRC is 39D8, but should be 39DB.",
                null,
                "A frame of 17 bytes is cut off after 5.",
            ],
            Decode(capture).Select(frame => frame.Fault));
    }

    [Fact]
    public void Any_bytes_are_explained_and_any_whole_frame_is_found()
    {
        var random = new Random(7);
        for (var i = 0; i < 3000; i++)
        {
            var command = (byte)random.GetItems(Enum.GetValues<SygoleCommand>(), 1)[0];
            var frame = Frame(command, i % 2 == 0 ? null : (byte)0, Convert.ToHexString(random.Bytes(random.Next(16))));
            Assert.Null(Assert.Single(Decode(frame)).Fault);

            var garbage = random.GetItems<byte>([0xFF, 0xFF, 0x00, 0x01, 0x05, 0x80, command], random.Next(1, 40));
            Assert.NotEmpty(SygoleModel.Definition.Decode(garbage));
        }
    }

    private static IReadOnlyList<DecodedFrame> Decode(string hex) =>
        SygoleModel.Definition.Decode(Convert.FromHexString(hex));
}
