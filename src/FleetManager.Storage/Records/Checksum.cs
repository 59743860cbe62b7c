using System.Buffers.Binary;
using System.Numerics;
using Google.Protobuf;

namespace FleetManager.Storage.Records;

/// <summary>
/// The CRC-32C with which each record and snapshot begins. It is a Protobuf field, which other readers pass over.
/// </summary>
internal static class Checksum
{
    public const int Length = 1 + sizeof(uint);

    /// <summary>The key of field 15, as a fixed32.</summary>
    private const byte Key = (15 << 3) | 5;

    /// <summary>Release 1.0 began with one of the first fields. No flipped bit turns our key into such a one.</summary>
    private const int LastFieldOfOldStart = 4;

    public static bool IsIn(ReadOnlySpan<byte> bytes) => bytes is [Key, ..];

    public static byte[] Prepend(IMessage message)
    {
        var bytes = new byte[Length + message.CalculateSize()];
        message.WriteTo(bytes.AsSpan(Length));
        Fill(bytes);
        return bytes;
    }

    /// <summary>Writes it into the room that has been left before a message.</summary>
    public static void Fill(Span<byte> bytes)
    {
        bytes[0] = Key;
        BinaryPrimitives.WriteUInt32LittleEndian(bytes[1..], Of(bytes[Length..]));
    }

    /// <summary>True also for the bytes of release 1.0, which have nothing to be held against.</summary>
    public static bool Holds(ReadOnlySpan<byte> bytes) => IsIn(bytes)
        ? bytes.Length >= Length && BinaryPrimitives.ReadUInt32LittleEndian(bytes[1..]) == Of(bytes[Length..])
        : bytes.IsEmpty || bytes[0] >> 3 <= LastFieldOfOldStart;

    internal static uint Of(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var last in bytes)
        {
            crc = BitOperations.Crc32C(crc, last);
        }

        return ~crc;
    }
}
