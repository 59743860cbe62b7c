using Parquet;
using Parquet.Schema;

namespace FleetManager.History.Exports;

/// <summary>
/// A table with types, written a row group at a time. A reader needs the file's footer, which comes last, so a file
/// that is cut off does not open.
/// </summary>
internal sealed class ParquetExport<TRow> : IExportWriter<TRow>
{
    /// <summary>Ends a group of rows with long labels or much data early, so that it takes no more memory.</summary>
    private const int MostCharactersPerGroup = 4_000_000;

    private readonly ParquetWriter _file;
    private readonly IReadOnlyList<Column<TRow>> _columns;
    private readonly ParquetColumn[] _group;
    private readonly int _rowsPerGroup;
    private int _rows;
    private long _characters;

    private ParquetExport(
        ParquetWriter file, IReadOnlyList<Column<TRow>> columns, ParquetColumn[] group, int rowsPerGroup) =>
        (_file, _columns, _group, _rowsPerGroup) = (file, columns, group, rowsPerGroup);

    /// <param name="facts">What holds for the whole file, and so must be told even if it has no row.</param>
    public static async Task<IExportWriter<TRow>> OpenAsync(
        Stream spool, Export export, IReadOnlyList<Column<TRow>> columns, params (string Name, string? Value)[] facts)
    {
        ParquetColumn[] group = [.. columns.Select(column => ParquetColumn.Of(column.Name, column.Type))];
        var schema = new ParquetSchema(group.Select(column => column.Field));

        // Every reader knows Snappy and dictionaries. A column whose values mostly differ gets no dictionary.
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        foreach (var column in columns.Where(column => column.Type == ColumnType.Text))
        {
            options.ColumnEncodingHints[column.Name] = EncodingHint.Dictionary;
        }

        var file = await ParquetWriter.CreateAsync(schema, spool, options);
        facts = [("line", export.Line), ("createdAt", $"{export.CreatedAt}"), .. facts];
        file.CustomMetadata = facts
            .Where(fact => fact.Value is [_, ..])
            .ToDictionary(fact => $"fleet:{fact.Name}", fact => fact.Value!);
        return new ParquetExport<TRow>(file, columns, group, export.RowsPerGroup);
    }

    public async ValueTask WriteAsync(IReadOnlyList<TRow> rows)
    {
        foreach (var row in rows)
        {
            for (var index = 0; index < _group.Length; index++)
            {
                var value = _columns[index].Value(row);
                _group[index].Add(value);
                _characters += (value is Hex hex ? hex.Digits : value as string)?.Length ?? 0;
            }

            if (++_rows == _rowsPerGroup || _characters >= MostCharactersPerGroup)
            {
                await WriteGroupAsync();
            }
        }
    }

    public ValueTask FinishAsync() => _rows > 0 ? WriteGroupAsync() : ValueTask.CompletedTask;

    /// <summary>Writes the footer. After a failure the pump does not send it.</summary>
    public ValueTask DisposeAsync() => _file.DisposeAsync();

    private async ValueTask WriteGroupAsync()
    {
        using var writer = _file.CreateRowGroup();
        foreach (var column in _group)
        {
            await column.MoveToAsync(writer);
        }

        (_rows, _characters) = (0, 0);
    }
}
