namespace FleetManager.History.Exports;

/// <summary>A column of the CSV file, of the workbook and of the Parquet file.</summary>
/// <param name="Name">For CSV and Parquet, spelled as in the API.</param>
/// <param name="Heading">For the workbook.</param>
/// <param name="Value">Gives what <paramref name="Type"/> says, or null.</param>
internal sealed record Column<TRow>(
    string Name, string Heading, Func<TRow, object?> Value, ColumnType Type = ColumnType.Text)
{
    /// <summary>In a workbook, in characters.</summary>
    public int MaxWidth { get; init; } = 64;
}

/// <summary>Parquet names a column's type before its first value.</summary>
internal enum ColumnType
{
    /// <summary>A string, or <see cref="Hex"/>.</summary>
    Text,

    /// <summary>An <see cref="Domain.Time.Instant"/>.</summary>
    Time,

    /// <summary>A <see cref="TimeSpan"/>.</summary>
    Span,

    /// <summary>A <see cref="long"/>.</summary>
    Number,

    /// <summary>A <see cref="bool"/>.</summary>
    Truth,
}

/// <summary>Bytes, whose digits must not be taken for a number.</summary>
internal sealed record Hex(string Digits);
