using FleetManager.Protocols.Settings;
using static FleetManager.Protocols.Dte104.Dte104Settings;

namespace FleetManager.Protocols.Dte104Ascii;

/// <summary>The ifm DTE104 evaluation unit, through its ASCII protocol.</summary>
internal static class Dte104AsciiModel
{
    public const string NoSeparator = "none";

    public static readonly NumberSetting ProbeMs = new(
        "ProbeMs", 1000, 50, 2000,
        "How often one channel is asked for its state, since the unit is silent while nothing changes.");

    public static readonly FlagSetting Tickets = new(
        "Tickets", false, "Whether frames begin with a ticket number and their length.");

    public static readonly ChoiceSetting Separator = new(
        "Separator", "_", ["_", ".", ",", ";", ":", "-", "/", "|", "#", NoSeparator],
        "The character between a frame's fields; '#' is the unit's way to say none.");

    public static readonly ReaderModel Definition = new()
    {
        Name = "dte104-ascii",
        Channels = 4,
        Addresses = [new AddressKind("tcp", 33000)],
        ReaderSettings = [ProbeMs, Tickets, Separator, FailSafe],
        ChannelSettings = [DeviceHoldMs, BlockSize, BlockCount, OverloadDetection, OvercurrentDetection],
        CreateProtocol = (setup, output) => new Dte104AsciiProtocol(setup, output),
    };
}
