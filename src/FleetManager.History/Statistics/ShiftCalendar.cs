using System.Text.Json;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

/// <summary>One shift on one day, as far as it lies in the range.</summary>
public sealed record ShiftPeriod(string Name, Instant From, Instant To);

/// <summary>Lays the shifts over time, each day by the file as it was then.</summary>
internal static class ShiftCalendar
{
    /// <summary>For the column <c>line.shifts</c>. Empty if the line has none.</summary>
    public static string ToText(Line line) => line.Shifts is [] ? "" : JsonSerializer.Serialize(new Plan(
        line.TimeZone, [.. line.Shifts.Select(each => new Row(each.Name, each.From, each.To, [.. each.Days]))]));

    /// <summary>The first that the file had also hold for the time before, so that they can be added later.</summary>
    public static List<(Instant Since, string? Text)> ReadVersions(SqlSession session)
    {
        List<(Instant Since, string? Text)> versions = [];
        foreach (var row in session.Rows("SELECT at, shifts FROM line ORDER BY id"))
        {
            var (at, text) = (new Instant(row.Number(0)), row.Text(1));
            if (text != versions.LastOrDefault().Text)
            {
                versions.Add((versions is [.., var last] ? Instant.Max(at, last.Since) : default, text));
            }
        }

        return versions;
    }

    /// <summary>In order, and worked out as they are asked for.</summary>
    public static IEnumerable<ShiftPeriod> Between(
        List<(Instant Since, string? Text)> versions, Instant from, Instant to)
    {
        var (pending, pendingVersion) = (default(ShiftPeriod), 0);
        foreach (var (index, (since, text)) in versions.Index())
        {
            var until = index + 1 < versions.Count ? Instant.Min(to, versions[index + 1].Since) : to;
            foreach (var period in text is null ? [] : Lay(text, Instant.Max(from, since), until))
            {
                // A shift during which the file is saved stays one.
                var goesOn = pendingVersion != index && (pending?.Name, pending?.To) == (period.Name, period.From)
                    && period.From == since;
                if (pending is not null && !goesOn)
                {
                    yield return pending;
                }

                (pending, pendingVersion) = (goesOn ? pending! with { To = period.To } : period, index);
            }
        }

        if (pending is not null)
        {
            yield return pending;
        }
    }

    private static IEnumerable<ShiftPeriod> Lay(string text, Instant start, Instant end)
    {
        var plan = JsonSerializer.Deserialize<Plan>(text)!;
        var zone = plan.Zone is null ? TimeZoneInfo.Local : TimeZoneInfo.FindSystemTimeZoneById(plan.Zone);
        var shifts = plan.Shifts.OrderBy(row => row.From)
            .Select(row => new WorkShift(row.Name, row.From, row.To, [.. row.Days])).ToList();

        // A shift lasts a day, and a zone lies less than another from UTC.
        var (first, last) = (DayOf(start) - 2, start < end ? DayOf(end) + 1 : 0);
        return
            from day in Enumerable.Range(first, Math.Max(0, last - first + 1))
            from shift in shifts
            let run = shift.On(DateOnly.FromDayNumber(day), zone)
            where run?.From < end && run?.To > start
            select new ShiftPeriod(shift.Name, Instant.Max(start, run.Value.From), Instant.Min(end, run.Value.To));
    }

    private static int DayOf(Instant at) => DateOnly.FromDateTime(at.ToDateTimeOffset().UtcDateTime).DayNumber;

    private sealed record Plan(string? Zone, Row[] Shifts);

    private sealed record Row(string Name, TimeOnly From, TimeOnly To, DayOfWeek[] Days);
}
