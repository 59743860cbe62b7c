using System.Text;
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
        List<Column> columns = [];
        for (var index = 0; index < headings.Length; index++)
        {
            if (_rows.Skip(1).Any(row => row[index] != Nothing))
            {
                columns.Add(new Column(index, _rows.Max(row => WidthOf(row[index]))));
            }
        }

        foreach (var row in columns.Count > 0 ? _rows : [])
        {
            var cells = columns.Select(column => Pad(row[column.Index], column.Width));
            terminal.Print(string.Join(Gutter, cells).TrimEnd());
        }
    }

    /// <summary>Pads by a terminal's cells, of which a Chinese character takes two and an accent none.</summary>
    public static string Pad(string text, int width) =>
        text + new string(' ', Math.Max(0, width - WidthOf(Printable.From(text))));

    /// <summary>Loading the widths of Unicode takes a tenth of a short command's time.</summary>
    private static int WidthOf(string printable) =>
        Ascii.IsValid(printable) ? printable.Length : printable.GetCellWidth();

    private sealed record Column(int Index, int Width);
}
