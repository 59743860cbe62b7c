using System.Globalization;
using FleetManager.Domain.Lines;
using FleetManager.Hosting.Configuration.Entries;

namespace FleetManager.Hosting.Configuration;

/// <summary>Reads a route's <c>Dwell</c>.</summary>
internal static class DwellSection
{
    private const string Example = """{ "MinSeconds": 30, "MaxSeconds": 600 }""";
    private const int MaxSeconds = 366 * 24 * 60 * 60;

    public static IReadOnlyList<string> Keys { get; } = ["MinSeconds", "MaxSeconds"];

    public static IEnumerable<DwellLimit> ReadAll(Entry? dwell, RouteStations stations) =>
        (dwell?.AsObject($$"""{ "Paint": {{Example}} }""", stations.MeantBy) ?? [])
            .Select(entry => Read(entry, stations.Check(entry, stations.MeantBy(entry.Name))))
            .OfType<DwellLimit>();

    private static DwellLimit? Read(Entry entry, string station)
    {
        if (Section.Open(entry, Keys, Example) is not { } section)
        {
            return null;
        }

        var (min, max) = (section["MinSeconds"], section["MaxSeconds"]);
        var limit = new DwellLimit(station, ReadSeconds(min), ReadSeconds(max));
        if (limit.Min > limit.Max)
        {
            min!.Refuse($"MinSeconds {min.Text} is above MaxSeconds {max!.Text}", "Swap them, or correct one.");
        }

        return limit;
    }

    private static TimeSpan? ReadSeconds(Entry? entry)
    {
        if (double.TryParse(entry?.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds is >= 0 and <= MaxSeconds)
        {
            // The journal keeps microseconds, and a limit must come back from it unchanged.
            return TimeSpan.FromMicroseconds((long)Math.Round(seconds * TimeSpan.MicrosecondsPerSecond));
        }

        entry?.RefuseValue($"a number of seconds from 0 to {MaxSeconds}, such as 30 or 2.5");
        return null;
    }
}
