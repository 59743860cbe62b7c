using FleetManager.Domain.Time;

namespace FleetManager.Domain.Lines;

/// <summary>A shift, by the plant's clock.</summary>
/// <param name="To">Unless it is later than <paramref name="From"/>, it lies on the next day.</param>
/// <param name="Days">Those on which it begins; empty for every day.</param>
public sealed record WorkShift(string Name, TimeOnly From, TimeOnly To, ValueList<DayOfWeek> Days)
{
    private const int DaysAWeek = 7;

    /// <summary>On a day when the clock is not changed.</summary>
    private TimeSpan Length => From == To ? TimeSpan.FromDays(1) : To - From;

    /// <summary>The first day of the week on which it begins while another runs, if there is one.</summary>
    public DayOfWeek? BeginsDuring(WorkShift other)
    {
        var daysBack = From >= other.From ? 0 : DaysAWeek - 1;
        var days = Enum.GetValues<DayOfWeek>()
            .Where(day => BeginsOn(day) && other.BeginsOn((DayOfWeek)(((int)day + daysBack) % DaysAWeek)));
        return From - other.From < other.Length ? days.Cast<DayOfWeek?>().FirstOrDefault() : null;
    }

    /// <summary>When it runs if it begins on a date. Null if it does not, or if the clock leaps over it.</summary>
    public (Instant From, Instant To)? On(DateOnly date, TimeZoneInfo zone)
    {
        if (!BeginsOn(date.DayOfWeek))
        {
            return null;
        }

        var start = date.ToDateTime(From);
        var (from, to) = (WhenClockReaches(start, zone), WhenClockReaches(start + Length, zone));
        return from < to ? (from, to) : null;
    }

    /// <summary>A time that comes twice means the first, and one that is left out means the leap over it.</summary>
    private static Instant WhenClockReaches(DateTime time, TimeZoneInfo zone)
    {
        // Only conversions from UTC are right in every zone, and no zone changes its offset twice within two days.
        var asUtc = new DateTimeOffset(time, TimeSpan.Zero);
        var (before, after) = (zone.GetUtcOffset(asUtc.AddDays(-1)), zone.GetUtcOffset(asUtc.AddDays(1)));
        var at = asUtc - Spans.Max(before, after);
        while (at + zone.GetUtcOffset(at) < asUtc)
        {
            at = at.AddMinutes(1);
        }

        return Instant.From(at);
    }

    private bool BeginsOn(DayOfWeek day) => Days is [] || Days.Contains(day);
}
