using System.Text.RegularExpressions;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Files;

namespace FleetManager.Hosting.Labels;

/// <param name="Row">Its line in the file, from 1.</param>
public sealed record RowError(int Row, string Detail);

public sealed record LabelRow(TagId Tag, string Label, Instant? From);

/// <summary>A list of labels as a spreadsheet saved it, with the columns tag, label and optionally from.</summary>
/// <param name="Errors">The first few. If there is any, nothing may be imported.</param>
public sealed partial record LabelList(IReadOnlyList<LabelRow> Rows, IReadOnlyList<RowError> Errors)
{
    public const int MostErrors = 100;

    /// <exception cref="FileFormatException">The file as a whole cannot be read.</exception>
    public static LabelList Read(Stream file, CsvOptions options)
    {
        var rows = new OrderedDictionary<(TagId, Instant?), (int Number, LabelRow Row)>();
        var errors = new List<RowError>();
        var table = CsvTable.Read(file, ["tag", "label"], options);
        table.RefuseMisnamedTimes("from", "since");
        foreach (var cells in table.Rows)
        {
            try
            {
                var row = ReadRow(cells);
                if (!rows.TryAdd((row.Tag, row.From), (cells.Number, row))
                    && rows[(row.Tag, row.From)] is var first && first.Row.Label != row.Label)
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
                    break;
                }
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
