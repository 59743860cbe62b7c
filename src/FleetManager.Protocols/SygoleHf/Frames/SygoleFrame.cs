using System.Buffers.Binary;
using FleetManager.Domain;

namespace FleetManager.Protocols.SygoleHf.Frames;

/// <summary>
/// One frame (2.1): header, length, command, control bits, the optional fields that those announce, data and CRC.
/// </summary>
internal sealed record SygoleFrame(SygoleCommand Command)
{
    public const byte Header = 0xFF;
    public const byte Padding = 0x00;

    public const int LengthAt = 1;
    public const int CommandAt = 2;
    public const int ControlAt = 3;
    public const int OptionalFieldsAt = 5;
    public const int CrcBytes = 2;

    /// <summary>What the length byte leaves beside itself, command, control bits, id and padded length.</summary>
    public const int LargestRequestData = byte.MaxValue - 6;

    [Flags]
    private enum ControlBits : ushort
    {
        None = 0,
        ReaderId = 1 << 0,
        Padded = 1 << 2,
        IsReply = 1 << 15,
    }

    /// <summary>Null in a request, which is how an echo is told from a reply.</summary>
    public SygoleStatus? Status { get; init; }

    /// <summary>Null in a request that any reader may answer, and in its reply.</summary>
    public byte? ReaderId { get; init; }

    /// <summary>The length to which the reply is filled up with zeros, behind its CRC (6.2).</summary>
    public byte? PaddedLength { get; init; }

    public ValueList<byte> Data { get; init; }

    /// <summary>From header to CRC.</summary>
    public int Length => OptionalFieldsAt + OptionalFields.Length + Data.Count + CrcBytes;

    /// <summary>How many zeros follow the CRC.</summary>
    public int PaddingBytes => Status is null ? 0 : Math.Max(0, (PaddedLength ?? 0) - Length);

    private byte[] OptionalFields => [.. new[] { (byte?)Status, ReaderId, PaddedLength }.OfType<byte>()];

    /// <summary>The length from header to CRC that a frame's first two bytes announce.</summary>
    public static int AnnouncedLength(ReadOnlySpan<byte> start) => LengthAt + start[LengthAt] + CrcBytes;

    /// <summary>Whether the bytes begin like a read's successful reply, or like the echo of a write.</summary>
    public static bool BeginsTagData(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [Header, _, var command, _, _, var status, ..])
        {
            return false;
        }

        var control = (ControlBits)BinaryPrimitives.ReadUInt16BigEndian(bytes[ControlAt..]) & ~ControlBits.Padded;
        return (SygoleCommand)command switch
        {
            SygoleCommand.ReadBytes or SygoleCommand.ReadBlocks =>
                control == (ControlBits.IsReply | ControlBits.ReaderId) && (SygoleStatus)status == SygoleStatus.Done,
            SygoleCommand.WriteBytes or SygoleCommand.WriteBlocks => control == ControlBits.ReaderId,
            _ => false,
        };
    }

    /// <summary>Reads the frame that the bytes begin with. Its length does not count any padding.</summary>
    public static ParseOutcome Parse(ReadOnlySpan<byte> bytes, out SygoleFrame? frame, out int length)
    {
        (frame, length) = (null, 0);
        if (bytes is [not Header, ..])
        {
            return ParseOutcome.Invalid;
        }

        if (bytes.Length < OptionalFieldsAt)
        {
            return ParseOutcome.NeedMore;
        }

        var control = (ControlBits)BinaryPrimitives.ReadUInt16BigEndian(bytes[ControlAt..]);
        var announced = control & (ControlBits.IsReply | ControlBits.ReaderId | ControlBits.Padded);
        var crcAt = LengthAt + bytes[LengthAt];
        if (crcAt < OptionalFieldsAt + ushort.PopCount((ushort)announced))
        {
            return ParseOutcome.Invalid;
        }

        if (bytes.Length < crcAt + CrcBytes)
        {
            return ParseOutcome.NeedMore;
        }

        // High byte first, unlike Modbus itself.
        if (BinaryPrimitives.ReadUInt16BigEndian(bytes[crcAt..]) != Crc16.Of(bytes[..crcAt]))
        {
            return ParseOutcome.Invalid;
        }

        var at = OptionalFieldsAt;
        frame = new SygoleFrame((SygoleCommand)bytes[CommandAt])
        {
            Status = control.HasFlag(ControlBits.IsReply) ? (SygoleStatus)bytes[at++] : null,
            ReaderId = control.HasFlag(ControlBits.ReaderId) ? bytes[at++] : null,
            PaddedLength = control.HasFlag(ControlBits.Padded) ? bytes[at++] : null,
            Data = ValueList.Create(bytes[at..crcAt]),
        };
        length = crcAt + CrcBytes;
        return ParseOutcome.Valid;
    }

    public byte[] ToBytes()
    {
        var control = (Status is null ? ControlBits.None : ControlBits.IsReply)
            | (ReaderId is null ? ControlBits.None : ControlBits.ReaderId)
            | (PaddedLength is null ? ControlBits.None : ControlBits.Padded);
        byte[] rest = [.. OptionalFields, .. Data];
        var crcAt = OptionalFieldsAt + rest.Length;

        var bytes = new byte[Length + PaddingBytes];
        bytes[0] = Header;
        bytes[LengthAt] = checked((byte)(crcAt - LengthAt));
        bytes[CommandAt] = (byte)Command;
        BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(ControlAt), (ushort)control);
        rest.CopyTo(bytes, OptionalFieldsAt);
        BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(crcAt), Crc16.Of(bytes.AsSpan(0, crcAt)));
        return bytes;
    }
}
