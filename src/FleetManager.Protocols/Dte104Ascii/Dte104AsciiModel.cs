using FleetManager.Domain.Lines;
using FleetManager.Protocols.Dte104Ascii.Commanding;
using FleetManager.Protocols.Dte104Ascii.Frames;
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

    public static readonly NumberSetting InputPollMs = new(
        "InputPollMs", 50, 5, 1000, "How often each input or output channel is read. A shorter pulse may be missed.");

    public static readonly NumberSetting CommandTimeoutMs = new(
        "CommandTimeoutMs", 1900, 100, 2000, "How long the unit may take over one request of a command.");

    public static readonly NumberSetting PieceBytes = new(
        "PieceBytes", 128, 4, AsciiLayout.MaxDataBytes,
        "The most that one request reads or writes. The channel is not watched while a request runs.");

    public static readonly FlagSetting Tickets = new(
        "Tickets", false, "Whether frames begin with a ticket number and their length.");

    public static readonly ChoiceSetting Separator = new(
        "Separator", "_", ["_", ".", ",", ";", ":", "-", "/", "|", "#", NoSeparator],
        "The character between a frame's fields; '#' is the unit's way to say none.");

    public static readonly ReaderModel Definition = new()
    {
        Name = "dte104-ascii",
        Channels = 4,
        Addresses = [new AddressKind("tcp", 33000), new AddressKind("listen", 34000)],
        ReaderSettings = [ProbeMs, InputPollMs, CommandTimeoutMs, PieceBytes, Tickets, Separator, FailSafe],
        ChannelSettings = [DeviceHoldMs, BlockSize, BlockCount, OverloadDetection, OvercurrentDetection],
        Modes = [ChannelMode.Rfid, ChannelMode.Input, ChannelMode.Output],
        Commands = AsciiCommands.Definitions,
        Decode = AsciiDecoder.Decode,
        CreateProtocol = (setup, output) =>
            setup.DialsIn ? new DialInProtocol(setup, output) : new Dte104AsciiProtocol(setup, output),
    };

    public static byte SeparatorOf(SettingValues unit) =>
        unit[Separator] == NoSeparator ? AsciiLayout.NoSeparator : (byte)unit[Separator][0];
}
