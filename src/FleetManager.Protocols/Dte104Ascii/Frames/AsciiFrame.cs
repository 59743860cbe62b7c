using System.Runtime.CompilerServices;
using System.Text;

namespace FleetManager.Protocols.Dte104Ascii.Frames;

/// <summary>One frame, as a view of the bytes that it was read from.</summary>
internal readonly ref struct AsciiFrame
{
    /// <summary>The unit reserves ticket 0, so here it stands for a frame without one.</summary>
    public const int NoTicket = 0;

    private readonly Numbers _fields;

    public AsciiFrame(AsciiCommand command, scoped ReadOnlySpan<int> fields, ReadOnlySpan<byte> payload = default)
    {
        Command = command;
        fields.CopyTo(_fields);
        Payload = payload;
    }

    public AsciiCommand Command { get; }

    public int Ticket { get; init; }

    /// <summary>The frame's <see cref="Tail"/>, without its count. "No tag" is empty, however it was spelled.</summary>
    public ReadOnlySpan<byte> Payload { get; }

    /// <summary>The channel, or 0 in a frame about the whole unit.</summary>
    public int Channel => IsAboutUnit ? 0 : _fields[0];

    /// <summary>In a reply: diagnostic codes are waiting. The command may have succeeded all the same.</summary>
    public bool Flagged => _fields[IsAboutUnit ? 0 : 1] != 0;

    /// <summary>In a <c>CI</c> or <c>GI</c> reply: what the port is set up as.</summary>
    public ChannelMode Mode => (ChannelMode)_fields[2];

    private bool IsAboutUnit => Command is AsciiCommand.ConfigureUnit or AsciiCommand.GetUnit;

    /// <summary>A decimal field, by its place in the command's <see cref="AsciiLayout"/>.</summary>
    public int this[int field] => _fields[field];

    /// <summary>In a <c>DI</c> reply: the codes, whether they came run together or separated.</summary>
    public IEnumerable<string> Codes() =>
        Encoding.ASCII.GetString(Payload)
            .Where(char.IsAsciiHexDigit)
            .Select(char.ToUpperInvariant)
            .Chunk(AsciiLayout.CodeDigits)
            .Select(digits => new string(digits));

    [InlineArray(AsciiLayout.MaxFields)]
    private struct Numbers
    {
        private int _first;
    }
}
