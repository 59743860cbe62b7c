using FleetManager.Domain;
using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols;

/// <summary>One reader's settings and the channels in use, as its protocol needs them.</summary>
public sealed record DeviceSetup(SettingValues Settings, ValueList<ChannelSetup> Channels);

public sealed record ChannelSetup(int Number, SettingValues Settings = default);
