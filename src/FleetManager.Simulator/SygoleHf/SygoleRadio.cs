using FleetManager.Domain;

namespace FleetManager.Simulator.SygoleHf;

/// <summary>The commands that reach the tag (manual, chapter 3).</summary>
internal sealed class SygoleRadio(SimulatedHead head, TagMemory memory)
{
    private const int MaxBlocksRead = 8;
    private const int MaxBytesRead = SygoleRequest.MaxReplyData;
    private const int BlockSize = TagMemory.BlockSize;

    /// <summary>In the high byte of an address, it turns a write into an erase (3.4).</summary>
    private const byte EraseBit = 0x80;
    private const byte EraseParameters = 3;

    /// <summary>ISO 15693: the system information holds DSFID, AFI, memory size and IC reference.</summary>
    private const byte AllInformation = 0x0F;
    private const byte IcReference = 0x01;

    public SygoleAnswer Execute(SygoleCommand command, byte[] parameters) =>
        Understand(command, parameters) is not { } access ? SygoleStatus.BadParameters
        : !head.IsPlugged ? SygoleStatus.RadioFault
        : head.Tag is not { } tag ? SygoleStatus.Failed
        : access(tag);

    private static int Address(byte high, byte low) => ((high & ~EraseBit) << 8) | low;

    /// <summary>The least significant byte comes first.</summary>
    private static byte[] Uid(TagId tag) => [.. Enumerable.Reverse(tag.ToBytes())];

    /// <summary>As in ISO 15693, the block count and the block size are sent less one.</summary>
    private static SygoleAnswer SystemInformation(TagId tag) =>
        SygoleAnswer.Done([AllInformation, .. Uid(tag), 0, 0, TagMemory.Blocks - 1, BlockSize - 1, IcReference]);

    private Func<TagId, SygoleAnswer>? Understand(SygoleCommand command, byte[] fields) => (command, fields) switch
    {
        (SygoleCommand.ReadUid, []) => tag => SygoleAnswer.Done(Uid(tag)),
        (SygoleCommand.DetectTag, _) => _ => SygoleStatus.Done,
        (SygoleCommand.GetSystemInformation, []) => SystemInformation,
        (SygoleCommand.GetBlockSecurity, [var first, var count and > 0 and <= MaxBytesRead]) =>
            _ => first + count > TagMemory.Blocks ? SygoleStatus.BadRange : SygoleAnswer.Done(new byte[count]),
        (SygoleCommand.ReadBytes, [var high and < EraseBit, var low, var count and > 0 and <= MaxBytesRead]) =>
            tag => Read(tag, Address(high, low), count),
        (SygoleCommand.ReadBlocks, [var first, var count and > 0 and <= MaxBlocksRead]) =>
            tag => Read(tag, first * BlockSize, count * BlockSize),
        (SygoleCommand.WriteBytes, [var high and < EraseBit, var low, var count and > 0, .. var data])
            when data.Length == count => tag => Write(tag, Address(high, low), data),
        (SygoleCommand.WriteBytes, [var high and >= EraseBit, var low, EraseParameters, var count, var fill, var check])
            when check == (byte)~fill => tag => Write(tag, Address(high, low), [.. Enumerable.Repeat(fill, count)]),
        (SygoleCommand.WriteBlocks, [var first, var count and > 0, .. var data])
            when data.Length == count * BlockSize => tag => Write(tag, first * BlockSize, data),
        _ => null,
    };

    private SygoleAnswer Read(TagId tag, int address, int count) =>
        address + count > TagMemory.Size ? SygoleStatus.BadRange : SygoleAnswer.Done(memory.Read(tag, address, count));

    private SygoleAnswer Write(TagId tag, int address, byte[] data)
    {
        if (address + data.Length > TagMemory.Size)
        {
            return SygoleStatus.NoSuchAddress;
        }

        memory.Write(tag, address, data);
        return SygoleStatus.Done;
    }
}
