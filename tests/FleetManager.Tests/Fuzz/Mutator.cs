using System.Text;
using System.Text.RegularExpressions;

namespace FleetManager.Tests.Fuzz;

/// <summary>
/// Damages valid samples, so that what comes out gets past a parser's first check and trips a later one.
/// </summary>
internal sealed class Mutator(int seed) : Random(seed)
{
    private static readonly Regex Number = new("[0-9]+");
    private static readonly Regex JsonValue = new("""("[^"]*"|[0-9]+|true|false|\[[^\[\]]*\]|\{[^{}]*\})""");
    private static readonly byte[] EdgeBytes = [0, 1, 2, 0x1F, 0x20, 0x21, 0x7F, 0x80, 0xFE, 0xFF];

    private static readonly string[] Numbers =
    [
        "0", "-1", "00", "13", "60", "99", "255", "256", "0001", "9999", "65535", "65536", "2147483647", "2147483648",
        "-2147483648", "4611686018427387902", "9223372036854775807", "1e308", "1e999", "0.0000001", "NaN", "٣", "７",
        new('9', 40),
    ];

    private static readonly string[] Scraps =
    [
        "\uD800", "\uDC00", "\uFFFE", "\uFFFF", "\uFEFF", "\0", "\u0301", "\u2028", "😀", "İ", "\\uD800", "\\uFFFE",
        "\\u0000", "%", "%00", "%EF%BF%BE", "\r", "\n", "\t", " ", "\"", "'", "\\", "/", "/*", ",", ";", ":", "=", "?",
        "&", "@", "#", "_", "-", ".", "[", "]", "{", "}", "{0}",
    ];

    private static readonly string[] JsonValues =
    [
        "null", "true", "0", "-1", "1.5", "1e999", "\"\"", "\" \"", "\"\\uD800\"", "\"\\uFFFE\"", "\"\\u0000\"", "[]",
        "{}", "[null]", "[[1]]", "{\"\":{}}", "{\"\\uDC00\":1}", new string('[', 5000) + new string(']', 5000),
        string.Concat(Enumerable.Repeat("{\"a\":", 2000)),
    ];

    /// <summary>What it has given out, to show with a failure.</summary>
    public List<string> Inputs { get; } = [];

    public bool OneIn(int chances) => Next(chances) == 0;

    public T Pick<T>(params IReadOnlyList<T> items) => items[Next(items.Count)];

    /// <summary>One of the samples with a few faults, which may be pieces of the others.</summary>
    public string Text(params IReadOnlyList<string> samples)
    {
        var text = Pick(samples);
        do
        {
            text = Damage(text, Pick(samples));
        }
        while (OneIn(2));

        Inputs.Add(string.Concat(text.Select(c => c is >= ' ' and <= '~' ? $"{c}" : $"<{(int)c:X4}>")));
        return text;
    }

    public byte[] Bytes(params IReadOnlyList<byte[]> samples)
    {
        var bytes = Pick(samples);
        do
        {
            bytes = Next(5) switch
            {
                0 => Rearrange(bytes, Pick(samples)),
                1 => Encoding.Latin1.GetBytes(Damage(Encoding.Latin1.GetString(bytes), "")),
                2 => Insert(bytes, Enumerable.Repeat(Pick(EdgeBytes), Next(1, 10)).ToArray()),
                _ => Flip(bytes),
            };
        }
        while (OneIn(2));

        Inputs.Add(Convert.ToHexString(bytes));
        return bytes;
    }

    /// <summary>Keeps the length, for frames of a fixed size.</summary>
    public byte[] InPlace(byte[] sample)
    {
        var bytes = Enumerable.Range(0, Next(1, 4)).Aggregate(sample, (damaged, _) => Flip(damaged));
        Inputs.Add(Convert.ToHexString(bytes));
        return bytes;
    }

    private string Damage(string text, string other) => Next(6) switch
    {
        0 => Replace(text, Number, Pick(Numbers)),
        1 => Replace(text, JsonValue, Pick(JsonValues)),
        2 => new(Insert<char>([.. text], [(char)Next(OneIn(4) ? char.MaxValue : 128)])),
        3 => new(Rearrange<char>([.. text], [.. other])),
        _ => new(Insert<char>([.. text], [.. Pick(Scraps)])),
    };

    private string Replace(string text, Regex part, string with) => part.Matches(text) is { Count: > 0 } found
        && found[Next(found.Count)] is var match
            ? text.Remove(match.Index, match.Length).Insert(match.Index, with)
            : text + with;

    private byte[] Flip(byte[] sample)
    {
        byte[] bytes = sample.Length == 0 ? [0] : [.. sample];

        // Headers come first, and decide most.
        var at = Next(OneIn(2) ? Math.Min(bytes.Length, 8) : bytes.Length);
        bytes[at] = Pick((byte)(bytes[at] ^ (1 << Next(8))), (byte)(bytes[at] + Pick(1, -1)), Pick(EdgeBytes));
        return bytes;
    }

    /// <summary>Puts the scrap between two items, or over some.</summary>
    private T[] Insert<T>(T[] items, T[] scrap)
    {
        var at = Next(items.Length + 1);
        return [.. items[..at], .. scrap, .. items[Math.Min(items.Length, at + Pick(0, scrap.Length))..]];
    }

    /// <summary>Cuts the end off, cuts a piece out, repeats a piece, or splices in the end of another sample.</summary>
    private T[] Rearrange<T>(T[] items, T[] other)
    {
        var from = Next(items.Length + 1);
        var to = Math.Min(items.Length, from + Next(1, 40));
        return Next(4) switch
        {
            0 => items[..from],
            1 => [.. items[..from], .. items[to..]],
            2 =>
            [
                .. items[..to],
                .. Enumerable.Repeat(items[from..to], Pick(1, 2, 300)).SelectMany(x => x),
                .. items[to..],
            ],
            _ => [.. items[..from], .. other[Next(other.Length + 1)..]],
        };
    }
}
