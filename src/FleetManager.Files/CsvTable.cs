namespace FleetManager.Files;

/// <summary>
/// A CSV file, plain or gzipped, as a spreadsheet or a person saved it; or JSON lines; or a sheet of an xlsx file.
/// </summary>
public sealed class CsvTable
{
    /// <summary>The most that is read, packed or unpacked.</summary>
    public const int MaxBytes = 256 * 1024 * 1024;
    internal const int MaxRows = 2_000_000;

    private readonly CsvText _text;
    private readonly Dictionary<string, (DateOrder?, CsvRow?)> _dateOrders = [];
    private readonly Dictionary<string, int[]> _indexes = [];
    private readonly JsonLines? _json;
    private List<CsvRow>? _rows;

    private CsvTable(CsvText text, IReadOnlyList<string> required, CsvOptions options)
    {
        var beginning = text.ReadBeginning();
        required = [.. required.SelectMany(options.Columns.Of).Union(options.Columns.Named)];
        _json = JsonLines.Is(beginning) ? new JsonLines(text, required) : null;
        (_text, Header, Options) = (text, _json?.Header ?? CsvHeader.Find(beginning, required), options);
    }

    /// <summary>The rows under the header, without the empty ones.</summary>
    public IReadOnlyList<CsvRow> Rows => _rows ??= [.. EachRow()];

    /// <inheritdoc cref="CsvText.AssumedEncoding"/>
    public string? AssumedEncoding => _text.AssumedEncoding;

    internal bool IsOfWorkbook { get; private init; }

    internal CsvHeader Header { get; }

    internal CsvOptions Options { get; }

    /// <summary>Reads all rows into memory.</summary>
    /// <param name="required">The columns that the file must have, in lower case. It may have others.</param>
    /// <exception cref="FileFormatException">It is no such table, or is past the limits.</exception>
    public static CsvTable Read(Stream file, IReadOnlyList<string> required, CsvOptions options)
    {
        var table = Open(file, required, options);
        table._rows = [.. table.EachRow()];
        return table;
    }

    /// <summary>The same, but it leaves the rows to <see cref="EachRow()"/>. The file must stay open.</summary>
    public static CsvTable Open(Stream file, IReadOnlyList<string> required, CsvOptions options)
    {
        file = file.CanSeek ? file : CsvBytes.Copy(file);
        return Workbook.Is(file)
            ? OpenSheet(file, required, options)
            : new CsvTable(new CsvText(file, options.Encoding), required, options);
    }

    /// <summary>Goes through the rows without keeping them.</summary>
    /// <exception cref="FileFormatException">The table is broken at the row that it has come to.</exception>
    public IEnumerable<CsvRow> EachRow() => _rows ?? Parse((_, flaw) => throw new FileFormatException(flaw));

    /// <summary>The same, but a row whose cells cannot be told apart is only reported, with its number.</summary>
    /// <inheritdoc cref="EachRow()" path="/exception"/>
    public IEnumerable<CsvRow> EachRow(Action<int, string> broken) => _rows ?? Parse(broken);

    /// <summary>What the file calls a column that is wanted, such as <c>Date+Time</c>; null if it has none.</summary>
    public string? NameOf(string column) => IndexesOf(column) is [>= 0, ..] indexes
        ? string.Join('+', indexes.Select(index => Header.Written[index]))
        : null;

    /// <summary>The file's columns that are none of these.</summary>
    public IEnumerable<string> NamesBesides(IEnumerable<string> columns) =>
        Enumerable.Range(0, Header.Names.Length).Except(columns.SelectMany(IndexesOf))
            .Select(index => Header.Written[index]).OfType<string>().Where(name => name != "");

    /// <summary>An optional column of times that is named only nearly right would be passed over unnoticed.</summary>
    /// <param name="synonym">Another word that such a name may hold.</param>
    /// <exception cref="FileFormatException">The column is absent, and one with a similar name holds times.</exception>
    public void RefuseMisnamedTimes(string column, string synonym)
    {
        var similar = NameOf(column) is not null ? [] : Header.Names.Index().Where(name =>
            (name.Item.Contains(column) || name.Item.Contains(synonym)) && !Options.Columns.Named.Contains(name.Item));
        foreach (var (index, name) in similar)
        {
            if (SoundRows().FirstOrDefault(row => row[name] != "")?[name] is { } first
                && (TimeText.Parse(first, DateOrder.Dmy) ?? TimeText.Parse(first, DateOrder.Mdy)) is not null)
            {
                throw new FileFormatException(
                    $"column {index + 1} holds times, which count only under the name '{column}'. "
                    + "Rename it so, or delete it.");
            }
        }
    }

    /// <summary>Where a wanted column is: at several places if it is joined, and at -1 if it is absent.</summary>
    internal int[] IndexesOf(string column) => _indexes.TryGetValue(column, out var known)
        ? known
        : _indexes[column] = Array.ConvertAll(Options.Columns.Of(column), Header.IndexOf);

    /// <summary>The option, or else what most of the column's dates prove, with one such row.</summary>
    /// <returns>No order if they leave it open.</returns>
    internal (DateOrder? Order, CsvRow? Witness) DateOrderOf(string column)
    {
        if (!_dateOrders.TryGetValue(column, out var known))
        {
            _dateOrders[column] = known = Options.Dates is { } given ? (given, null) : ProvenOrder(column);
        }

        return known;
    }

    /// <summary>The first sheet that has the columns.</summary>
    private static CsvTable OpenSheet(Stream file, IReadOnlyList<string> required, CsvOptions options)
    {
        FileFormatException? first = null;
        foreach (var sheet in Workbook.Sheets(file))
        {
            try
            {
                return new CsvTable(new CsvText(sheet, encodingName: null), required, options) { IsOfWorkbook = true };
            }
            catch (FileFormatException e)
            {
                first ??= e;
            }
        }

        throw first ?? new FileFormatException("the workbook has no sheet that is not hidden.");
    }

    private (DateOrder?, CsvRow?) ProvenOrder(string column)
    {
        var votes = SoundRows().Where(row => DateText.Proves(row[column]) is not null).AggregateBy(
            row => DateText.Proves(row[column])!.Value,
            (Count: 0, First: (CsvRow?)null),
            (known, row) => (known.Count + 1, known.First ?? row));
        return votes.OrderByDescending(vote => vote.Value.Count).ThenBy(vote => vote.Value.First!.Number)
            .Select(vote => ((DateOrder?)vote.Key, vote.Value.First)).FirstOrDefault();
    }

    private IEnumerable<CsvRow> SoundRows() => EachRow(broken: (_, _) => { });

    private IEnumerable<CsvRow> Parse(Action<int, string> broken)
    {
        foreach (var (number, cells, flaw) in _json?.Records() ?? Records())
        {
            if (flaw is not null)
            {
                broken(number, $"row {number} {flaw}");
            }
            else if (Array.Exists(cells, cell => !string.IsNullOrEmpty(cell)) && !Header.IsRepeatedBy(cells))
            {
                yield return new CsvRow(this, number, cells);
            }
        }
    }

    private IEnumerable<(int Number, string?[] Cells, string? Flaw)> Records()
    {
        using var records = CsvRecords.Split(_text.Between(Header.End), Header.Separator).GetEnumerator();
        for (var last = Header.Row; MoveOn(records, last);)
        {
            // The text starts with the header's line end, so its row 1 is the header's.
            var (number, cells) = (Header.Row + records.Current.Number - 1, records.Current.Cells);
            last = Array.Exists(cells, cell => cell != "") ? number : last;
            yield return (number, cells, FlawOf(cells));
        }

        static bool MoveOn(IEnumerator<(int, string?[])> records, int last)
        {
            try
            {
                return records.MoveNext();
            }
            catch (NotSupportedException)
            {
                throw new FileFormatException(
                    $"the row after row {last} does not end. Look for a quote (\") that is not closed.");
            }
        }
    }

    private string? FlawOf(string?[] cells) =>
        cells.Contains(null) ? "has a stray quote (\"). Put the whole cell in quotes, and double each quote inside it."
        : cells.Skip(Header.Names.Length).FirstOrDefault(cell => cell != "") is { } extra
            ? $"has more cells than the header, from {CsvRow.Quote(extra)} on. "
                + "Put a cell that holds the separator in quotes."
        : null;
}
