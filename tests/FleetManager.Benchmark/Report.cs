namespace FleetManager.Benchmark;

internal static class Report
{
    /// <summary>Prints the median, and the range.</summary>
    public static void Print(string measure, IEnumerable<double> values, string format = "F2")
    {
        var sorted = values.Order().Select(value => value.ToString(format, null)).ToList();
        Console.WriteLine($"{measure,-50} {sorted[sorted.Count / 2],10}  ({sorted[0]} to {sorted[^1]})");
    }
}
