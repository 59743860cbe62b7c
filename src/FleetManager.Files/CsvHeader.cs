using System.Text;

namespace FleetManager.Files;

/// <summary>
/// The row that names the columns. Finding it also settles the separator, and skips a title above it.
/// </summary>
/// <param name="Names">In lower case, with only their letters and digits.</param>
/// <param name="End">Where its text ends in the file.</param>
internal sealed record CsvHeader(char Separator, string[] Names, int Line, int End)
{
    private const int MaxLinesAbove = 100;
    private const int MaxLength = 64 * 1024;
    private const string UsualSeparators = ",;\t|";

    public static CsvHeader Find(string text, IReadOnlyList<string> required)
    {
        var separators = UsualSeparators;
        CsvHeader? nearest = null;
        foreach (var (number, line, end) in FirstLines(text))
        {
            // Excel's own way to name the separator.
            if (line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named and > ' ' and <= '~' and not '"'])
            {
                separators += named;
            }

            foreach (var separator in separators)
            {
                var cells = CsvRecords.Split([line.AsMemory()], separator).SelectMany(row => row.Cells);
                var header = new CsvHeader(separator, [.. cells.Select(Normalize)], number, end);
                if (!header.Missing(required).Any())
                {
                    return header;
                }

                if (header.Missing(required).Count() < (nearest?.Missing(required) ?? required).Count())
                {
                    nearest = header;
                }
            }
        }

        var cause = nearest is not null
            ? $"row {nearest.Line} has no column {string.Join(" or ", nearest.Missing(required))}"
            : string.IsNullOrWhiteSpace(text) ? "the file is empty" : "no header was found";
        throw new FileFormatException(
            $"{cause}. A row above the data must name the columns {string.Join(", ", required)}.");
    }

    /// <returns>-1 if there is no such column.</returns>
    public int IndexOf(string column)
    {
        var index = Array.IndexOf(Names, column);
        return index == Array.LastIndexOf(Names, column)
            ? index
            : throw new FileFormatException($"row {Line} has two columns named {column}. Rename or remove one.");
    }

    /// <summary>Files that were joined repeat their header.</summary>
    public bool IsRepeatedBy(string?[] cells) => cells.Select(Normalize).SequenceEqual(Names);

    private static string Normalize(string? name) =>
        string.Concat((name ?? "").Where(char.IsLetterOrDigit)).Normalize(NormalizationForm.FormKC).ToLowerInvariant();

    private static IEnumerable<(int Number, string Text, int End)> FirstLines(string text)
    {
        for (int start = 0, number = 1; start < text.Length && number <= MaxLinesAbove + 1; number++)
        {
            var end = text.IndexOfAny(['\r', '\n'], start) is var found and >= 0 ? found : text.Length;
            yield return (number, text.Substring(start, Math.Min(end - start, MaxLength)), end);
            start = end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }
    }

    private IEnumerable<string> Missing(IReadOnlyList<string> required) => required.Except(Names);
}
