using System.Text;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Files;

namespace FleetManager.Hosting.Labels;

/// <param name="Row">As a spreadsheet numbers it, from 1.</param>
public sealed record RowError(int Row, string Detail);

public sealed record LabelRow(TagId Tag, string Label, Instant? From, string? Variant = null)
{
    /// <summary>As a spreadsheet numbers it.</summary>
    public int Number { get; init; }

    /// <summary>About the most bytes that it takes on its way to the journal, as measured with a capped heap.</summary>
    public int Memory => 620 + (4 * Tag.Hex.Length) + MemoryOf(Label) + MemoryOf(Variant ?? "");

    private static int MemoryOf(string text) => 2 * (text.Length + Encoding.UTF8.GetByteCount(text));
}

/// <summary>
/// A list as a spreadsheet saved it, with the columns tag and label, and optionally from and variant.
/// </summary>
/// <param name="Errors">The first few. If there is any, nothing may be imported.</param>
public sealed record LabelList(IReadOnlyList<LabelRow> Rows, IReadOnlyList<RowError> Errors)
{
    public const int MostErrors = 100;

    /// <summary>The code page that the file was taken to be in, if that had to be worked out.</summary>
    public string? AssumedEncoding { get; init; }

    /// <exception cref="FileFormatException">The file as a whole cannot be read.</exception>
    /// <exception cref="InsufficientMemoryException">Storing it would take more than that many bytes.</exception>
    public static LabelList Read(Stream file, CsvOptions options, long mostMemory = long.MaxValue)
    {
        var rows = new OrderedDictionary<(TagId, Instant?), LabelRow>();
        var (errors, memory) = (new List<RowError>(), 0L);
        var table = CsvTable.Open(file, ["tag", "label"], options);
        table.RefuseMisnamedTimes("from", "since");
        foreach (var cells in table.EachRow())
        {
            try
            {
                var row = ReadRow(cells);
                if (rows.TryAdd((row.Tag, row.From), row))
                {
                    memory += row.Memory;
                }
                else if (rows[(row.Tag, row.From)] is var first
                    && (first.Label, first.Variant) != (row.Label, row.Variant))
                {
                    throw cells.Fault("tag", first.Label == row.Label
                        ? $"has another variant in row {first.Number}. Correct one of them."
                        : $"has another label in row {first.Number}. Give each its own time in a column 'from'.");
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
        return new LabelList([.. rows.Values.OrderBy(row => row.From is not null)], errors)
        {
            AssumedEncoding = table.AssumedEncoding,
        };
    }

    private static LabelRow ReadRow(CsvRow cells) => new(
        cells.Tag("tag"),
        ReadName(cells, "label"),
        cells["from"] == "" ? null : Instant.From(cells.Time("from")),
        cells["variant"] == "" ? null : ReadName(cells, "variant"))
    {
        Number = cells.Number,
    };

    internal static string ReadName(CsvRow cells, string column)
    {
        var text = cells.IntactText(column);
        return LabelText.Setting.Normalize(text) ?? throw cells.Fault(column, text switch
        {
            "" => "is empty. Fill it in, or delete the row.",
            _ when text.Any(char.IsControl) => "holds a line break, a tab or another control character. Take it out.",
            _ => $"is not {LabelText.Setting.Expected}.",
        });
    }
}
