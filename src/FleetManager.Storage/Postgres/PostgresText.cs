using System.Buffers;

namespace FleetManager.Storage.Postgres;

/// <summary>
/// PostgreSQL's text cannot hold a NUL, which a device or a user may send. It is stored as the characters 1 and 1, and
/// the character 1 as 1 and 2. That keeps the order, and can be undone.
/// </summary>
public static class PostgresText
{
    private const string Escape = "\u0001";

    private static readonly SearchValues<char> Escaped = SearchValues.Create("\0\u0001");

    /// <summary>Half a surrogate pair becomes the replacement character, as it does on SQLite.</summary>
    public static string ToStored(string text) =>
        text.AsSpan().ContainsAny(Escaped) || text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
            ? string.Concat(text.EnumerateRunes()).Replace(Escape, "\u0001\u0002").Replace("\0", "\u0001\u0001")
            : text;

    public static string FromStored(string text) => text.Contains('\u0001')
        ? text.Replace("\u0001\u0001", "\0").Replace("\u0001\u0002", Escape)
        : text;
}
