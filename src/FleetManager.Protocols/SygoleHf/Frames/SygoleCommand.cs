namespace FleetManager.Protocols.SygoleHf.Frames;

/// <summary>The command codes of tables 3.1 and 4.1. A reply repeats its request's.</summary>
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
    ReadInputs = 0xA4,
    SetOutput = 0xA9,
    InputTriggered = 0xAA,
    Reset = 0xAC,
    GetUserSettings = 0xAE,
    GetNetworkSettings = 0xB0,
    SetNetworkSettings = 0xB1,
}
