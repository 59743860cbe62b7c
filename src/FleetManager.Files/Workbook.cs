using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace FleetManager.Files;

/// <summary>Gives the sheets of an xlsx file as CSV, row for row, so that one set of rules reads both.</summary>
internal static class Workbook
{
    /// <summary>A workbook's texts are held in memory, and so is the sheet that is being read.</summary>
    private const int MostTextMegabytes = 64;
    private const int MostTextBytes = MostTextMegabytes * 1024 * 1024;

    private const int MostUnpackedBytes = 4 * CsvTable.MaxBytes;
    private const int MostColumns = 256;
    private const string TimeFormat = "yyyy-MM-dd HH:mm:ss.fff";

    /// <summary>A spreadsheet keeps no more digits of a number.</summary>
    private const double LeastInexact = 1e15;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static ReadOnlySpan<byte> Magic => [0x50, 0x4B, 0x03, 0x04];

    public static bool Is(Stream file)
    {
        Span<byte> first = stackalloc byte[Magic.Length];
        var count = file.ReadAtLeast(first, first.Length, throwOnEndOfStream: false);
        file.Position -= count;
        return first.SequenceEqual(Magic);
    }

    public static bool IsTime(string cell) => DateTime.TryParseExact(cell, TimeFormat, Invariant, default, out _);

    /// <summary>Two cells as one. A sheet gives a day at midnight, and a time of day on a day before 1900.</summary>
    public static string Join(string first, string second)
    {
        const string Midnight = " 00:00:00.000";
        var isDay = IsTime(first) && first.EndsWith(Midnight, StringComparison.Ordinal);
        var isTimeOfDay = IsTime(second) && second.StartsWith("1899", StringComparison.Ordinal);
        return $"{(isDay ? first.Split(' ')[0] : first)} {(isTimeOfDay ? second.Split(' ')[1] : second)}";
    }

    /// <summary>The sheets that are not hidden, in order.</summary>
    /// <exception cref="FileFormatException">It is no workbook, or is damaged or past the limits.</exception>
    public static IEnumerable<Stream> Sheets(Stream file)
    {
        using var zip = Guard(() => new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true));
        using var reader = Guard(() => Open(file, zip));
        do
        {
            if (reader.VisibleState is null or "visible")
            {
                yield return Guard(() => ToCsv(reader, ErrorCells.Of(zip, reader.Name)));
            }
        }
        while (Guard(reader.NextResult));
    }

    private static IExcelDataReader Open(Stream file, ZipArchive zip)
    {
        if (!zip.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new FileFormatException("this is a zip archive, and no xlsx workbook. Save it as xlsx or CSV.");
        }

        var others = zip.Entries.Where(entry => !entry.FullName.Contains("/worksheets/", StringComparison.Ordinal)
            && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase));
        if (others.Sum(each => (double)each.Length) > MostTextBytes
            || zip.Entries.Sum(each => (double)each.Length) > MostUnpackedBytes)
        {
            throw TooLarge();
        }

        // The library asks for a code page that .NET has only when told.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        file.Position = 0;
        return ExcelReaderFactory.CreateOpenXmlReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static MemoryStream ToCsv(IExcelDataReader sheet, IEnumerable<(int Row, int Column, string Text)> errors)
    {
        var csv = new MemoryStream();
        using (var text = new StreamWriter(csv, new UTF8Encoding(true), leaveOpen: true))
        {
            using var error = errors.Where(cell => cell.Column < MostColumns).GetEnumerator();
            var hasError = error.MoveNext();
            for (var row = 0; sheet.Read(); row++)
            {
                var cells = Enumerable.Range(0, Math.Min(sheet.FieldCount, MostColumns))
                    .Select(column => TextOf(sheet, column)).ToList();
                for (; hasError && error.Current.Row <= row; hasError = error.MoveNext())
                {
                    cells.AddRange(Enumerable.Repeat("", Math.Max(0, error.Current.Column + 1 - cells.Count)));
                    cells[error.Current.Column] = error.Current.Text;
                }

                text.WriteLine(string.Join(',', cells.Select(Quote)));
                if (csv.Length > MostTextBytes)
                {
                    throw TooLarge();
                }
            }
        }

        csv.Position = 0;
        return csv;
    }

    private static string Quote(string cell) => cell == "" ? "" : $"\"{cell.Replace("\"", "\"\"")}\"";

    private static string TextOf(IExcelDataReader row, int column) => row.GetValue(column) switch
    {
        null => "",
        DateTime time => time.AddTicks(TimeSpan.TicksPerMillisecond / 2).ToString(TimeFormat, Invariant),
        double number when Math.Abs(number) >= LeastInexact => number.ToString("0.##############E+00", Invariant),

        // A format of zeros is how people keep the leading zeros of a number.
        double number when double.IsInteger(number) && row.GetNumberFormatString(column) is [_, ..] format
            && format.All(digit => digit == '0') => number.ToString(format, Invariant),
        double number => number.ToString("0.###############", Invariant),
        var other => Convert.ToString(other, Invariant)!,
    };

    private static FileFormatException TooLarge() =>
        new($"the workbook holds more than {MostTextMegabytes} MB of text. Split it, or save it as CSV.");

    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (FileFormatException or OutOfMemoryException))
        {
            // The library has no one exception for a file that it cannot make sense of.
            throw new FileFormatException("the workbook is damaged or cut short. Save it again.");
        }
    }
}
