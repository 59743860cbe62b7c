using System.Text.Json;

namespace FleetManager.Domain;

/// <summary>Spells names, and compares them as a person would.</summary>
public static class Spelling
{
    /// <summary>Among more names than this, only those that begin most alike are measured.</summary>
    private const int MaxCompared = 500;

    private static readonly (string One, string Other)[] Opposites =
        [("min", "max"), ("from", "to"), ("enable", "disable"), ("optional", "required"), ("starts", "ends")];

    /// <summary>A choice as the API, the exports and the metrics spell it, such as <c>too-short</c>.</summary>
    public static string Of<T>(T choice)
        where T : Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>Unicode's composed form (NFC), in which "ü" is the same however an editor wrote it.</summary>
    public static string Compose(string text) => UnicodeText.Compose(text);

    /// <summary>Equal for names that differ only in case, whether they are later compared in upper or lower.</summary>
    public static string Fold(string name) => name.ToUpperInvariant().ToLowerInvariant();

    /// <summary>Whether a slip of the hand would turn the known name into the written one.</summary>
    public static bool IsNear(string written, string known)
    {
        var slips = Math.Max(1, known.Length / 3);
        return Math.Abs(written.Length - known.Length) <= slips && Distance(written, known) <= slips;
    }

    /// <summary>Whether two keys ask for opposite things, so that neither may be suggested for the other.</summary>
    public static bool AreOpposite(string written, string known) => Opposites.Any(pair =>
        (Has(written, pair.One) && Has(known, pair.Other)) || (Has(written, pair.Other) && Has(known, pair.One)));

    public static string? Nearest(string written, IEnumerable<string> known) =>
        known.OrderByDescending(name => name.AsSpan().CommonPrefixLength(written))
            .Take(MaxCompared)
            .MinBy(name => Distance(Wording.Shorten(written), name));

    private static bool Has(string key, string word) =>
        key.StartsWith(word, StringComparison.OrdinalIgnoreCase)
        || key.EndsWith(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>How many characters must be added, dropped, changed or swapped (optimal string alignment).</summary>
    private static int Distance(string written, string known)
    {
        var (a, b) = (Fold(written), Fold(known));
        var (beforeLast, last, row) = (new int[b.Length + 1], new int[b.Length + 1], new int[b.Length + 1]);
        for (var i = 0; i <= a.Length; i++)
        {
            (beforeLast, last, row) = (last, row, beforeLast);
            for (var j = 0; j <= b.Length; j++)
            {
                row[j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], beforeLast[j - 2] + 1);
                }
            }
        }

        return row[b.Length];
    }
}
