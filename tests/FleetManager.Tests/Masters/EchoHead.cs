using FleetManager.Simulator;
using FleetManager.Simulator.Devices;
using FleetManager.Simulator.IoLink;

namespace FleetManager.Tests.Masters;

/// <summary>A head that mirrors its output image, except for the last byte, which counts the tags before it.</summary>
internal sealed class EchoHead(string name, ITagField field, TagMemory memory) : IIoLinkDevice
{
    /// <summary>In the first byte, this has the head write to its first tag.</summary>
    public const byte WriteTag = 0xEE;

    public const int Setting = 203;

    private readonly Dictionary<int, byte[]> _parameters = new() { [0] = [0x80], [2] = [0x02] };

    public int VendorId => 1;

    public int DeviceId => 0x400201;

    public string Name => name;

    public bool HasShownField => true;

    public static DeviceModel Model(string name) => new()
    {
        Name = name,
        Heads = 1,
        Pins = 0,
        IdBytes = (2, 8),
        CreateHead = (field, memory) => new EchoHead(name, field, memory),
    };

    public byte[] Cycle(ReadOnlySpan<byte> output, TimeSpan now)
    {
        if (output[0] == WriteTag && field.Tags is [var tag, ..])
        {
            memory.Write(tag, 0, [WriteTag]);
        }

        return [.. output[..^1], (byte)field.Tags.Count];
    }

    public byte[]? ReadParameter(int index, int subindex) =>
        index == Setting ? _parameters.GetValueOrDefault(subindex) : null;

    public bool WriteParameter(int index, int subindex, byte[] value)
    {
        if (index == Setting)
        {
            _parameters[subindex] = value;
        }

        return index == Setting;
    }

    public void Restart()
    {
        // Its parameters are all that it has, and they are stored.
    }
}
