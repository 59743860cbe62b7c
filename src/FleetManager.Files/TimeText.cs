using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetManager.Files;

/// <summary>
/// The usual spellings of a moment: a day, with or without a time and an offset, or a count since an epoch.
/// </summary>
internal static class TimeText
{
    private const int MaxLength = 80;
    private const int HalfDay = 12;
    private const int FirstYear = 1900;
    private const int LastYear = 9000;
    private static readonly TimeSpan MaxOffset = TimeSpan.FromHours(14);

    private static readonly Regex DayAndTime = new(
        """
        ^(?<day>.+?)
        (?: (?:T|,?\s+(?:at\s+)?|(?<=日)) (?<half>上午|下午)?\s* (?<h>[0-9]{1,2}) : (?<m>[0-9]{2}) (?: : (?<s>[0-9]{2}) )?
          | T (?<h>[0-9]{2}) (?<m>[0-9]{2}) (?<s>[0-9]{2}) )
        (?: (?<=[0-9]{2}:?[0-9]{2}:?[0-9]{2}) [.,] (?<fraction>[0-9]+) )?
        \s* (?<half>[AP]\.?M\.?)?
        \s* (?<utc>Z|UTC|GMT)?
        \s* (?: (?<sign>[+-]) (?<oh>[0-9]{1,2}?) :? (?<om>[0-5][0-9])? )?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
            | RegexOptions.Compiled);

    // The lengths tell them apart: days since 1900 as a spreadsheet counts them, and Unix seconds or milliseconds.
    private static readonly Regex Count =
        new(@"^(?:(?<days>[3-7][0-9]{4})|(?<seconds>[0-9]{10})|[0-9]{13})([.,][0-9]+)?$");

    /// <returns>What the clock showed, and its offset if the text has one; null if the text is no time.</returns>
    public static (DateTime Clock, TimeSpan? Offset)? Parse(string text, DateOrder order)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        if (Count.Match(text) is { Success: true } count)
        {
            return FromCount(count);
        }

        var match = DayAndTime.Match(text);
        var day = DateText.Parse(match.Success ? match.Groups["day"].Value : text, order);
        var offset = Offset(match);
        if (day is not { Year: >= FirstYear and <= LastYear } || offset?.Duration() > MaxOffset)
        {
            return null;
        }

        return TimeOfDay(match) is { } time ? (day.Value + time, offset) : null;
    }

    private static (DateTime, TimeSpan?) FromCount(Match count)
    {
        var value = double.Parse(count.Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        if (count.Groups["days"].Success)
        {
            return (DateTime.FromOADate(value), null);
        }

        var milliseconds = Math.Round(count.Groups["seconds"].Success ? value * TimeSpan.MillisecondsPerSecond : value);
        return (DateTime.UnixEpoch.AddMilliseconds(milliseconds), TimeSpan.Zero);
    }

    private static TimeSpan? TimeOfDay(Match match)
    {
        var (hour, minute, second) = (Number(match, "h"), Number(match, "m"), Number(match, "s"));
        var half = match.Groups["half"].Value;
        if (hour > (half == "" ? 23 : HalfDay) || minute > 59 || second > 59)
        {
            return null;
        }

        hour = half == "" ? hour : (hour % HalfDay) + (half[0] is 'P' or 'p' or '下' ? HalfDay : 0);
        var fraction = decimal.Parse($"0.{match.Groups["fraction"].Value}0", CultureInfo.InvariantCulture);
        return new TimeSpan(hour, minute, second) + TimeSpan.FromTicks((long)(fraction * TimeSpan.TicksPerSecond));
    }

    private static TimeSpan? Offset(Match match) => match.Groups["sign"].Value switch
    {
        "" => match.Groups["utc"].Success ? TimeSpan.Zero : null,
        var sign => new TimeSpan(Number(match, "oh"), Number(match, "om"), 0) * (sign == "-" ? -1 : 1),
    };

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
}
