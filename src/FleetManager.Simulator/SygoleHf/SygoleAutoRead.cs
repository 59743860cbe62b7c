using System.Buffers.Binary;
using FleetManager.Domain;

namespace FleetManager.Simulator.SygoleHf;

/// <summary>
/// What a reader in auto-read mode does when a tag arrives, as its extended settings say (manual, 4.3).
/// </summary>
internal sealed class SygoleAutoRead(SimulatedDevice device, SygoleRadio radio, TimeProvider time)
{
    private const int SettingsBytes = 9;
    private const byte ReadsUid = 0;
    private const byte ReadsBlocks = 1;
    private const byte ReadsBytes = 3;
    private const int OutputControlAt = 1;
    private const int CacheAt = 3;
    private const int EnableBit = 0x8000;
    private const int OutputNumberShift = 13;
    private const int OutputNumberBits = 0x03;
    private const int OutputStateBit = 0x1000;
    private const int TimeBits = 0x0FFF;
    private static readonly TimeSpan TimeUnit = TimeSpan.FromMilliseconds(10);

    private (TagId Tag, long At)? _reported;
    private (int Number, bool State, long At, TimeSpan Length)? _pulse;

    public byte[] Settings { get; private set; } = new byte[SettingsBytes];

    public bool TrySet(byte[] settings)
    {
        var isValid = settings is [ReadsUid or ReadsBlocks or ReadsBytes, ..] && settings.Length == SettingsBytes;
        Settings = isValid ? settings : Settings;
        return isValid;
    }

    public void Forget() => (Settings, _reported, _pulse) = (new byte[SettingsBytes], null, null);

    /// <summary>The replies to send unasked, as if the host had asked for what the settings name.</summary>
    public List<(SygoleCommand Command, SygoleAnswer Answer)> OnArrival(TagId tag)
    {
        var cache = Word(CacheAt);
        if ((cache & EnableBit) != 0 && _reported is { } last && last.Tag == tag
            && time.GetElapsedTime(last.At) < Length(cache))
        {
            return [];
        }

        _reported = (tag, time.GetTimestamp());
        BeginPulse();
        var uid = (SygoleCommand.ReadUid, radio.Execute(SygoleCommand.ReadUid, []));
        if (Settings is not [var kind and not ReadsUid, .., var withUid, var high, var low, var count])
        {
            return [uid];
        }

        var command = kind == ReadsBlocks ? SygoleCommand.ReadBlocks : SygoleCommand.ReadBytes;
        var read = (command, radio.Execute(command, kind == ReadsBlocks ? [low, count] : [high, low, count]));
        return withUid == 0 ? [read] : [uid, read];
    }

    /// <summary>Firmware here has no timer, so an output goes back at the first request after its time.</summary>
    public void EndPulseIfDue()
    {
        if (_pulse is { } pulse && time.GetElapsedTime(pulse.At) >= pulse.Length)
        {
            device.SetOutput(pulse.Number, !pulse.State);
            _pulse = null;
        }
    }

    private static TimeSpan Length(int word) => (word & TimeBits) * TimeUnit;

    private int Word(int at) => BinaryPrimitives.ReadUInt16BigEndian(Settings.AsSpan(at));

    private void BeginPulse()
    {
        var control = Word(OutputControlAt);
        if ((control & EnableBit) != 0)
        {
            var number = ((control >> OutputNumberShift) & OutputNumberBits) + 1;
            var state = (control & OutputStateBit) != 0;
            device.SetOutput(number, state);
            _pulse = (number, state, time.GetTimestamp(), Length(control));
        }
    }
}
