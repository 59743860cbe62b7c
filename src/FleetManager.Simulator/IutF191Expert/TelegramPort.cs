using FleetManager.Simulator.IoLink;

namespace FleetManager.Simulator.IutF191Expert;

/// <summary>The head's side of the handshake, and its queue of telegrams (8.5).</summary>
internal sealed class TelegramPort
{
    private const byte DeleteBit = 0x80;
    private const byte MasterBit = 0x40;
    private const byte DeviceBit = 0x20;
    private const int Header = 3;
    private const int Capacity = 512;

    private readonly Queue<byte[]> _frames = [];
    private readonly List<byte> _incoming = [];
    private byte[] _shown = [];
    private int _bits;
    private bool _hasOverflowed;

    /// <summary>Whether every telegram has been put into an image.</summary>
    public bool IsDrained => _frames.Count == 0 && !_hasOverflowed;

    /// <returns>A command from its code on, once its last fragment has come.</returns>
    public byte[]? Take(ReadOnlySpan<byte> output)
    {
        if (!Matches(output, DeleteBit))
        {
            _bits ^= DeleteBit;
            _frames.Clear();
            _incoming.Clear();
            _hasOverflowed = false;
        }

        if (!Matches(output, MasterBit))
        {
            return null;
        }

        _bits ^= MasterBit;
        var length = BigEndian.Number((byte)(output[0] & 0x0F), output[1]);
        if (length is <= Header or > IIoLinkDevice.ImageBytes)
        {
            _incoming.Clear();
            return null;
        }

        _incoming.AddRange(output[Header..length]);
        if (output[2] > 0 && _incoming.Count <= ushort.MaxValue)
        {
            return null;
        }

        byte[] telegram = [.. _incoming];
        _incoming.Clear();
        if (telegram is [var high, var low, _, ..] && BigEndian.Number(high, low) == telegram.Length)
        {
            return telegram[2..];
        }

        Post((ExpertCommand)telegram.ElementAtOrDefault(2), ExpertStatus.BadParameter);
        return null;
    }

    public byte[] Show(ReadOnlySpan<byte> output)
    {
        if (!Matches(output, DeviceBit) && _frames.TryDequeue(out var next))
        {
            _shown = next;
            _bits ^= DeviceBit;
        }

        var image = new byte[IIoLinkDevice.ImageBytes];
        _shown.CopyTo(image, 0);
        image[0] = (byte)_bits;
        return image;
    }

    /// <summary>After an overflow nothing is queued until the host deletes the queue.</summary>
    public void Post(ExpertCommand command, ExpertStatus status, params byte[] data)
    {
        if (_hasOverflowed)
        {
            return;
        }

        if (_frames.Count >= Capacity)
        {
            (status, data, _hasOverflowed) = (ExpertStatus.Overflow, [], true);
        }

        byte[] telegram = [.. BigEndian.Word(4 + data.Length), (byte)command, (byte)status, .. data];
        var parts = telegram.Chunk(IIoLinkDevice.ImageBytes - Header).ToArray();
        var left = parts.Length;
        foreach (var part in parts)
        {
            _frames.Enqueue([0, (byte)(Header + part.Length), (byte)--left, .. part]);
        }
    }

    private bool Matches(ReadOnlySpan<byte> output, byte bit) => (output[0] & bit) == (_bits & bit);
}
