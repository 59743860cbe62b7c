using System.Globalization;

namespace FleetManager.Configuration;

/// <summary>How the file spells a shift's times and days.</summary>
public static class ShiftWords
{
    public static string Of(TimeOnly time) => time.ToString("HH:mm", CultureInfo.InvariantCulture);

    public static string Of(DayOfWeek day) => day.ToString()[..3];
}
