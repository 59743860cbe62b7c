using Spectre.Console;

namespace FleetManager.Cli;

/// <summary>Aligned columns, one row a line. Nothing is wrapped or cut, so an id can always be copied.</summary>
internal sealed class Table(params string[] headings)
{
    private const string Gutter = "  ";
    private const string Nothing = "-";

    private readonly List<string[]> _rows = [headings];

    public void Add(params string?[] cells) =>
        _rows.Add([.. cells.Select(cell => string.IsNullOrEmpty(cell) ? Nothing : Printable.From(cell))]);

    /// <summary>Prints the columns that have something in them.</summary>
    public void Print(Terminal terminal)
    {
        var columns = Enumerable.Range(0, _rows[0].Length)
            .Where(index => _rows.Skip(1).Any(row => row[index] != Nothing))
            .Select(index => (Index: index, Width: _rows.Max(row => row[index].GetCellWidth())))
            .ToList();
        foreach (var row in columns.Count > 0 ? _rows : [])
        {
            var cells = columns.Select(column => Pad(row[column.Index], column.Width));
            terminal.Print(string.Join(Gutter, cells).TrimEnd());
        }
    }

    /// <summary>Pads by a terminal's cells, of which a Chinese character takes two and an accent none.</summary>
    public static string Pad(string text, int width) =>
        text + new string(' ', Math.Max(0, width - Printable.From(text).GetCellWidth()));
}
