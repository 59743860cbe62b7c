using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetManager.Files;

/// <summary>The usual spellings of a calendar day.</summary>
internal static class DateText
{
    private const int Months = 12;

    private static readonly Regex YearLast =
        new(@"^(?<a>[0-9]{1,2})([./-]) ?(?<b>[0-9]{1,2})\1 ?(?<year>[0-9]{4}|[0-9]{2})\b", RegexOptions.Compiled);
    private static readonly Regex Ordinal = new(@"(?<=[0-9])(st|nd|rd|th)\b");
    private static readonly Regex Punctuation = new(@"[\s,./年月日-]+");

    private static readonly string[] NumericFormats = ["yyyy M d", "yyyyMMdd"];

    private static readonly string[] NamedFormats =
    [
        .. from weekday in new[] { "", "ddd ", "dddd " }
           from month in new[] { "MMM", "MMMM" }
           from year in new[] { "yyyy", "yy" }
           from date in new[] { $"d {month} {year}", $"{month} d {year}" }
           select weekday + date,
        "yyyy MMM d",
    ];

    /// <summary>The day that was parsed last. A log has thousands of rows for each day.</summary>
    [ThreadStatic]
    private static (string Text, DateOrder Order, DateTime? Day)? _last;

    /// <summary>Whether a text starts with a date whose meaning depends on the order.</summary>
    public static bool HasYearLast(string text) => YearLast.IsMatch(text);

    /// <summary>The order that a text starting with a date such as 31/01/2026 gives away, if it does.</summary>
    public static DateOrder? Proves(string text) => YearLast.Match(text) switch
    {
        { Success: false } => null,
        var date => (Number(date, "a"), Number(date, "b")) switch
        {
            ( > Months, <= Months) => DateOrder.Dmy,
            ( <= Months, > Months) => DateOrder.Mdy,
            _ => null,
        },
    };

    public static DateTime? Parse(string text, DateOrder order)
    {
        if (_last is not { } known || known.Text != text || known.Order != order)
        {
            _last = known = (text, order, ParseUncached(text, order));
        }

        return known.Day;
    }

    private static DateTime? ParseUncached(string text, DateOrder order)
    {
        var words = Punctuation.Replace(Ordinal.Replace(text, ""), " ").Trim();
        string[] formats = !YearLast.IsMatch(text) ? (words.Any(char.IsLetter) ? NamedFormats : NumericFormats)
            : order == DateOrder.Dmy ? ["d M yyyy", "d M yy"]
            : ["M d yyyy", "M d yy"];
        return DateTime.TryParseExact(words, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;
    }

    private static int Number(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
}
