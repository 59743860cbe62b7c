using System.Globalization;
using System.Text;

namespace FleetManager.Simulator.Dte104Ascii;

/// <summary>A host's request (manual, 14.1.1), in Latin-1 so that one character is one byte.</summary>
/// <param name="Ticket">Empty if the host sent none.</param>
/// <param name="Separator">The one that the reply uses; empty for none.</param>
internal sealed record Dte104Request(string Ticket, string Separator, string Code, IReadOnlyList<string> Fields)
{
    public const string LineEnd = "\r\n";
    public const int TicketDigits = 4;
    public const int LengthDigits = 4;

    /// <summary>What follows the fields: the data of a write, or the separator and format of <c>CU</c>.</summary>
    public string Tail { get; init; } = "";

    /// <summary>The diagnostic code of a malformed request.</summary>
    public string? Fault { get; init; }

    public int Number(int field) => int.Parse(Fields[field], CultureInfo.InvariantCulture);

    /// <summary>Frames an answer, with the ticket and the length only if the request had them (14.1.2).</summary>
    public byte[] Reply(params ReadOnlySpan<string> fields)
    {
        var frame = string.Concat(Code, Separator, string.Join(Separator, fields), LineEnd);
        if (Ticket.Length > 0)
        {
            var length = TicketDigits + LengthDigits + (2 * Separator.Length) + frame.Length;
            frame = $"{Ticket}{Separator}{length:D4}{Separator}{frame}";
        }

        return Encoding.Latin1.GetBytes(frame);
    }
}
