using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>How many seconds the moving line leaves a part at a station.</summary>
internal static class DwellRange
{
    private const double UsualMin = 1.5;
    private const double UsualMax = 4;

    /// <summary>
    /// A host measures a stay only to within a poll or two, so stays keep this far inside their limits.
    /// </summary>
    private const double Margin = 0.25;

    /// <summary>
    /// Limits beyond these are ignored: the line would seem to stand still, or a poll could miss the part.
    /// </summary>
    private const double LongestMin = 60;
    private const double ShortestMax = 0.5;

    public static (double Min, double Max) Within(DwellLimit? limit)
    {
        var floor = limit?.Min?.TotalSeconds is { } min and <= LongestMin ? min : 0;
        var ceiling = limit?.Max?.TotalSeconds is { } max and >= ShortestMax ? Math.Max(max, floor) : double.MaxValue;
        var margin = Math.Min(Margin, (ceiling - floor) / 4);
        var (low, high) = (floor + margin, ceiling - margin);
        return (Math.Clamp(UsualMin, low, high), Math.Clamp(Math.Max(UsualMax, low + UsualMin), low, high));
    }
}
