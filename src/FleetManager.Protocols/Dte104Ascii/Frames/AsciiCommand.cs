namespace FleetManager.Protocols.Dte104Ascii.Frames;

/// <summary>The commands of chapter 14. Each value is the command's two letters; a reply repeats them.</summary>
internal enum AsciiCommand
{
    ConfigureUnit = ('C' << 8) | 'U',
    GetUnit = ('G' << 8) | 'U',
    ConfigureChannel = ('C' << 8) | 'I',
    GetChannel = ('G' << 8) | 'I',
    ReadInputs = ('R' << 8) | 'A',
    WriteOutput = ('W' << 8) | 'O',
    ReadUid = ('R' << 8) | 'U',
    WatchUid = ('X' << 8) | 'U',
    ReadData = ('R' << 8) | 'D',
    WatchData = ('X' << 8) | 'D',
    WriteData = ('W' << 8) | 'R',
    WriteVerified = ('W' << 8) | 'V',
    SwitchAntenna = ('A' << 8) | 'N',
    Diagnose = ('D' << 8) | 'I',
}

internal static class AsciiCommandSpelling
{
    public static string Letters(this AsciiCommand command) => $"{(char)((int)command >> 8)}{(char)(byte)command}";
}

internal enum Direction
{
    Request,
    Reply,
}

/// <summary>What a port is used for (14.2.2).</summary>
internal enum PortMode
{
    Inactive = 1,
    Input = 2,
    Output = 3,
    Rfid = 11,
}
