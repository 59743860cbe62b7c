namespace FleetManager.Domain;

/// <summary>A tag's identity: 2 to 62 bytes, most significant first. Leading zeros count.</summary>
public readonly record struct TagId
{
    public const int MinBytes = 2;
    public const int MaxBytes = 62;

    private TagId(string hex) => Hex = hex;

    /// <summary>The id in upper-case hex, as the API and the history spell it.</summary>
    public string Hex { get; }

    public static TagId FromBytes(ReadOnlySpan<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bytes.Length, MinBytes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bytes.Length, MaxBytes);
        return new TagId(Convert.ToHexString(bytes));
    }

    public static TagId Parse(string text) =>
        TryParse(text, out var tag)
            ? tag
            : throw new FormatException(
                $"'{text}' is not a tag id: expected {MinBytes} to {MaxBytes} bytes in hex, such as E00401004C5F494C.");

    /// <summary>Reads an id as people write it; see <see cref="HexText.Normalize"/>.</summary>
    public static bool TryParse(string text, out TagId tag)
    {
        if (HexText.Normalize(text) is { Length: >= 2 * MinBytes and <= 2 * MaxBytes } hex && hex.Length % 2 == 0)
        {
            tag = new TagId(hex);
            return true;
        }

        tag = default;
        return false;
    }

    public byte[] ToBytes() => Convert.FromHexString(Hex);

    public override string ToString() => Hex;
}
