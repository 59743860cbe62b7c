using FleetManager.Domain;
using FleetManager.Simulator.IoLink;

namespace FleetManager.Simulator.Devices;

/// <summary>What the plant needs to know to build a model of reader.</summary>
internal sealed record DeviceModel
{
    public required string Name { get; init; }

    public required int Heads { get; init; }

    /// <summary>How many digital inputs it has, and as many outputs.</summary>
    public required int Pins { get; init; }

    /// <summary>The shortest and the longest tag id that its frames can carry.</summary>
    public required (int Min, int Max) IdBytes { get; init; }

    /// <summary>Whether a head reports every tag in its field, so that one tag does not displace another.</summary>
    public bool SeesSeveralTags { get; init; }

    /// <summary>Whether several of them can answer at one address.</summary>
    public bool SharesBus { get; init; }

    /// <summary>Builds what answers for all the devices at one address. Null for a head behind a master.</summary>
    public Func<IReadOnlyList<SimulatedDevice>, TagMemory, IFirmware>? CreateFirmware { get; init; }

    /// <summary>Builds a head for an IO-Link master's port. Null for a device with an address of its own.</summary>
    public Func<ITagField, TagMemory, IIoLinkDevice>? CreateHead { get; init; }

    public string IdLimit => IdBytes.Min == IdBytes.Max
        ? $"a {Name} reads ids of exactly {IdBytes.Min} bytes"
        : $"a {Name} reads ids of {IdBytes.Min} to {IdBytes.Max} bytes";

    public bool Carries(TagId tag) => tag.Hex.Length >= 2 * IdBytes.Min && tag.Hex.Length <= 2 * IdBytes.Max;
}
