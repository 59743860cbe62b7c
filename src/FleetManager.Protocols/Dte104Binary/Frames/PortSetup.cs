namespace FleetManager.Protocols.Dte104Binary.Frames;

internal enum PortMode : byte
{
    Inactive = 0x01,
    Input = 0x02,
    Output = 0x03,
    Head = 0x0B,
}

[Flags]
internal enum PortOptions : byte
{
    None = 0,
    OverloadDetection = 0x01,
    OvercurrentDetection = 0x02,

    /// <summary>The hold time also applies to the tag's presence and UID.</summary>
    HoldTag = 0x08,
}

/// <summary>One port's part of the configuration frame (11.3.4).</summary>
/// <param name="Hold">In steps of <see cref="HoldStepMs"/>.</param>
internal readonly record struct PortSetup(byte Number, PortMode Mode, byte Hold, byte BlockSize, PortOptions Options)
{
    public const int Size = 8;
    public const int HoldStepMs = 10;

    public static PortSetup Read(ReadOnlySpan<byte> bytes) =>
        new(bytes[0], (PortMode)bytes[1], bytes[2], bytes[3], (PortOptions)bytes[4]);

    public byte[] ToBytes() => [Number, (byte)Mode, Hold, BlockSize, (byte)Options, 0, 0, 0];
}
