using System.Buffers.Binary;

namespace FleetManager.Protocols.IutF191Expert.Frames;

/// <summary>The handshake's bits in byte 0 of either image (8.5).</summary>
[Flags]
internal enum ControlBits : byte
{
    None = 0,

    /// <summary>U_D, also printed as U_S. Equal in both images while the head offers a fragment.</summary>
    Device = 0x20,

    /// <summary>U_M. Equal in both images while the host offers a fragment.</summary>
    Master = 0x40,

    /// <summary>D_S. The host inverts it to empty the head's queue, and the head follows.</summary>
    Delete = 0x80,

    All = Device | Master | Delete,
}

/// <summary>
/// Cuts a telegram into images, and puts one together again (8.3, 8.4). Each image has three bytes of header: the
/// control bits, its length, and the number of fragments to come. The telegram starts with its own length.
/// </summary>
internal sealed class Fragments
{
    public const int ImageBytes = 32;
    public const int HeaderBytes = 3;

    private const int LengthBytes = 2;
    private const int FrameLengthMask = 0x0FFF;

    private readonly List<byte> _telegram = [];
    private int _toCome;

    public bool IsMidway => _toCome > 0;

    public static ControlBits ControlOf(ReadOnlySpan<byte> image) => (ControlBits)image[0] & ControlBits.All;

    public static int FrameLength(ReadOnlySpan<byte> image) =>
        BinaryPrimitives.ReadUInt16BigEndian(image) & FrameLengthMask;

    /// <param name="body">The telegram from its command code on.</param>
    /// <returns>Frames without control bits or padding.</returns>
    public static IEnumerable<byte[]> Split(byte[] body)
    {
        byte[] telegram = [.. Request.Word(LengthBytes + body.Length), .. body];
        var pieces = telegram.Chunk(ImageBytes - HeaderBytes).ToList();
        return pieces.Select((piece, i) =>
            (byte[])[.. Request.Word(HeaderBytes + piece.Length), (byte)(pieces.Count - 1 - i), .. piece]);
    }

    /// <param name="body">The telegram from its command code on, once this image has completed it.</param>
    /// <returns>What is wrong, if anything. The telegram so far is then dropped.</returns>
    public string? Add(ReadOnlySpan<byte> image, out byte[]? body)
    {
        body = null;
        var fault = Append(image);
        if (fault is null && !IsMidway)
        {
            fault = _telegram is [var high, var low, _, ..] && (high << 8 | low) == _telegram.Count
                ? null
                : $"the telegram length does not fit the {_telegram.Count} bytes that came";
            body = fault is null ? [.. _telegram.Skip(LengthBytes)] : null;
        }

        if (fault is not null || body is not null)
        {
            Clear();
        }

        return fault;
    }

    public void Clear()
    {
        _telegram.Clear();
        _toCome = 0;
    }

    private string? Append(ReadOnlySpan<byte> image)
    {
        var length = image.Length < HeaderBytes ? 0 : FrameLength(image);
        if (length <= HeaderBytes || length > Math.Min(image.Length, ImageBytes))
        {
            return $"the frame length {length} is impossible";
        }

        var toCome = image[HeaderBytes - 1];
        if (IsMidway && toCome != _toCome - 1)
        {
            return $"the fragment counter went from {_toCome} to {toCome}";
        }

        _toCome = toCome;
        _telegram.AddRange(image[HeaderBytes..length]);
        return null;
    }
}
