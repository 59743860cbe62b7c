using FleetManager.Domain.Lines;
using FleetManager.Hosting.Configuration.Entries;

namespace FleetManager.Hosting.Configuration;

/// <summary>Reads a route's <c>Dwell</c>.</summary>
internal static class DwellSection
{
    private const string Example = """{ "MinSeconds": 30, "MaxSeconds": 600 }""";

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
        var limit = new DwellLimit(station, Seconds.Read(min), Seconds.Read(max));
        if (limit.Min > limit.Max)
        {
            min!.Refuse($"MinSeconds {min.Text} is above MaxSeconds {max!.Text}", "Swap them, or correct one.");
        }

        return limit;
    }
}
