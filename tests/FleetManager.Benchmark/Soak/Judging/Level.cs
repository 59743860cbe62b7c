namespace FleetManager.Benchmark.Soak.Judging;

/// <summary>A resource at the start and at the end of a stretch.</summary>
internal sealed record Level(double Start, double End)
{
    /// <summary>Collections, compiling and reconnects move the figures by less than this.</summary>
    private const double AllowedGrowth = 1.1;

    public bool Holds => End <= Start * AllowedGrowth;

    /// <summary>The medians of the first and the last fifth of the samples.</summary>
    public static Level Of(IReadOnlyList<double> samples)
    {
        var fifth = Math.Max(1, samples.Count / 5);
        return new Level(Median(samples.Take(fifth)), Median(samples.TakeLast(fifth)));

        double Median(IEnumerable<double> part) => part.Order().ElementAt(fifth / 2);
    }
}
