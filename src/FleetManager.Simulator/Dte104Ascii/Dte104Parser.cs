using System.Globalization;
using System.Text;

namespace FleetManager.Simulator.Dte104Ascii;

/// <summary>Cuts one request from the host's bytes (manual, 14.1 to 14.3).</summary>
internal sealed class Dte104Parser
{
    public const string DefaultSeparator = "_";
    public const int MaxDataBytes = 1400;

    private const int CodeLetters = 2;
    private const string ReservedTicket = "0000";

    private static readonly Dictionary<string, int[]> FieldWidths = new()
    {
        ["CU"] = [2, 2, 2, 2, 2],
        ["GU"] = [],
        ["CI"] = [2, 2, 4, 3, 3, 2, 2, 2],
        ["GI"] = [2],
        ["RA"] = [2],
        ["WO"] = [2, 2, 2],
        ["RU"] = [2],
        ["XU"] = [2],
        ["RD"] = [2, 5, 4],
        ["XD"] = [2, 5, 4],
        ["WR"] = [2, 5, 4],
        ["WV"] = [2, 5, 4],
        ["AN"] = [2, 2],
        ["DI"] = [2],
    };

    private readonly string _line;
    private readonly string _separator;
    private int _at;

    private Dte104Parser(string line, string separator) => (_line, _separator) = (line, separator);

    /// <returns>Null until the request is complete.</returns>
    public static (Dte104Request Request, int Length)? Parse(ReadOnlySpan<byte> bytes, string separator)
    {
        var end = bytes.IndexOf("\r\n"u8);
        if (end < 0)
        {
            return null;
        }

        var line = Encoding.Latin1.GetString(bytes[..end]);
        var configuresUnit = line.AsSpan().TrimStart("0123456789_").StartsWith("CU");
        var parser = new Dte104Parser(line, configuresUnit ? DefaultSeparator : separator);
        var request = parser.ReadRequest(out var statedLength);
        if (request is { Code: "WR" or "WV", Fault: null })
        {
            // The data may hold line ends, so only its length field says where it ends.
            end = parser._at + request.Number(2);
            if (bytes.Length < end + Dte104Request.LineEnd.Length)
            {
                return null;
            }

            request = bytes[end..].StartsWith("\r\n"u8)
                ? request with { Tail = Encoding.Latin1.GetString(bytes[parser._at..end]) }
                : request with { Fault = Dte104Codes.BadData };
            end = request.Fault is null ? end : line.Length;
        }

        var length = end + Dte104Request.LineEnd.Length;
        if (request.Ticket.Length > 0 && (request.Ticket == ReservedTicket || statedLength != length))
        {
            request = request with { Fault = Dte104Codes.BadTicketOrLength };
        }

        return (request, length);
    }

    private Dte104Request ReadRequest(out int statedLength)
    {
        statedLength = 0;
        var ticket = Digits(Dte104Request.TicketDigits, Dte104Request.TicketDigits) ?? "";
        if (ticket.Length > 0 && SkipSeparator()
            && Digits(Dte104Request.LengthDigits, Dte104Request.LengthDigits) is { } length && SkipSeparator())
        {
            statedLength = int.Parse(length, CultureInfo.InvariantCulture);
        }

        var code = _line.Substring(_at, Math.Min(CodeLetters, _line.Length - _at));
        _at += code.Length;
        List<string> fields = [];
        var request = new Dte104Request(ticket, _separator, code, fields);
        if (!FieldWidths.TryGetValue(code, out var widths))
        {
            return request with { Fault = Dte104Codes.UnknownCommand };
        }

        // Between separators, chapter 15 writes addresses and lengths with four digits or five.
        var loose = _separator.Length > 0 && code is "RD" or "XD" or "WR" or "WV";
        foreach (var width in widths)
        {
            if (!SkipSeparator() || (loose && fields.Count > 0 ? Digits(4, 5) : Digits(width, width)) is not { } field)
            {
                return request with { Fault = Dte104Codes.BadParameter };
            }

            fields.Add(field);
        }

        return code switch
        {
            "CU" => request with { Tail = _line[_at..] },
            "WR" or "WV" when request.Number(2) > MaxDataBytes => request with { Fault = Dte104Codes.BadRange },
            "WR" or "WV" => SkipSeparator() ? request : request with { Fault = Dte104Codes.BadData },
            _ => _at == _line.Length ? request : request with { Fault = Dte104Codes.BadParameter },
        };
    }

    private bool SkipSeparator()
    {
        var found = _line.AsSpan(_at).StartsWith(_separator);
        _at += found ? _separator.Length : 0;
        return found;
    }

    private string? Digits(int min, int max)
    {
        var digits = string.Concat(_line.Skip(_at).Take(max).TakeWhile(char.IsAsciiDigit));
        if (digits.Length < min)
        {
            return null;
        }

        _at += digits.Length;
        return digits;
    }
}
