using FleetManager.Domain;
using FleetManager.Simulator;
using FleetManager.Simulator.IoLink;
using FleetManager.Simulator.IutF191Expert;

namespace FleetManager.Tests.Simulator;

/// <summary>The three lines of PLC code in 8.5, before a simulated head. Frames are hex, from byte 1 on.</summary>
internal sealed class IutF191ExpertHost : ITagField
{
    private const byte Delete = 0x80;
    private const byte Master = 0x40;
    private const byte Device = 0x20;

    private byte[] _output = new byte[IIoLinkDevice.ImageBytes];
    private TimeSpan _now;

    public IutF191ExpertHost(params TagId[] tags)
    {
        Tags = [.. tags];
        Head = new ExpertFirmware(this, Memory);
        _output[0] = Master | Device;
    }

    public IIoLinkDevice Head { get; }

    public TagMemory Memory { get; } = new();

    public ValueList<TagId> Tags { get; set; }

    public void Add(TagId tag) => Tags = Tags.Add(tag);

    public void Remove(TagId tag) => Tags = Tags.RemoveAt(Tags.FindIndex(other => other == tag));

    public void ToggleDelete() => _output[0] ^= Delete;

    public List<string> Send(string frame)
    {
        _output = Convert.FromHexString($"{_output[0] ^ Master:X2}{frame.Replace(" ", "")}".PadRight(64, '0'));
        return Run();
    }

    /// <returns>The frames that came, without those of status 0B.</returns>
    public List<string> Run(int cycles = 20, bool reads = true)
    {
        var frames = new List<string>();
        for (var i = 0; i < cycles; i++)
        {
            var input = Head.Cycle(_output, _now += IIoLinkDevice.CycleTime);
            if (reads && (input[0] & Device) == (_output[0] & Device))
            {
                _output[0] ^= Device;
                frames.AddRange(input[6] == 0x0B ? [] : [Convert.ToHexString(input[1..input[1]])]);
            }
        }

        return frames;
    }
}
