using System.Globalization;
using System.Text;
using static FleetManager.Protocols.Dte104Ascii.Frames.AsciiLayout;

namespace FleetManager.Protocols.Dte104Ascii.Frames;

/// <summary>Spells a frame for the wire (14.1).</summary>
internal static class AsciiWriter
{
    /// <param name="separator">As agreed by <c>CU</c>; <see cref="NoSeparator"/> for none.</param>
    public static byte[] Write(AsciiFrame frame, Direction direction, byte separator)
    {
        var layout = Of(frame.Command, direction)
            ?? throw new ArgumentException($"{frame.Command} is not a command.", nameof(frame));
        var between = (layout.Tail == Tail.Format ? Underscore : separator) is var used and not NoSeparator
            ? $"{(char)used}"
            : "";

        List<string> parts = [frame.Command.Letters()];
        for (var i = 0; i < layout.Fields.Length; i++)
        {
            parts.Add(Digits(frame[i], layout.Fields[i].Width));
        }

        // Latin-1 maps each byte to one character and back, so tag data passes unchanged.
        var payload = Encoding.Latin1.GetString(frame.Payload);
        if (Count(layout.Tail, payload.Length) is { } count)
        {
            parts.Add(count);
            payload = payload.Length > 0 ? between + payload : "";
        }

        var body = string.Join(between, parts) + payload;
        var header = frame.Ticket == AsciiFrame.NoTicket ? "" : Header(frame.Ticket, between, body.Length);
        return [.. Encoding.Latin1.GetBytes(header + body), .. LineEnd];
    }

    private static string? Count(Tail tail, int payloadLength) => tail switch
    {
        Tail.Uid => Digits(payloadLength / 2, CountDigits),
        Tail.Codes => Digits(payloadLength / CodeDigits, CountDigits),
        Tail.Data => Digits(payloadLength, DataCountDigits),
        _ => null,
    };

    private static string Header(int ticket, string between, int bodyLength)
    {
        var length = TicketDigits + FrameLengthDigits + (2 * between.Length) + bodyLength + LineEnd.Length;
        return Digits(ticket, TicketDigits) + between + Digits(length, FrameLengthDigits) + between;
    }

    private static string Digits(int value, int width)
    {
        var digits = value.ToString(CultureInfo.InvariantCulture).PadLeft(width, '0');
        return value >= 0 && digits.Length == width
            ? digits
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"The field has {width} digits.");
    }
}
