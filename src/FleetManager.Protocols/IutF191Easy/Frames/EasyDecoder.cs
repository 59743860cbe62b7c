using FleetManager.Protocols.IutF191;

namespace FleetManager.Protocols.IutF191Easy.Frames;

/// <summary>
/// Explains an image. It does not tell its direction, so it is read both ways where both are possible.
/// </summary>
internal static class EasyDecoder
{
    private const StartBits BothStarts = StartBits.Read | StartBits.Write;

    public static IReadOnlyList<DecodedFrame> Decode(byte[] bytes) =>
        [.. bytes.Chunk(InputImage.Size).SelectMany(Readings)];

    private static IEnumerable<DecodedFrame> Readings(byte[] captured)
    {
        // The manual and most tools leave out an image's trailing zeros.
        byte[] image = [.. captured, .. new byte[InputImage.Size - captured.Length]];
        if (image is [<= (byte)BothStarts, 0, 0, 0, ..])
        {
            yield return Output(image);
        }

        var input = Input(image);
        yield return input.Fault is null && InputImage.Header + image[InputImage.LengthAt] is var end
            && end > Math.Max(captured.Length, InputImage.Header)
            ? input with { Fault = $"The length field asks for {end} bytes, but there are only {captured.Length}." }
            : input;
    }

    private static DecodedFrame Output(byte[] image)
    {
        var bits = (StartBits)image[0];
        List<FrameField> fields = [new("start bits", $"{image[0]:X2}", $"{bits}"), new("unused", "000000")];
        if (bits.HasFlag(StartBits.Write))
        {
            fields.Add(new("data", Hex(image.AsSpan(InputImage.Header)), "the write task says how many bytes count"));
        }

        return new DecodedFrame(
            "Output image", fields, bits == BothStarts ? "Both start bits are set, which is an error." : null);
    }

    private static DecodedFrame Input(byte[] image)
    {
        var bits = (StatusBits)image[0];
        var (length, rssi, power) = (image[InputImage.LengthAt], image[InputImage.RssiAt], image[InputImage.PowerAt]);
        FrameField[] header =
        [
            new("status bits", $"{image[0]:X2}", $"{bits & InputImage.Known}"),
            new("length", $"{length:X2}", $"{length} bytes"),
            new("RSSI", $"{rssi:X2}", $"{rssi} of 100"),
            new("power", $"{power:X2}", $"{power} dBm"),
        ];
        if ((bits & ~InputImage.Known) != 0)
        {
            return new DecodedFrame("Input image", header, InputImage.Parse(image, DataFormat.Long).Fault?.Text);
        }

        var (kind, fields) = bits switch
        {
            _ when bits.HasFlag(StatusBits.Error) => (", error", Error(image)),
            _ when (bits & InputImage.Done) != 0 => Answer(InputImage.Content(image)),
            _ => ("", []),
        };
        return new DecodedFrame($"Input image{kind}", [.. header, .. fields]);
    }

    private static FrameField[] Error(byte[] image)
    {
        var status = (IutStatus)image[InputImage.Header];
        var words = InputImage.ErrorText(InputImage.Content(image));
        return [new("error code", status.Code(), status.Text()), new("error text", words)];
    }

    private static (string Kind, FrameField[] Fields) Answer(ReadOnlySpan<byte> content)
    {
        if (TagAnswer.Parse(content, DataFormat.Long, rssi: 0) is { } answer)
        {
            FrameField[] data = answer.Data is []
                ? []
                : [Count("data length", answer.Data.Length), new("data", Hex(answer.Data), "user memory or TID")];
            var epcLength = Count("PC and EPC length", sizeof(ushort) + answer.Tag.ToBytes().Length);
            return (", long format", [epcLength, .. Name(answer), .. data]);
        }

        return TagAnswer.Parse(content, DataFormat.Short, rssi: 0) is { } bare
            ? (", short format", Name(bare))
            : (", short format", [new("data", Hex(content), "user memory or TID of a tag that is not named")]);
    }

    private static FrameField[] Name(TagAnswer answer) =>
        [new("PC", $"{answer.Pc:X4}", "no part of the id"), new("EPC", answer.Tag.Hex, "the tag's id")];

    private static FrameField Count(string name, int bytes) => new(name, $"{bytes:X4}", $"{bytes} bytes");

    private static string Hex(ReadOnlySpan<byte> bytes) => Convert.ToHexString(bytes);
}
