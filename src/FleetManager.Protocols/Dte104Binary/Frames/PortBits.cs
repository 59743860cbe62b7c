namespace FleetManager.Protocols.Dte104Binary.Frames;

/// <summary>The bits of a control byte that choose a mode or, on their rising edge, start a command (12.2.4).</summary>
[Flags]
internal enum Control : byte
{
    /// <summary>A port with a head then gives its UID on request.</summary>
    None = 0,
    Write = 0x04,
    Read = 0x08,
    UserData = 0x10,
    Unasked = 0x20,
    Diagnose = 0x40,

    /// <summary>The unit sends a frame whenever a tag comes or goes (12.2.6).</summary>
    Watch = Unasked | Read,
}

/// <summary>The bits of a control byte that hold a state, and so must be in every frame (12.2.3, 12.2.4).</summary>
[Flags]
internal enum Levels : byte
{
    None = 0,
    Output = 0x01,
    AntennaOff = 0x02,
    HighCurrent = 0x04,
}

/// <summary>The status byte of a port with a head (12.2.4). The two highest bits are the same in every mode.</summary>
[Flags]
internal enum Status : byte
{
    None = 0,
    TagPresent = 0x01,
    AntennaOff = 0x02,
    WriteReady = 0x04,
    ReadReady = 0x08,
    UserData = 0x10,
    Unasked = 0x20,
    CodesReady = 0x40,
    Flagged = 0x80,
}

/// <summary>The low bits of the status byte of an input or output port (12.2.2, 12.2.3).</summary>
[Flags]
internal enum Pins : byte
{
    None = 0,

    /// <summary>Pin 4. On an output port it is not measured, but mirrors the output.</summary>
    Cq = 0x01,

    /// <summary>Pin 2.</summary>
    Iq = 0x02,
    HighCurrent = 0x04,
    Overload = 0x08,
}
