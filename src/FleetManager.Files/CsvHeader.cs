using System.Text;

namespace FleetManager.Files;

/// <summary>
/// The row that names the columns. Finding it also settles the separator, and skips a title above it.
/// </summary>
/// <param name="Names">In lower case, with only their letters and digits.</param>
/// <param name="End">Where its text ends in the file.</param>
internal sealed record CsvHeader(char Separator, string[] Names, int Row, int End)
{
    public const int MostShown = 12;

    private const int MaxLinesAbove = 100;
    private const int MostLinesOfRow = 10;
    private const int MaxLength = 64 * 1024;
    private const string UsualSeparators = ",;\t|";

    /// <summary>The names as the file spells them.</summary>
    public string?[] Written { get; init; } = [];

    public static CsvHeader Find(string text, IReadOnlyList<string> required)
    {
        var separators = UsualSeparators;
        (CsvHeader Header, string[] Cells)? nearest = null;
        foreach (var (number, line, end) in FirstLines(text))
        {
            // Excel's own way to name the separator.
            if (line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named and > ' ' and <= '~' and not '"'])
            {
                separators += named;
            }

            foreach (var separator in separators)
            {
                var cells = CsvRecords.Split([line.AsMemory()], separator).SelectMany(row => row.Cells).ToArray();
                var header = new CsvHeader(separator, [.. cells.Select(Normalize)], number, end);
                if (!header.Missing(required).Any())
                {
                    return header with { Written = cells };
                }

                var found = cells.OfType<string>().Where(cell => cell != "").ToArray();
                if (found is not [] && (nearest is not var (best, shown)
                    || (best.Missing(required).Count(), found.Length).CompareTo(
                        (header.Missing(required).Count(), shown.Length)) > 0))
                {
                    nearest = (header, found);
                }
            }
        }

        var cause = nearest is var (closest, columns)
            ? $"row {closest.Row} has no column {string.Join(" or ", closest.Missing(required))}. It has "
                + string.Join(", ", columns.Take(MostShown).Select(CsvRow.Quote))
            : string.IsNullOrWhiteSpace(text) ? "the file is empty" : "no header was found";
        throw new FileFormatException(
            $"{cause}. A row above the data must name the columns {string.Join(", ", required)}.")
        {
            LacksColumn = nearest is not null,
        };
    }

    /// <returns>-1 if there is no such column.</returns>
    public int IndexOf(string column)
    {
        var index = Array.IndexOf(Names, column);
        return index == Array.LastIndexOf(Names, column)
            ? index
            : throw new FileFormatException($"row {Row} has two columns named {column}. Rename or remove one.");
    }

    /// <summary>Files that were joined repeat their header.</summary>
    public bool IsRepeatedBy(string?[] cells) =>
        cells.Length == Names.Length && cells.Select(Normalize).SequenceEqual(Names);

    public static string Normalize(string? name) =>
        string.Concat((name ?? "").Where(char.IsLetterOrDigit)).Normalize(NormalizationForm.FormKC).ToLowerInvariant();

    private static IEnumerable<(int Number, string Text, int End)> FirstLines(string text)
    {
        for (int start = 0, number = 1; start < text.Length && number <= MaxLinesAbove + 1; number++)
        {
            var end = EndOfRow(text, start);
            yield return (number, text.Substring(start, Math.Min(end - start, MaxLength)), end);
            start = end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }
    }

    /// <summary>A line break in a quoted cell ends no row. A quote that is not closed soon is just text.</summary>
    private static int EndOfRow(string text, int start)
    {
        var first = EndOfLine(text, start);
        var quote = text.AsSpan(start, first - start).LastIndexOf('"');
        var opensCell = quote == 0 || (quote > 0 && UsualSeparators.Contains(text[start + quote - 1]));
        for (int end = first, lines = 0; lines < MostLinesOfRow && (opensCell || lines == 0); lines++)
        {
            if (text.AsSpan(start, end - start).Count('"') % 2 == 0)
            {
                return end;
            }

            end = EndOfLine(text, Math.Min(end + 1, text.Length));
        }

        return first;
    }

    private static int EndOfLine(string text, int start) =>
        text.IndexOfAny(['\r', '\n'], start) is var found and >= 0 ? found : text.Length;

    private IEnumerable<string> Missing(IReadOnlyList<string> required) => required.Except(Names);
}
