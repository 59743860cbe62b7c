namespace FleetManager.Protocols.Dte104Ascii.Frames;

/// <summary>
/// Walks along one frame. The first step that fails decides the <see cref="Outcome"/> and later steps do nothing, so a
/// parser can list a frame's parts and look once at the end.
/// </summary>
internal ref struct AsciiCursor(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private byte? _separator;

    public ParseOutcome Outcome { get; private set; }

    public int Position { get; private set; }

    public readonly bool IsSeparated => _separator is not null;

    public void Require(bool condition)
    {
        if (!condition && Outcome == ParseOutcome.Valid)
        {
            Outcome = ParseOutcome.Invalid;
        }
    }

    public bool AtDigit() => char.IsAsciiDigit((char)Peek());

    /// <summary>Takes the next byte to be the separator if it can be one; otherwise the frame has none.</summary>
    public void LearnSeparator()
    {
        var next = (char)Peek();
        _separator = char.IsBetween(next, ' ', '~') && !char.IsAsciiLetterOrDigit(next) ? (byte)next : null;
    }

    public void Separator()
    {
        if (_separator is { } separator)
        {
            Require(Byte() == separator);
        }
    }

    public void OptionalSeparator()
    {
        if (Peek() == _separator)
        {
            Position++;
        }
    }

    public byte Byte() => Take(1) is [var value] ? value : default;

    public ReadOnlySpan<byte> Take(int count)
    {
        if (!Has(count))
        {
            return default;
        }

        Position += count;
        return _bytes.Slice(Position - count, count);
    }

    public void Expect(ReadOnlySpan<byte> text)
    {
        foreach (var expected in text)
        {
            Require(Byte() == expected);
        }
    }

    public int Decimal(int minDigits, int maxDigits)
    {
        var (value, digits) = (0, 0);
        for (; digits < maxDigits && AtDigit(); digits++)
        {
            value = (value * 10) + (_bytes[Position++] - '0');
        }

        Require(digits >= minDigits);
        return value;
    }

    /// <summary>The hex digits from here on, with any separators among them if those are allowed.</summary>
    public ReadOnlySpan<byte> Hex(int maxLength, bool allowSeparators)
    {
        var rest = _bytes[Position..];
        var length = 0;
        while (length < Math.Min(rest.Length, maxLength)
            && (char.IsAsciiHexDigit((char)rest[length]) || (allowSeparators && rest[length] == _separator)))
        {
            length++;
        }

        // Only the byte after the run shows that it is over.
        return Has(length + 1) ? Take(length) : default;
    }

    private byte Peek() => Has(1) ? _bytes[Position] : default;

    private bool Has(int count)
    {
        if (Outcome == ParseOutcome.Valid && Position + count > _bytes.Length)
        {
            Outcome = ParseOutcome.NeedMore;
        }

        return Outcome == ParseOutcome.Valid;
    }
}
