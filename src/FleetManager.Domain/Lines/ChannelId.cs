namespace FleetManager.Domain.Lines;

/// <summary>One antenna or I/O port of a reader. Like configuration keys, reader names ignore case.</summary>
public readonly record struct ChannelId(string Reader, int Number)
{
    public bool Equals(ChannelId other) =>
        Number == other.Number && string.Equals(Reader, other.Reader, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(StringComparer.OrdinalIgnoreCase.GetHashCode(Reader), Number);

    public override string ToString() => $"{Reader}/{Number}";
}
