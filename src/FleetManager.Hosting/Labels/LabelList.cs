using System.Text;
using System.Text.RegularExpressions;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Files;

namespace FleetManager.Hosting.Labels;

/// <param name="Row">Its line in the file, from 1.</param>
public sealed record RowError(int Row, string Detail);

public sealed record LabelRow(TagId Tag, string Label, Instant? From)
{
    /// <summary>About the most bytes that it takes on its way to the journal, as measured with a capped heap.</summary>
    public int Memory => 560 + (4 * Tag.Hex.Length) + (2 * Label.Length) + (2 * Encoding.UTF8.GetByteCount(Label));
}

/// <summary>A list of labels as a spreadsheet saved it, with the columns tag, label and optionally from.</summary>
/// <param name="Errors">The first few. If there is any, nothing may be imported.</param>
public sealed partial record LabelList(IReadOnlyList<LabelRow> Rows, IReadOnlyList<RowError> Errors)
{
    public const int MostErrors = 100;

    /// <exception cref="FileFormatException">The file as a whole cannot be read.</exception>
    /// <exception cref="InsufficientMemoryException">Storing it would take more than that many bytes.</exception>
    public static LabelList Read(Stream file, CsvOptions options, long mostMemory = long.MaxValue)
    {
        var rows = new OrderedDictionary<(TagId, Instant?), (int Number, LabelRow Row)>();
        var (errors, memory) = (new List<RowError>(), 0L);
        var table = CsvTable.Open(file, ["tag", "label"], options);
        table.RefuseMisnamedTimes("from", "since");
        foreach (var cells in table.EachRow())
        {
            try
            {
                var row = ReadRow(cells);
                if (rows.TryAdd((row.Tag, row.From), (cells.Number, row)))
                {
                    memory += row.Memory;
                }
                else if (rows[(row.Tag, row.From)] is var first && first.Row.Label != row.Label)
                {
                    throw cells.Fault(
                        "tag", $"has another label in row {first.Number}. Give each its own time in a column 'from'.");
                }
            }
            catch (FileFormatException e)
            {
                errors.Add(new RowError(cells.Number, e.Message));
                if (errors.Count == MostErrors)
                {
                    // A table that is broken further on is the greater fault.
                    _ = table.EachRow().Count();
                    break;
                }
            }

            if (memory > mostMemory)
            {
                throw new InsufficientMemoryException($"it has room for about {rows.Count - 1} such rows at once");
            }
        }

        // A row with no time may be the tag's first label, and so must not come after one that has a time.
        return new LabelList([.. rows.Values.Select(entry => entry.Row).OrderBy(row => row.From is not null)], errors);
    }

    private static LabelRow ReadRow(CsvRow cells) =>
        new(cells.Tag("tag"), ReadLabel(cells), cells["from"] == "" ? null : Instant.From(cells.Time("from")));

    private static string ReadLabel(CsvRow cells)
    {
        var text = cells.Text("label");
        if (Mangled().IsMatch(cells["label"]))
        {
            throw cells.Fault(
                "label", "was turned into a number by a spreadsheet. Format the column as text, and enter it again.");
        }

        return LabelText.Setting.Normalize(text) ?? throw cells.Fault("label", text switch
        {
            "" => "is empty. Fill it in, or delete the row.",
            _ when text.Any(char.IsControl) => "holds a line break, a tab or another control character. Take it out.",
            _ => $"is not {LabelText.Setting.Expected}.",
        });
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]{2}$")]
    private static partial Regex Mangled();
}
