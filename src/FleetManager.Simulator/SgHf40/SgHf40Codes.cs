namespace FleetManager.Simulator.SgHf40;

/// <summary>The bits from the host, by their names in the manual (3.2.9).</summary>
[Flags]
internal enum SgHf40Control : byte
{
    None = 0,
    AV = 1 << 0,
    GR = 1 << 2,
    KA = 1 << 5,
    TI = 1 << 6,
}

/// <summary>The bits to the host, by their names in the manual (3.2.9).</summary>
[Flags]
internal enum SgHf40Status : byte
{
    None = 0,
    CP = 1 << 0,
    AA = 1 << 1,
    AE = 1 << 2,
    AF = 1 << 3,
    TO = 1 << 5,
    HF = 1 << 6,
    ST = 1 << 7,
}

/// <summary>The errors of 3.2.7 that a sound head and a sound tag can give.</summary>
internal enum SgHf40Error : byte
{
    NoTag = 0x01,
    RemovedWhileReading = 0x03,
    RemovedWhileWriting = 0x05,
    LengthIsZero = 0x07,
    ControlBytesDiffer = 0x0F,
    SeveralTags = 0x10,
    BeyondMemory = 0x20,
    UndefinedFunction = 0x31,
}
