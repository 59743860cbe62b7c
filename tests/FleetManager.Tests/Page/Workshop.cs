using FleetManager.Domain.Lines;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Page;

/// <summary>A line with parallel stations, a rework, a shift and two routes. Only C takes the second.</summary>
internal static class Workshop
{
    /// <summary>Each station's reader has its name in lower case.</summary>
    public static Task<TestLine> UpAsync()
    {
        string[] stations = ["Loading", "Left", "Right", "Repair", "Packing"];
        var line = new TestLine([.. stations.Select(name => TestLine.Dte104(name.ToLowerInvariant(), name))]);
        var main = new Route("main", ["Loading", "Left", "Right"])
        {
            TagPrefixes = ["E004"],
            Alternatives = ["Right"],
            Rework = [new("Left", ["Repair"], "Left", Max: null)],
        };

        // No test runs for long enough to see the shift change.
        var change = new TimeOnly((DateTime.UtcNow.Hour + 12) % 24, 0);
        line.Plan = line.Plan with
        {
            Routes = [main, new Route("side", ["Loading", "Packing"]) { TagPrefixes = [C.Hex[..4]] }],
            TimeZone = "UTC",
            Shifts = [new WorkShift("whole day", change, change, [])],
        };
        return line.UpAsync();
    }
}
