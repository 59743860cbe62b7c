namespace FleetManager.Simulator.Devices;

/// <summary>What happens to frames on their way to the host. They are carried under the link's lock.</summary>
internal sealed class Cable
{
    private const int MaxNoiseBytes = 6;

    // Primes, so that the faults go round the readers of a bus.
    private const int DelayEvery = 5;
    private const int CorruptEvery = 7;

    private readonly Random _random = new(Seed: 0);
    private (HostConnection Host, byte[] Frame)? _delayed;
    private long _frames;
    private volatile WireFaults _faults;
    private volatile bool _pulled;

    public WireFaults Faults
    {
        get => _faults;
        set => _faults = value;
    }

    public bool IsPulled
    {
        get => _pulled;
        set => _pulled = value;
    }

    public bool Has(WireFaults any) => (_faults & any) != 0;

    /// <returns>Whether the frame is on its way, intact.</returns>
    public bool Carry(byte[] frame, HostConnection host)
    {
        _frames++;
        var overdue = _delayed?.Host == host ? _delayed.Value.Frame : null;
        _delayed = null;
        if (Has(WireFaults.Late | WireFaults.Interleaved) && _frames % DelayEvery == 0)
        {
            _delayed = (host, frame);
            return false;
        }

        var corrupt = Has(WireFaults.Corrupt) && _frames % CorruptEvery == 0;
        var bytes = corrupt ? WithBitFlipped(frame) : frame;
        var collidesAt = overdue is not null && Has(WireFaults.Interleaved) ? _random.Next(1, frame.Length) : 0;
        Write(overdue is null ? bytes : [.. bytes[..collidesAt], .. overdue, .. bytes[collidesAt..]], host);
        return !corrupt && collidesAt == 0;
    }

    public byte[] RandomBytes(int count)
    {
        var bytes = new byte[count];
        _random.NextBytes(bytes);
        return bytes;
    }

    private byte[] WithBitFlipped(byte[] frame)
    {
        byte[] copy = [.. frame];
        copy[_random.Next(copy.Length)] ^= (byte)(1 << _random.Next(8));
        return copy;
    }

    private void Write(byte[] bytes, HostConnection host)
    {
        if (Has(WireFaults.Noise))
        {
            host.Send(RandomBytes(_random.Next(1, MaxNoiseBytes + 1)));
        }

        var cut = Has(WireFaults.SplitWrites) ? _random.Next(1, bytes.Length) : 0;
        if (cut > 0)
        {
            host.Send(bytes.AsMemory(0, cut), thenPause: true);
        }

        host.Send(bytes.AsMemory(cut));
    }
}
