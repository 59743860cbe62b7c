namespace FleetManager.Files;

/// <summary>A CSV file, plain or gzipped, as a spreadsheet or a person saved it.</summary>
public sealed class CsvTable
{
    /// <summary>The most that is read, packed or unpacked.</summary>
    public const int MaxBytes = 256 * 1024 * 1024;
    public const int MaxRows = 2_000_000;

    private readonly List<CsvRow> _rows = [];
    private readonly Dictionary<string, DateOrder?> _dateOrders = [];

    private CsvTable(CsvHeader header, CsvOptions options) => (Header, Options) = (header, options);

    /// <summary>The rows under the header, without the empty ones.</summary>
    public IReadOnlyList<CsvRow> Rows => _rows;

    internal CsvHeader Header { get; }

    internal CsvOptions Options { get; }

    /// <param name="required">The columns that the file must have, in lower case. It may have others.</param>
    /// <exception cref="FileFormatException">It is no such table, or is past the limits.</exception>
    public static CsvTable Read(Stream file, IReadOnlyList<string> required, CsvOptions options)
    {
        var text = CsvText.Read(file, options.Encoding);
        var table = new CsvTable(CsvHeader.Find(text, required), options);
        try
        {
            // The text starts with the header's line end, so its line 1 is the header's.
            foreach (var (line, cells) in CsvRecords.Split(text[table.Header.End..], table.Header.Separator))
            {
                table.Add(table.Header.Line + line - 1, cells);
            }
        }
        catch (NotSupportedException)
        {
            var last = table._rows.Count > 0 ? table._rows[^1].Number : table.Header.Line;
            throw new FileFormatException(
                $"the row after row {last} does not end. Look for a quote (\") that is not closed.");
        }

        return table;
    }

    /// <summary>An optional column of times that is named only nearly right would be passed over unnoticed.</summary>
    /// <param name="synonym">Another word that such a name may hold.</param>
    /// <exception cref="FileFormatException">The column is absent, and one with a similar name holds times.</exception>
    public void RefuseMisnamedTimes(string column, string synonym)
    {
        var similar = Header.Names.Contains(column) ? [] : Header.Names.Index().Where(
            name => name.Item.Contains(column) || name.Item.Contains(synonym));
        foreach (var (index, name) in similar)
        {
            if (_rows.Find(row => row[name] != "")?[name] is { } first
                && (TimeText.Parse(first, DateOrder.Dmy) ?? TimeText.Parse(first, DateOrder.Mdy)) is not null)
            {
                throw new FileFormatException(
                    $"column {index + 1} holds times, which count only under the name '{column}'. "
                    + "Rename it so, or delete it.");
            }
        }
    }

    /// <summary>The option, or else what the column's own dates prove; null if they leave it open.</summary>
    internal DateOrder? DateOrderOf(string column)
    {
        if (!_dateOrders.TryGetValue(column, out var order))
        {
            _dateOrders[column] = order = Options.Dates ?? ProvenOrder(column);
        }

        return order;
    }

    private DateOrder? ProvenOrder(string column)
    {
        var dayFirst = _rows.Find(row => DateText.Proves(row[column]) == DateOrder.Dmy);
        var monthFirst = _rows.Find(row => DateText.Proves(row[column]) == DateOrder.Mdy);
        return (dayFirst, monthFirst) switch
        {
            (null, null) => null,
            (_, null) => DateOrder.Dmy,
            (null, _) => DateOrder.Mdy,
            _ => throw monthFirst.Fault(
                column,
                $"has the month first, but '{dayFirst[column]}' in row {dayFirst.Number} has the day first. "
                + "Write all dates alike, best as 2026-01-31."),
        };
    }

    private void Add(int number, string?[] cells)
    {
        if (cells.Contains(null))
        {
            throw new FileFormatException(
                $"row {number} has a stray quote (\"). Put the whole cell in quotes, and double each quote inside it.");
        }

        if (cells.Skip(Header.Names.Length).FirstOrDefault(cell => cell != "") is { } extra)
        {
            throw new FileFormatException(
                $"row {number} has more cells than the header, from {CsvRow.Quote(extra)} on. "
                + "Put a cell that holds the separator in quotes.");
        }

        if (cells.Any(cell => cell != "") && !Header.IsRepeatedBy(cells))
        {
            _rows.Add(new CsvRow(this, number, cells));
        }
    }
}
