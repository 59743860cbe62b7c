using static FleetManager.Protocols.Dte104Ascii.Frames.AsciiCommand;
using static FleetManager.Protocols.Dte104Ascii.Frames.AsciiField;

namespace FleetManager.Protocols.Dte104Ascii.Frames;

/// <summary>What follows a frame's decimal fields.</summary>
internal enum Tail
{
    None,

    /// <summary>The separator to use from now on, then <c>AS</c>.</summary>
    Format,

    /// <summary>A count of bytes, then the UID in hex.</summary>
    Uid,

    /// <summary>A count of codes, then each in eight hex digits.</summary>
    Codes,

    /// <summary>A count of bytes, then those bytes as they are: they may hold separators and line ends.</summary>
    Data,
}

/// <summary>The shape of one kind of frame: its decimal fields and its tail.</summary>
internal sealed record AsciiLayout(AsciiField[] Fields, Tail Tail = Tail.None)
{
    public const int MaxFields = 9;
    public const int TicketDigits = 4;
    public const int FrameLengthDigits = 4;
    public const int CountDigits = 2;
    public const int DataCountDigits = 4;
    public const int CodeDigits = 8;
    public const int MaxDataBytes = 1400;

    /// <summary>The separator of every <c>CU</c> frame, and the default of all others.</summary>
    public const byte Underscore = (byte)'_';

    /// <summary>Named as the separator, it means that there is none.</summary>
    public const byte NoSeparator = (byte)'#';

    private static readonly Dictionary<AsciiCommand, (AsciiLayout Request, AsciiLayout Reply)> Table = new()
    {
        [ConfigureUnit] = (new(UnitSetup, Tail.Format), new([Flag, .. UnitSetup], Tail.Format)),
        [GetUnit] = (new([]), new([Flag, .. UnitSetup], Tail.Format)),
        [ConfigureChannel] = (new([Channel, .. PortSetup]), new([Channel, Flag, .. PortSetup])),
        [GetChannel] = (new([Channel]), new([Channel, Flag, .. PortSetup])),
        [ReadInputs] = (new([Channel]), new([Channel, Flag, InputCq, InputIq])),
        [WriteOutput] = (new([Channel, On, HighCurrent]), new([Channel, Flag, InputCq, InputIq, HighCurrent])),
        [ReadUid] = (new([Channel]), new([Channel, Flag], Tail.Uid)),
        [WatchUid] = (new([Channel]), new([Channel, Flag], Tail.Uid)),
        [ReadData] = (new([Channel, Address, Length]), new([Channel, Flag, Address], Tail.Data)),
        [WatchData] = (new([Channel, Address, Length]), new([Channel, Flag, Address], Tail.Data)),
        [WriteData] = (new([Channel, Address], Tail.Data), new([Channel, Flag, Address], Tail.Data)),
        [WriteVerified] = (new([Channel, Address], Tail.Data), new([Channel, Flag, Address], Tail.Data)),
        [SwitchAntenna] = (new([Channel, On]), new([Channel, Flag, CodeCount])),
        [Diagnose] = (new([Channel]), new([Channel, Flag], Tail.Codes)),
    };

    public static ReadOnlySpan<byte> LineEnd => "\r\n"u8;

    /// <summary>The one data format that the unit knows.</summary>
    public static ReadOnlySpan<byte> FormatName => "AS"u8;

    /// <summary>The layout, or null if the letters are no command.</summary>
    public static AsciiLayout? Of(AsciiCommand command, Direction direction) =>
        !Table.TryGetValue(command, out var both) ? null : direction == Direction.Request ? both.Request : both.Reply;
}
