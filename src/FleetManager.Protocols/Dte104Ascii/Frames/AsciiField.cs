namespace FleetManager.Protocols.Dte104Ascii.Frames;

internal enum FieldKind
{
    Number,
    Switch,
    Mode,
}

/// <summary>One of the decimal fields of chapter 14.</summary>
/// <param name="Key">Its name in a command's result, and in a decoded frame.</param>
/// <param name="Width">In digits.</param>
internal sealed record AsciiField(string Key, int Width, FieldKind Kind = FieldKind.Number)
{
    public static readonly AsciiField Channel = new("channel", 2);
    public static readonly AsciiField Flag = Switch("diagnosticFlag");
    public static readonly AsciiField Reserved = new("reserved", 2);
    public static readonly AsciiField Address = new("address", 5);
    public static readonly AsciiField Length = new("length", AsciiLayout.DataCountDigits);
    public static readonly AsciiField CodeCount = new("codeCount", AsciiLayout.CountDigits);
    public static readonly AsciiField On = Switch("on");
    public static readonly AsciiField HighCurrent = Switch("highCurrent");
    public static readonly AsciiField InputCq = Switch("input1");
    public static readonly AsciiField InputIq = Switch("input2");

    public static readonly AsciiField[] UnitSetup =
        [Switch("failSafe"), new("driverRegister1", 2), new("driverRegister2", 2), Switch("tickets"), Reserved];

    public static readonly AsciiField[] PortSetup =
    [
        new("mode", 2, FieldKind.Mode), new("deviceHoldMs", 4), new("blockSize", 3), new("blockCount", 3),
        Switch("overloadDetection"), Switch("overcurrentDetection"), Switch("holdsUid"),
    ];

    private static AsciiField Switch(string key) => new(key, 2, FieldKind.Switch);
}
