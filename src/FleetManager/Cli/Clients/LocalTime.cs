using System.Globalization;

namespace FleetManager.Cli.Clients;

/// <summary>Writes times and durations for people.</summary>
internal sealed class LocalTime(TimeProvider clock)
{
    private const string Pattern = "yyyy-MM-dd HH:mm:ss.fff";

    private readonly TimeZoneInfo _zone = clock.LocalTimeZone;

    public string ZoneNote =>
        string.Create(CultureInfo.InvariantCulture, $"Times are in {_zone.Id} (now UTC{clock.GetLocalNow():zzz}).");

    public static string? Duration(double? milliseconds)
    {
        if (milliseconds is not { } ms)
        {
            return null;
        }

        if (ms < 0)
        {
            return $"-{Duration(-ms)}";
        }

        var span = TimeSpan.FromMilliseconds(ms);
        return span switch
        {
            { TotalSeconds: < 1 } => $"{span.Milliseconds} ms",
            { TotalMinutes: < 1 } => $"{span.Seconds}.{span.Milliseconds / 100} s",
            { TotalHours: < 1 } => $"{span.Minutes} min {span.Seconds} s",
            { TotalDays: < 1 } => $"{span.Hours} h {span.Minutes} min",
            _ => $"{span.Days} d {span.Hours} h",
        };
    }

    /// <summary>In the hour that comes twice when summer time ends, a time carries its offset.</summary>
    public string? Format(DateTimeOffset? time) =>
        time is { } at
            ? TimeZoneInfo.ConvertTime(at, _zone)
                .ToString(_zone.IsAmbiguousTime(at) ? $"{Pattern}zzz" : Pattern, CultureInfo.InvariantCulture)
            : null;
}
