using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols;

/// <summary>One reader's settings and the channels in use, as its protocol needs them.</summary>
public sealed record DeviceSetup(SettingValues Settings, ValueList<ChannelSetup> Channels)
{
    /// <summary>Whether the device has dialled us, and was set up by other means.</summary>
    public bool DialsIn { get; init; }

    public ChannelSetup Channel(int number) => Channels.First(channel => channel.Number == number);
}

public sealed record ChannelSetup(int Number, SettingValues Settings = default, ChannelMode Mode = ChannelMode.Rfid);
