using FleetManager.Protocols.Commands;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf.Commands;

/// <summary>A tag's memory by block number (3.2.2, 3.3.2).</summary>
internal sealed class BlockPort(Session session, Job job) : BytePort(session, job)
{
    /// <summary>A block's number is one byte.</summary>
    public const int Blocks = 256;

    private const int BlocksPerRequest = 8;

    public override TagLayout Layout { get; } = new(
        BlocksPerRequest * session.BlockSize, BlocksPerRequest * session.BlockSize, Alignment: session.BlockSize);

    protected override string LengthHint => "; does the setting BlockSize match the tag?";

    protected override Request ReadRequest(int offset, int length) =>
        new(SygoleCommand.ReadBlocks, InBlocks(offset), InBlocks(length));

    protected override Request WriteRequest(int offset, byte[] data) =>
        new(SygoleCommand.WriteBlocks, [InBlocks(offset), InBlocks(data.Length), .. data]);

    private byte InBlocks(int bytes) => checked((byte)(bytes / Layout.Alignment));
}
