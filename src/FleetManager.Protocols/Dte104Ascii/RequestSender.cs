using System.Globalization;
using FleetManager.Protocols.Dte104Ascii.Frames;
using FleetManager.Protocols.Settings;
using static FleetManager.Protocols.Dte104.Dte104Settings;
using static FleetManager.Protocols.Dte104Ascii.Dte104AsciiModel;

namespace FleetManager.Protocols.Dte104Ascii;

/// <summary>Turns settings into requests, and sends them in the configured framing.</summary>
internal sealed class RequestSender(SettingValues unit, IProtocolOutput output)
{
    private const int LastTicket = 9999;
    private const int FirmwareDefault = 0;
    private const int Reserved = 0;

    private readonly bool _tickets = unit[Tickets];
    private readonly byte _separator =
        unit[Separator] == NoSeparator ? AsciiLayout.NoSeparator : (byte)unit[Separator][0];

    private int _ticket = AsciiFrame.NoTicket;

    public void ConfigureUnit() => Send(
        AsciiCommand.ConfigureUnit,
        [OnOff(unit[FailSafe]), FirmwareDefault, FirmwareDefault, OnOff(_tickets), Reserved],
        [_separator, .. AsciiLayout.FormatName]);

    public void Ask(AsciiCommand command, ChannelSetup channel) =>
        Send(command, command == AsciiCommand.ConfigureChannel ? SetupFields(channel) : [channel.Number]);

    private static int[] SetupFields(ChannelSetup channel) =>
    [
        channel.Number,
        (int)ChannelMode.Rfid,
        channel.Settings[DeviceHoldMs],
        int.Parse(channel.Settings[BlockSize], CultureInfo.InvariantCulture),
        channel.Settings[BlockCount],
        OnOff(channel.Settings[OverloadDetection]),
        OnOff(channel.Settings[OvercurrentDetection]),

        // The hold time applies to the UID only if this last switch is on.
        OnOff(channel.Settings[DeviceHoldMs] > 0),
    ];

    private static int OnOff(bool on) => on ? 1 : 0;

    private void Send(AsciiCommand command, ReadOnlySpan<int> fields, ReadOnlySpan<byte> payload = default)
    {
        if (_tickets)
        {
            _ticket = (_ticket % LastTicket) + 1;
        }

        var frame = new AsciiFrame(command, fields, payload) { Ticket = _ticket };
        output.Send(AsciiWriter.Write(frame, Direction.Request, _separator));
    }
}
