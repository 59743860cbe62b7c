using System.Buffers.Binary;

namespace FleetManager.Simulator.SygoleHf;

/// <summary>A host's request, and the framing of its reply (manual, chapter 2).</summary>
/// <param name="ReaderId">Null if it is meant for whoever hears it.</param>
/// <param name="PadTo">The length to which the reply is filled with zeros.</param>
internal sealed record SygoleRequest(SygoleCommand Command, byte? ReaderId, byte? PadTo, byte[] Parameters)
{
    /// <summary>
    /// What the length byte leaves for data beside itself, command, flags, status, id and padding length.
    /// </summary>
    public const int MaxReplyData = byte.MaxValue - 7;

    private const byte Header = 0xFF;
    private const byte IsResponse = 0x80;
    private const byte HasReaderId = 0x01;
    private const byte HasPadding = 0x04;
    private const int FixedBytes = 5;
    private const int CrcBytes = 2;
    private const ushort CrcPolynomial = 0xA001;

    /// <returns>How many bytes were used up, which is 0 if more are needed, and the request if they held one.</returns>
    public static (int Length, SygoleRequest? Request) Parse(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [Header, var length, var command, var highFlags, var flags, ..])
        {
            return (bytes[0] == Header ? 0 : 1, null);
        }

        var (addressed, padded) = ((flags & HasReaderId) != 0, (flags & HasPadding) != 0);
        var (start, end) = (FixedBytes + (addressed ? 1 : 0) + (padded ? 1 : 0), length + 1);
        if (highFlags != 0 || (flags & ~(HasReaderId | HasPadding)) != 0 || end < start)
        {
            return (1, null);
        }

        if (bytes.Length < end + CrcBytes)
        {
            return (0, null);
        }

        if (BinaryPrimitives.ReadUInt16BigEndian(bytes[end..]) != Crc(bytes[..end]))
        {
            return (1, null);
        }

        byte? readerId = addressed ? bytes[FixedBytes] : null;
        byte? padTo = padded ? bytes[start - 1] : null;
        var request = new SygoleRequest((SygoleCommand)command, readerId, padTo, bytes[start..end].ToArray());
        return (end + CrcBytes, request);
    }

    public byte[] Reply(SygoleAnswer answer)
    {
        var flags = (byte)((ReaderId is null ? 0 : HasReaderId) | (PadTo is null ? 0 : HasPadding));
        byte[] mirrored = [.. IfAny(ReaderId), .. IfAny(PadTo)];
        byte[] body = [(byte)Command, IsResponse, flags, (byte)answer.Status, .. mirrored, .. answer.Data];
        byte[] content = [Header, (byte)(body.Length + 1), .. body];
        var frame = new byte[Math.Max(content.Length + CrcBytes, PadTo ?? 0)];
        content.CopyTo(frame, 0);
        BinaryPrimitives.WriteUInt16BigEndian(frame.AsSpan(content.Length), Crc(content));
        return frame;
    }

    /// <summary>CRC-16/MODBUS (2.2).</summary>
    internal static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = ushort.MaxValue;
        foreach (var value in bytes)
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (ushort)((crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ CrcPolynomial);
            }
        }

        return crc;
    }

    private static byte[] IfAny(byte? field) => field is { } value ? [value] : [];
}
