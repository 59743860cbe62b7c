using System.Buffers.Binary;

namespace FleetManager.Links.Modbus;

/// <summary>The exception codes of the Modbus Application Protocol, section 7.</summary>
public enum ModbusFault : byte
{
    None = 0,
    IllegalFunction = 1,
    IllegalAddress = 2,
    IllegalValue = 3,
    Busy = 6,
}

/// <summary>Modbus TCP's framing: the transaction, protocol 0, the length of what follows, and the unit.</summary>
public static class ModbusFrame
{
    public const int HeaderBytes = 7;
    internal const int MaxPduBytes = 253;

    internal const byte ReadRegisters = 3, ReadInputRegisters = 4, WriteRegister = 6, WriteRegisters = 16;
    internal const byte WriteAndReadRegisters = 23;
    internal const byte ExceptionBit = 0x80;

    /// <summary>Numbers as registers hold them.</summary>
    internal static byte[] Words(params int[] values) =>
        [.. values.SelectMany(value => new[] { (byte)(value >> 8), (byte)value })];

    public static int WordAt(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadUInt16BigEndian(bytes[offset..]);

    internal static byte[] Wrap(int transaction, byte unit, ReadOnlySpan<byte> pdu) =>
        [(byte)(transaction >> 8), (byte)transaction, 0, 0, 0, (byte)(pdu.Length + 1), unit, .. pdu];

    /// <returns>How many bytes follow a header; null if it is not one of Modbus TCP.</returns>
    internal static int? LengthAfter(ReadOnlySpan<byte> header) =>
        header is [_, _, 0, 0, 0, > 1 and <= MaxPduBytes + 1 and var length, _] ? length - 1 : null;
}
