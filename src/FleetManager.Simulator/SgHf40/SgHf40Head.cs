using System.Text;
using FleetManager.Domain;
using FleetManager.Simulator.Devices;
using FleetManager.Simulator.IoLink;
using static FleetManager.Simulator.SgHf40.SgHf40Status;

namespace FleetManager.Simulator.SgHf40;

/// <summary>
/// The firmware of an SG-HF40-IOL. Where the manual is silent it is awkward, as a real head may be: it answers a cycle
/// late, leaves a job's bytes in the image for a cycle, and takes a moment to find a tag once its radio is back.
/// </summary>
internal sealed class SgHf40Head(ITagField antenna, TagMemory memory) : IIoLinkDevice
{
    /// <summary>The real index is not published. This is the first that IO-Link leaves to vendors.</summary>
    public const int DynamicModeIndex = 64;

    private const int VendorNameIndex = 16;
    private const int ProductNameIndex = 18;
    private const int FirmwareIndex = 23;

    public static readonly DeviceModel Model = new()
    {
        Name = "sg-hf40",
        Heads = 1,
        Pins = 0,
        IdBytes = (8, 8),
        CreateHead = (tags, tagMemory) => new SgHf40Head(tags, tagMemory),
    };

    private static readonly TimeSpan SearchTime = TimeSpan.FromMilliseconds(20);

    private byte[] _output = new byte[IIoLinkDevice.ImageBytes];
    private SgHf40Job? _job;
    private bool _isDynamic;
    private TimeSpan _seesFrom;
    private ValueList<TagId>? _shown;

    /// <summary>Made up, as is the device id: neither is published.</summary>
    public int VendorId => 0xFFFF;

    public int DeviceId => 0x40;

    public string Name => "SG-HF40-IOL";

    public bool HasShownField => _shown == antenna.Tags;

    public byte[] Cycle(ReadOnlySpan<byte> output, TimeSpan now)
    {
        _shown = null;
        var (status, data) = Answer(_output, now);
        _output = output.ToArray();

        var image = new byte[IIoLinkDevice.ImageBytes];
        data.CopyTo(image, 1);
        image[0] = image[^1] = (byte)status;
        return image;
    }

    public byte[]? ReadParameter(int index, int subindex) => (index, subindex) switch
    {
        (VendorNameIndex, 0) => Encoding.UTF8.GetBytes("Sange"),
        (ProductNameIndex, 0) => Encoding.UTF8.GetBytes(Name),
        (FirmwareIndex, 0) => Encoding.UTF8.GetBytes("simulated"),
        (DynamicModeIndex, 0) => [Convert.ToByte(_isDynamic)],
        _ => null,
    };

    public bool WriteParameter(int index, int subindex, byte[] value)
    {
        if ((index, subindex, value) is not (DynamicModeIndex, 0, [0 or 1]))
        {
            return false;
        }

        _isDynamic = value[0] == 1;
        return true;
    }

    public void Restart() => (_output, _job, _shown) = (new byte[IIoLinkDevice.ImageBytes], null, null);

    private (SgHf40Status Status, byte[] Data) Answer(byte[] output, TimeSpan now)
    {
        var control = (SgHf40Control)output[0];
        if (control.HasFlag(SgHf40Control.GR) || control.HasFlag(SgHf40Control.KA))
        {
            (_job, _seesFrom) = (null, now + SearchTime);
            return (control.HasFlag(SgHf40Control.GR) ? None : ST | HF, []);
        }

        var tags = now >= _seesFrom ? antenna.Tags : [];
        var status = tags.Count > 0 ? ST | CP : ST;
        if (control.HasFlag(SgHf40Control.AV))
        {
            _job ??= new SgHf40Job(output, memory, _isDynamic);
            _job.Advance(output, tags);
            return (status | _job.Status, _job.Data);
        }

        if (_job is { } ended)
        {
            _job = null;
            return (status, ended.Data);
        }

        // Of several tags it shows one, least significant byte first, and only a job finds the others.
        _shown = tags;
        return (status, tags is [var tag, ..] ? [.. Enumerable.Reverse(tag.ToBytes())] : []);
    }
}
