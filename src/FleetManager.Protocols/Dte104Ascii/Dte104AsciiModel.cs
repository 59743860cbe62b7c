using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols.Dte104Ascii;

/// <summary>The ifm DTE104 evaluation unit, through its ASCII protocol.</summary>
internal static class Dte104AsciiModel
{
    public static readonly NumberSetting ProbeMs = new(
        "ProbeMs", 1000, 50, 2000, "How often one channel is asked for its state, since the unit is silent while nothing changes.");

    public static readonly ReaderModel Definition = new()
    {
        Name = "dte104-ascii",
        Channels = 4,
        Addresses = [new AddressKind("tcp", 33000)],
        ReaderSettings = [ProbeMs],
        CreateProtocol = (_, _) => throw new NotSupportedException("The dte104-ascii driver is not built yet."),
    };
}
