using System.Globalization;
using static FleetManager.Protocols.Dte104Ascii.Frames.AsciiLayout;

namespace FleetManager.Protocols.Dte104Ascii.Frames;

/// <summary>
/// Reads one frame (14.1), without allocating. A frame shows by itself whether it has a ticket and which separator it
/// uses, so a unit that has fallen back to its defaults is still understood.
/// </summary>
internal static class AsciiParser
{
    private const int MaxHexLength = 256;

    /// <summary>Reads the frame that the bytes begin with.</summary>
    public static ParseOutcome Parse(
        ReadOnlySpan<byte> bytes, Direction direction, out AsciiFrame frame, out int length)
    {
        frame = default;
        length = 0;
        var cursor = new AsciiCursor(bytes);
        var header = cursor.AtDigit() ? ReadHeader(ref cursor) : default((int Ticket, int Length)?);
        var command = (AsciiCommand)((cursor.Byte() << 8) | cursor.Byte());
        if (Of(command, direction) is not { } layout)
        {
            cursor.Require(false);
            return cursor.Outcome;
        }

        cursor.LearnSeparator();
        Span<int> fields = stackalloc int[MaxFields];
        for (var i = 0; i < layout.Fields.Length; i++)
        {
            fields[i] = ReadField(ref cursor, layout.Fields[i].Width);
        }

        var payload = layout.Tail switch
        {
            Tail.Format => ReadFormat(ref cursor),
            Tail.Uid => ReadUid(ref cursor),
            Tail.Codes => ReadCodes(ref cursor),
            Tail.Data => ReadData(ref cursor),
            _ => default,
        };
        cursor.OptionalSeparator();
        cursor.Expect(LineEnd);
        cursor.Require(header is null || header.Value.Length == cursor.Position);

        frame = new AsciiFrame(command, fields, payload) { Ticket = header?.Ticket ?? AsciiFrame.NoTicket };
        length = cursor.Position;
        return cursor.Outcome;
    }

    private static (int Ticket, int Length) ReadHeader(ref AsciiCursor cursor)
    {
        var ticket = cursor.Decimal(TicketDigits, TicketDigits);
        cursor.LearnSeparator();
        cursor.Separator();
        var length = cursor.Decimal(FrameLengthDigits, FrameLengthDigits);
        cursor.Separator();
        return (ticket, length);
    }

    private static int ReadField(scoped ref AsciiCursor cursor, int width)
    {
        cursor.Separator();

        // Chapter 15 prints addresses and counts with four digits and with five.
        return cursor.IsSeparated && width is 4 or 5 ? cursor.Decimal(4, 5) : cursor.Decimal(width, width);
    }

    private static ReadOnlySpan<byte> ReadFormat(scoped ref AsciiCursor cursor)
    {
        var format = cursor.Take(1 + FormatName.Length);
        cursor.Require(format.EndsWith(FormatName));
        return format;
    }

    private static ReadOnlySpan<byte> ReadUid(scoped ref AsciiCursor cursor)
    {
        cursor.Separator();
        var count = cursor.Take(CountDigits);
        cursor.OptionalSeparator();
        var hex = cursor.Hex(MaxHexLength, allowSeparators: false);
        if (count.SequenceEqual("00"u8))
        {
            return Nothing(ref cursor, hex);
        }

        // No printed count is above 08, so none shows its base. The UID's own length settles it.
        cursor.Require(Counts(count, NumberStyles.None, hex) || Counts(count, NumberStyles.AllowHexSpecifier, hex));
        return hex;
    }

    private static bool Counts(ReadOnlySpan<byte> count, NumberStyles style, ReadOnlySpan<byte> hex) =>
        int.TryParse(count, style, CultureInfo.InvariantCulture, out var bytes) && hex.Length == 2 * bytes;

    private static ReadOnlySpan<byte> ReadCodes(scoped ref AsciiCursor cursor)
    {
        var count = ReadField(ref cursor, CountDigits);
        cursor.OptionalSeparator();
        var codes = cursor.Hex(MaxHexLength, allowSeparators: true);
        if (count == 0)
        {
            return Nothing(ref cursor, codes);
        }

        var digits = 0;
        foreach (var character in codes)
        {
            digits += char.IsAsciiHexDigit((char)character) ? 1 : 0;
        }

        cursor.Require(digits == count * CodeDigits);
        return codes;
    }

    private static ReadOnlySpan<byte> ReadData(scoped ref AsciiCursor cursor)
    {
        var count = ReadField(ref cursor, DataCountDigits);
        cursor.Require(count <= MaxDataBytes);
        if (count > 0)
        {
            cursor.Separator();
        }

        return cursor.Take(count);
    }

    /// <summary>A count of zero may be followed by zeros (15.2), and by nothing else.</summary>
    private static ReadOnlySpan<byte> Nothing(scoped ref AsciiCursor cursor, ReadOnlySpan<byte> filler)
    {
        cursor.Require(!filler.ContainsAnyExcept((byte)'0'));
        return default;
    }
}
