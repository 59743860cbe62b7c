using System.Globalization;
using System.Text;
using FleetManager.Domain.Time;

namespace FleetManager.History.Exports;

/// <summary>RFC 4180, with the byte order mark by which Excel knows UTF-8.</summary>
internal sealed class CsvExport<TRow> : IExportWriter<TRow>
{
    private const string TimePattern = "yyyy-MM-dd'T'HH:mm:ss.ffffffzzz";
    private const int BufferSize = 16 * 1024;

    private readonly StreamWriter _text;
    private readonly TimeZoneInfo _zone;
    private readonly IReadOnlyList<Column<TRow>> _columns;

    public CsvExport(Stream spool, TimeZoneInfo zone, IReadOnlyList<Column<TRow>> columns)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true);
        _text = new StreamWriter(spool, utf8, BufferSize) { NewLine = "\r\n" };
        (_zone, _columns) = (zone, columns);
        _text.WriteLine(string.Join(',', columns.Select(column => column.Name)));
    }

    public ValueTask WriteAsync(IReadOnlyList<TRow> rows)
    {
        foreach (var row in rows)
        {
            _text.WriteLine(string.Join(',', _columns.Select(column => Format(column.Value(row)))));
        }

        return ValueTask.CompletedTask;
    }

    public async ValueTask FinishAsync() => await _text.FlushAsync();

    public ValueTask DisposeAsync() => _text.DisposeAsync();

    // Many spreadsheets split at a semicolon too.
    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;

    private string? Format(object? value) => value switch
    {
        string text => Quote(CellText.ForCsv(text)),
        Hex hex => CellText.HexForCsv(hex.Digits),
        Instant at when _zone.Equals(TimeZoneInfo.Utc) => at.ToString(),
        Instant at =>
            TimeZoneInfo.ConvertTime(at.ToDateTimeOffset(), _zone).ToString(TimePattern, CultureInfo.InvariantCulture),
        TimeSpan span => Format(span.ToMilliseconds()),
        bool isSo => isSo ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
