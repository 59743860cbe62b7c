using nietras.SeparatedValues;

namespace FleetManager.Files;

/// <summary>Splits text into rows of trimmed, unquoted cells.</summary>
internal static class CsvRecords
{
    private const char Quote = '"';

    /// <summary>Byte-order marks of joined files, and zero-width spaces pasted from web pages.</summary>
    private static readonly char[] Invisible = ['\uFEFF', '\u200B'];

    /// <returns>
    /// Rows with their numbers, from 1. A cell with a stray quote is null, since it may have swallowed the cells or
    /// rows after it.
    /// </returns>
    /// <exception cref="NotSupportedException">A row does not end.</exception>
    public static IEnumerable<(int Number, string?[] Cells)> Split(
        IEnumerable<ReadOnlyMemory<char>> text, char separator)
    {
        using var chunks = new ChunkReader(text);
        using var reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .From(chunks);
        for (var number = 1; reader.MoveNext(); number++)
        {
            chunks.OnRow();
            yield return (number, Cells(reader.Current, separator));
        }
    }

    private static string?[] Cells(SepReader.Row row, char separator)
    {
        var cells = new string?[row.ColCount];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = Unquote(Trim(row[i].Span), separator);
        }

        return cells;
    }

    private static string? Unquote(ReadOnlySpan<char> cell, char separator) => cell switch
    {
        _ when cell.Count(Quote) % 2 != 0 => null,
        [Quote, .. var inner, Quote] => Trim(inner).ToString().Replace("\"\"", "\"", StringComparison.Ordinal),
        _ => cell.ContainsAny(separator, '\r', '\n') ? null : cell.ToString(),
    };

    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim().Trim(Invisible).Trim();
}
