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

    private const int LengthAt = 1;
    private const int CommandAt = 2;
    private const int ControlAt = 3;
    private const int OptionalFieldsAt = 5;
    private const int CrcBytes = 2;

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
        byte?[] optional = [(byte?)Status, ReaderId, PaddedLength];
        byte[] rest = [.. optional.OfType<byte>(), .. Data];
        var crcAt = OptionalFieldsAt + rest.Length;

        var bytes = new byte[Math.Max(crcAt + CrcBytes, Status is null ? 0 : PaddedLength ?? 0)];
        bytes[0] = Header;
        bytes[LengthAt] = checked((byte)(crcAt - LengthAt));
        bytes[CommandAt] = (byte)Command;
        BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(ControlAt), (ushort)control);
        rest.CopyTo(bytes, OptionalFieldsAt);
        BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(crcAt), Crc16.Of(bytes.AsSpan(0, crcAt)));
        return bytes;
    }
}
