using FleetManager.Domain;

namespace FleetManager.Simulator.IoLink;

/// <summary>The firmware of a head, as any master sees it. Every call comes under the master's lock.</summary>
internal interface IIoLinkDevice
{
    /// <summary>The size of the process data, in each direction.</summary>
    const int ImageBytes = 32;

    static readonly TimeSpan CycleTime = TimeSpan.FromMilliseconds(4);

    int VendorId { get; }

    int DeviceId { get; }

    string Name { get; }

    /// <summary>Whether a host that has read every image up to the last one knows the field as it is now.</summary>
    bool HasShownField { get; }

    /// <summary>One IO-Link cycle: takes the output image, and gives the input image.</summary>
    /// <param name="now">The time of this cycle, on a steady clock.</param>
    byte[] Cycle(ReadOnlySpan<byte> output, TimeSpan now);

    /// <returns>Null if the head has no such parameter.</returns>
    byte[]? ReadParameter(int index, int subindex);

    /// <returns>False if the head refuses.</returns>
    bool WriteParameter(int index, int subindex, byte[] value);

    /// <summary>Power is back: only the stored parameters remain.</summary>
    void Restart();
}

/// <summary>The tags before a head. Firmware changes them only when it rewrites an id or kills a tag.</summary>
internal interface ITagField
{
    ValueList<TagId> Tags { get; }

    void Add(TagId tag);

    void Remove(TagId tag);
}
