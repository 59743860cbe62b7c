using FleetManager.Protocols.Settings;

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

    public static readonly FlagSetting FailSafe = new(
        "FailSafe", false, "Whether outputs keep their state when the connection closes; otherwise they switch off.");

    public static readonly NumberSetting DeviceHoldMs = new(
        "DeviceHoldMs", 0, 0, 2550, "How long the unit itself goes on reporting a tag that has left.");

    public static readonly ChoiceSetting BlockSize = new(
        "BlockSize", "4", ["4", "8", "16", "32", "64", "128", "256"], "The bytes in one block of the tags' memory.");

    public static readonly NumberSetting BlockCount = new(
        "BlockCount", 256, 1, 256, "The blocks in the tags' memory.");

    public static readonly FlagSetting OverloadDetection = new(
        "OverloadDetection", true, "Whether the unit watches the port's supply (L+) for overload.");

    public static readonly FlagSetting OvercurrentDetection = new(
        "OvercurrentDetection", true, "Whether the unit watches the port's output (C/Qo) for overcurrent.");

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
