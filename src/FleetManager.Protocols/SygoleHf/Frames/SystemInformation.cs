using System.Text.Json.Nodes;
using FleetManager.Domain;

namespace FleetManager.Protocols.SygoleHf.Frames;

/// <summary>
/// What a tag says of itself. The manual gives no layout; this is that of ISO 15693 with every field.
/// </summary>
internal sealed class SystemInformation(byte[] data)
{
    public const int Bytes = IcReferenceAt + 1;

    private const int UidAt = 1;
    private const int DsfidAt = UidAt + Uid.Bytes;
    private const int AfiAt = DsfidAt + 1;
    private const int BlocksAt = AfiAt + 1;
    private const int BlockSizeAt = BlocksAt + 1;
    private const int IcReferenceAt = BlockSizeAt + 1;
    private const int BlockSizeBits = 0x1F;

    public TagId Tag => Uid.ToTag(data[UidAt..DsfidAt]);

    public JsonObject ToJson()
    {
        // A tag sends both sizes less one. Blocks have 4 or 8 bytes (3.2), so those show that the reader has added it.
        var size = data[BlockSizeAt] & BlockSizeBits;
        var missing = size is 4 or 8 ? 0 : 1;
        var blocks = (byte)(data[BlocksAt] + missing);
        return new JsonObject
        {
            ["tag"] = Tag.Hex,
            ["dsfid"] = $"{data[DsfidAt]:X2}",
            ["afi"] = $"{data[AfiAt]:X2}",
            ["blocks"] = blocks == 0 ? byte.MaxValue + 1 : blocks,
            ["blockSize"] = size + missing,
            ["icReference"] = $"{data[IcReferenceAt]:X2}",
            ["raw"] = Convert.ToHexString(data),
        };
    }
}
