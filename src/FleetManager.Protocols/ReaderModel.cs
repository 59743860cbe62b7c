using FleetManager.Protocols.Settings;

namespace FleetManager.Protocols;

/// <summary>What the rest of the program needs to know about one kind of reader.</summary>
public sealed record ReaderModel
{
    /// <summary>The value of <c>Model</c> in the configuration.</summary>
    public required string Name { get; init; }

    /// <summary>Channels are numbered from 1 to this.</summary>
    public required int Channels { get; init; }

    /// <summary>The kinds of address that reach it.</summary>
    public required IReadOnlyList<AddressKind> Addresses { get; init; }

    /// <summary>
    /// The setting that tells apart readers at one address, or null if each has an address of its own.
    /// It is one of the <see cref="ReaderSettings"/>.
    /// </summary>
    public NumberSetting? Unit { get; init; }

    public IReadOnlyList<Setting> ReaderSettings { get; init; } = [];

    public IReadOnlyList<Setting> ChannelSettings { get; init; } = [];

    /// <summary>Whether a channel sees one tag at most, so that another tag ends a visit at once.</summary>
    public bool SeesOneTag { get; init; } = true;

    public required Func<DeviceSetup, IProtocolOutput, IProtocol> CreateProtocol { get; init; }
}

/// <summary>An address's scheme, such as <c>tcp</c> or <c>serial</c>, and the port to use when it names none.</summary>
public sealed record AddressKind(string Scheme, int? DefaultPort = null);
