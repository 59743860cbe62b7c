using System.Globalization;
using FleetManager.Domain.Time;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FleetManager.History.Exports;

/// <summary>A workbook with as many sheets as its rows need.</summary>
internal sealed class XlsxExport(Spreadsheet book, TimeZoneInfo zone, int rowsPerSheet) : IExportWriter
{
    private const string TimeFormat = "yyyy-mm-dd hh:mm:ss.000";
    private const int TimeWidth = 25;
    private const int MaxWidth = 64;

    /// <summary>Room for a heading's filter button, and for capitals being wider than digits.</summary>
    private const int Margin = 5;

    private readonly StyleId _heading = book.AddStyle(new Style { Font = { Bold = true } });
    private readonly StyleId _text = AddStyle(book, "@");
    private readonly StyleId _time = AddStyle(book, TimeFormat);
    private readonly StyleId _seconds = AddStyle(book, "0.000");
    private readonly StyleId _whole = AddStyle(book, "0");
    private readonly Cell[] _cells = new Cell[Column.All.Count];
    private int _sheets;

    public static async ValueTask<XlsxExport> OpenAsync(Stream spool, TimeZoneInfo zone, int rowsPerSheet)
    {
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true };
        return new XlsxExport(await Spreadsheet.CreateNewAsync(spool, options), zone, rowsPerSheet);
    }

    public async ValueTask WriteAsync(IReadOnlyList<ExportRow> rows)
    {
        foreach (var row in rows)
        {
            if (_sheets == 0 || book.NextRowNumber > rowsPerSheet)
            {
                await StartSheetAsync(rows);
            }

            for (var index = 0; index < _cells.Length; index++)
            {
                _cells[index] = CellOf(Column.All[index].Value(row));
            }

            await book.AddRowAsync(_cells);
        }
    }

    public async ValueTask FinishAsync()
    {
        if (_sheets == 0)
        {
            await StartSheetAsync([]);
        }

        await book.FinishAsync();
    }

    public ValueTask DisposeAsync() => book.DisposeAsync();

    private static StyleId AddStyle(Spreadsheet book, string format) =>
        book.AddStyle(new Style { Format = NumberFormat.Custom(format) });

    private static int WidthOf(object? value) => value switch
    {
        string text => text.Sum(character => char.IsAscii(character) ? 1 : 2),
        Column.Hex hex => hex.Digits.Length,
        Instant => TimeWidth,
        _ => $"{value}".Length,
    };

    /// <param name="sample">The widths come before the rows in the file, so these rows stand for all.</param>
    private async ValueTask StartSheetAsync(IReadOnlyList<ExportRow> sample)
    {
        string[] headings = [.. Column.All.Select(column => column.Heading.Replace(Column.Zone, zone.Id))];
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(headings.Length)}{rowsPerSheet}"),
        };
        foreach (var (index, column) in Column.All.Index())
        {
            var widest = sample.Select(column.Value).Append(headings[index]).Max(WidthOf);

            // A date that does not fit shows as ####, and the sample may have none.
            var least = column.Heading.Contains(Column.Zone) ? TimeWidth : 0;
            options.Column(index + 1).Width = Math.Clamp(widest, least, MaxWidth) + Margin;
        }

        await book.StartWorksheetAsync(++_sheets == 1 ? "Visits" : $"Visits {_sheets}", options);
        await book.AddHeaderRowAsync(headings, _heading);
    }

    private Cell CellOf(object? value) => value switch
    {
        string text => new Cell(CellText.ForWorkbook(text), _text),
        Column.Hex hex => CellOf(hex.Digits),
        Instant at => CellOf(TimeZoneInfo.ConvertTime(at.ToDateTimeOffset(), zone)),
        TimeSpan span => new Cell(span.TotalSeconds, _seconds),
        long number => new Cell(number, _whole),
        _ => new Cell((string?)null),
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
