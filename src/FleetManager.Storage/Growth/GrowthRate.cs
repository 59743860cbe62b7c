namespace FleetManager.Storage.Growth;

/// <summary>The bytes a day by which the files grow, over a whole week with its days of rest.</summary>
public sealed record GrowthRate(double Journal, double History)
{
    public const int LongestPastDays = 4 * Week;

    private const int Week = 7;

    /// <summary>A line at rest grows by a page now and then, and that says nothing of the line at work.</summary>
    private const int LeastBytesPerDay = 20_000;

    public double Total => Journal + History;

    /// <summary>Goes by the busiest of the last four weeks, so that a holiday does not promise more days.</summary>
    /// <param name="sizes">Oldest first. A day with none, when the program did not run, had no growth.</param>
    /// <returns>Null with less than a week of whole days, or with next to no growth that recurs.</returns>
    public static GrowthRate? Of(IReadOnlyList<DailySize> sizes, long today)
    {
        // The first day only gives the size to start from, and today is not over.
        var days = sizes is [var first, ..] ? (int)Math.Min(today - 1 - first.Day, LongestPastDays) : 0;
        if (days < Week)
        {
            return null;
        }

        var rate = new GrowthRate(RateOf(size => size.JournalBytes), RateOf(size => size.HistoryBytes));
        return rate.Total >= LeastBytesPerDay ? rate : null;

        double RateOf(Func<DailySize, long> bytes)
        {
            var growth = new long[days];
            foreach (var (before, size) in sizes.Zip(sizes.Skip(1)))
            {
                if (size.Day >= today - days && size.Day < today)
                {
                    // A file that has shrunk has given room once, and that is no reason to expect it again.
                    growth[size.Day - (today - days)] = Math.Max(0, bytes(size) - bytes(before));
                }
            }

            var ceiling = MostThatRecurs(growth);
            return Enumerable.Range(0, days - Week + 1)
                .Max(start => growth.Skip(start).Take(Week).Average(day => Math.Min(day, ceiling)));
        }
    }

    /// <summary>
    /// No day counts for more than this. It passes over the largest day together with its larger neighbour, since an
    /// import, a burst or a rebuild may last past midnight. For each week beyond two it passes over one more day, so a
    /// day that is as busy every week still counts in full.
    /// </summary>
    private static long MostThatRecurs(long[] growth)
    {
        var peak = Array.IndexOf(growth, growth.Max());
        var neighbour = growth.ElementAtOrDefault(peak - 1) > growth.ElementAtOrDefault(peak + 1) ? peak - 1 : peak + 1;
        return growth.Where((_, day) => day != peak && day != neighbour)
            .OrderDescending()
            .ElementAt(Math.Max(0, (growth.Length / Week) - 2));
    }
}
