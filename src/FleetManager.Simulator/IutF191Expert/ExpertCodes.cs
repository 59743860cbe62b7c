namespace FleetManager.Simulator.IutF191Expert;

/// <summary>The command codes, by the manual's names (8.6). W stands for its #, which marks words.</summary>
internal enum ExpertCommand : byte
{
    SF = 0x01,
    QU = 0x02,
    VE = 0x03,
    SR = 0x10,
    ER = 0x19,
    EW = 0x1A,
    EF = 0x1D,
    SW = 0x40,
    WSR = 0x49,
    WSW = 0x4A,
    WER = 0x4B,
    WEW = 0x4C,
    KI = 0xB9,
    RP = 0xBE,
    WP = 0xBF,
    FI = 0xCA,
    MF = 0xCB,
    SU = 0xCE,
    SN = 0xD2,
    EN = 0xD3,
    LO = 0xD5,
}

/// <summary>The status values (8.7).</summary>
internal enum ExpertStatus : byte
{
    Ok = 0x00,
    BadParameter = 0x04,
    Gone = 0x05,
    SameEpc = 0x0A,
    Extra = 0x0B,
    Overflow = 0x0E,
    Finished = 0x0F,
}

/// <summary>A tag's memories (3.2.3).</summary>
internal enum MemoryBank
{
    Reserved,
    Epc,
    Tid,
    User,
}

/// <summary>The head's numbers have their high byte first.</summary>
internal static class BigEndian
{
    public static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    public static int Number(params ReadOnlySpan<byte> bytes) =>
        bytes is [.. var high, var low] ? Number(high) << 8 | low : 0;

    /// <summary>The bytes behind their length.</summary>
    public static byte[] Counted(byte[] bytes) => [.. Word(bytes.Length), .. bytes];
}
