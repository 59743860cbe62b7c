namespace FleetManager.Simulator.SygoleHf;

/// <summary>The command codes (manual, tables 3.1 and 4.1, and 4.4.2).</summary>
internal enum SygoleCommand : byte
{
    ReadUid = 0x01,
    SetBaudRate = 0x04,
    DetectTag = 0x10,
    ReadBytes = 0x11,
    WriteBytes = 0x12,
    SaveSettings = 0x16,
    ClearSettings = 0x1A,
    SetUserSettings = 0x1C,
    GetVersion = 0x1E,
    ReadBlocks = 0x23,
    WriteBlocks = 0x24,
    GetSystemInformation = 0x2B,
    GetBlockSecurity = 0x2C,
    SetExtendedSettings = 0xA0,
    GetExtendedSettings = 0xA1,
    GetInputs = 0xA4,
    SetOutput = 0xA9,
    InputTriggered = 0xAA,
    Reset = 0xAC,
    GetUserSettings = 0xAE,
    GetNetworkSettings = 0xB0,
    SetNetworkSettings = 0xB1,
}

/// <summary>The status codes that the simulated reader gives (manual, chapter 5).</summary>
internal enum SygoleStatus : byte
{
    Done = 0x00,

    /// <summary>What every printed exchange answers when there is no tag.</summary>
    Failed = 0x80,
    BadRange = 0x82,
    NoSuchAddress = 0x92,
    RadioFault = 0xA1,
    BadParameters = 0xB0,
}

/// <summary>A reply before it is framed.</summary>
internal readonly record struct SygoleAnswer(SygoleStatus Status, byte[] Data)
{
    public static implicit operator SygoleAnswer(SygoleStatus status) => new(status, []);

    public static SygoleAnswer Done(byte[] data) => new(SygoleStatus.Done, data);
}
