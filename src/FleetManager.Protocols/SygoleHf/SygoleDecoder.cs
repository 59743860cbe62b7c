using System.Buffers.Binary;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf;

/// <summary>Explains captured bytes frame by frame. A control bit tells requests from replies.</summary>
internal static class SygoleDecoder
{
    public static IReadOnlyList<DecodedFrame> Decode(byte[] bytes)
    {
        List<DecodedFrame> frames = [];
        for (var at = 0; at < bytes.Length;)
        {
            var (frame, length) = ReadFrame(bytes.AsSpan(at)) ?? ReadNoise(bytes.AsSpan(at));
            frames.Add(frame);
            at += length;
        }

        return frames;
    }

    /// <summary>Reads a frame with its padding, even if its CRC is wrong.</summary>
    private static (DecodedFrame, int)? ReadFrame(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [SygoleFrame.Header, _, ..] || SygoleFrame.AnnouncedLength(bytes) > bytes.Length)
        {
            return null;
        }

        var mended = bytes[..SygoleFrame.AnnouncedLength(bytes)].ToArray();
        var crcAt = mended.Length - SygoleFrame.CrcBytes;
        var (sent, crc) = (Convert.ToHexString(mended.AsSpan(crcAt)), Crc16.Of(mended.AsSpan(0, crcAt)));
        BinaryPrimitives.WriteUInt16BigEndian(mended.AsSpan(crcAt), crc);
        SygoleFrame.Parse(mended, out var frame, out var length);
        if (frame is null)
        {
            return null;
        }

        var fault = sent == $"{crc:X4}" ? null : $"The CRC is {sent}, but should be {crc:X4}.";
        List<FrameField> fields =
            [.. Envelope(frame, mended), .. DataFields.Of(frame), new("CRC", sent, fault is null ? "good" : "wrong")];
        var behind = bytes[length..];
        var padding = Math.Min(frame.PaddingBytes, behind.Length - behind.TrimStart(SygoleFrame.Padding).Length);
        if (padding > 0)
        {
            fields.Add(new("padding", Convert.ToHexString(behind[..padding]), $"{padding} bytes"));
        }

        var title = $"{Name(frame.Command)} {(frame.Status is null ? "request" : "reply")}";
        return (new DecodedFrame(title, fields, fault), length + padding);
    }

    private static (DecodedFrame, int) ReadNoise(ReadOnlySpan<byte> bytes)
    {
        var end = 1;
        while (end < bytes.Length && SygoleFrame.Parse(bytes[end..], out _, out _) != ParseOutcome.Valid)
        {
            end++;
        }

        var fault = bytes is [SygoleFrame.Header, _, ..] && SygoleFrame.AnnouncedLength(bytes) > end
            ? $"A frame of {SygoleFrame.AnnouncedLength(bytes)} bytes is cut off after {end}."
            : "These bytes are no frame. One begins with FF and its length.";
        return (new DecodedFrame("No frame", [new("bytes", Convert.ToHexString(bytes[..end]))], fault), end);
    }

    private static IEnumerable<FrameField> Envelope(SygoleFrame frame, byte[] bytes)
    {
        yield return new("header", $"{SygoleFrame.Header:X2}");
        yield return new("length", $"{bytes[SygoleFrame.LengthAt]:X2}", $"{frame.Length} bytes with header and CRC");
        yield return new("command", $"{(byte)frame.Command:X2}", Name(frame.Command));
        yield return new(
            "control",
            Convert.ToHexString(bytes[SygoleFrame.ControlAt..SygoleFrame.OptionalFieldsAt]),
            (frame.Status is null ? "request" : "reply") + (frame.ReaderId is null ? ", any reader" : ", with id")
            + (frame.PaddedLength is null ? "" : ", padded"));
        if (frame.Status?.Explain() is { } status)
        {
            yield return new("status", status.Code, status.Text);
        }

        if (frame.ReaderId is { } id)
        {
            yield return new("reader id", $"{id:X2}", $"{id}");
        }

        if (frame.PaddedLength is { } padded)
        {
            yield return new("padded length", $"{padded:X2}", $"{padded} bytes");
        }
    }

    private static string Name(SygoleCommand command) => command switch
    {
        SygoleCommand.ReadUid => "Read UID",
        _ when !Enum.IsDefined(command) => "Unlisted command",
        _ => string.Concat($"{command}".Select((letter, index) =>
            index > 0 && char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")),
    };
}
