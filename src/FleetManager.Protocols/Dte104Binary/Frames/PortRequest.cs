using System.Buffers.Binary;

namespace FleetManager.Protocols.Dte104Binary.Frames;

/// <summary>One port's part of an exchange request (12.2.7).</summary>
internal sealed record PortRequest(Control Control, int Offset = 0, int Length = 0, byte[]? Data = null)
{
    public const int MaxDataBytes = 32;
    public const int LengthAt = 1;
    public const int OffsetAt = 2;
    public const int DataAt = 4;

    public static PortRequest Idle { get; } = new(Control.None);

    public Levels Levels { get; init; }

    public void WriteTo(Span<byte> port)
    {
        port[0] = (byte)((byte)Control | (byte)Levels);
        port[LengthAt] = (byte)Length;
        BinaryPrimitives.WriteUInt16BigEndian(port[OffsetAt..], (ushort)Offset);
        Data.CopyTo(port[DataAt..]);
    }
}
