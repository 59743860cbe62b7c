using System.Globalization;
using FleetManager.Domain.Time;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FleetManager.History.Exports;

/// <summary>A workbook, with the look of its cells.</summary>
internal sealed class Sheets(Spreadsheet book, TimeZoneInfo zone) : IAsyncDisposable
{
    private const string TimeFormat = "yyyy-mm-dd hh:mm:ss.000";
    private const int TimeWidth = 25;

    /// <summary>Room for a heading's filter button, and for capitals being wider than digits.</summary>
    private const int Margin = 5;

    private readonly StyleId _heading = book.AddStyle(new Style { Font = { Bold = true } });
    private readonly StyleId _text = AddStyle(book, "@");
    private readonly StyleId _time = AddStyle(book, TimeFormat);
    private readonly StyleId _seconds = AddStyle(book, "0.000");
    private readonly StyleId _whole = AddStyle(book, "0");

    public Spreadsheet Book => book;

    public static async ValueTask<Sheets> OpenAsync(Stream spool, TimeZoneInfo zone) =>
        new(await Spreadsheet.CreateNewAsync(spool, new() { PreserveStringWhitespace = true }), zone);

    /// <param name="sample">The widths come before the rows in the file, so these rows stand for all.</param>
    public async ValueTask StartTableAsync<TRow>(
        string name, IReadOnlyList<Column<TRow>> columns, IReadOnlyList<TRow> sample, int mostRows)
    {
        string[] headings = [.. columns.Select(column => column.Heading.Replace(Words.Zone, zone.Id))];
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(headings.Length)}{mostRows}"),
        };
        foreach (var (index, column) in columns.Index())
        {
            var widest = sample.Select(column.Value).Append(headings[index]).Max(WidthOf);

            // A date that does not fit shows as ####, and the sample may have none.
            var least = column.Heading.Contains(Words.Zone) ? TimeWidth : 0;
            options.Column(index + 1).Width = Math.Clamp(widest, least, column.MaxWidth) + Margin;
        }

        await book.StartWorksheetAsync(name, options);
        await book.AddHeaderRowAsync(headings, _heading);
    }

    public Cell CellOf(object? value) => value switch
    {
        string text => new Cell(CellText.ForWorkbook(text), _text),
        Hex hex => CellOf(hex.Digits),
        Instant at => CellOf(TimeZoneInfo.ConvertTime(at.ToDateTimeOffset(), zone)),
        TimeSpan span => new Cell(span.TotalSeconds, _seconds),
        long number => new Cell(number, _whole),
        bool isSo => new Cell(isSo),
        _ => new Cell((string?)null),
    };

    public Cell HeadingOf(string text) => new(text.Replace(Words.Zone, zone.Id), _heading);

    public ValueTask DisposeAsync() => book.DisposeAsync();

    private static StyleId AddStyle(Spreadsheet book, string format) => book.AddStyle(new Style
    {
        Format = NumberFormat.Custom(format),
        Alignment = { Horizontal = format == TimeFormat ? HorizontalAlignment.Left : HorizontalAlignment.None },
    });

    private static int WidthOf(object? value) => value switch
    {
        string text => text.Sum(character => char.IsAscii(character) ? 1 : 2),
        Hex hex => hex.Digits.Length,
        Instant => TimeWidth,
        _ => $"{value}".Length,
    };

    /// <summary>A date has no zone. In the hour that comes twice, its format shows the offset.</summary>
    private Cell CellOf(DateTimeOffset local)
    {
        var style = zone.IsAmbiguousTime(local)
            ? AddStyle(book, $"{TimeFormat}\"{local.ToString("zzz", CultureInfo.InvariantCulture)}\"")
            : _time;
        return new Cell(local.DateTime.AddMicroseconds(-local.Microsecond), style);
    }
}
