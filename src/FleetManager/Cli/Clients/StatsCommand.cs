using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>stats</c>: how the line ran in a range of time.</summary>
internal static class StatsCommand
{
    public static Command Create(Terminal terminal) => QueryCommand.Create<StatsReply>(
        "stats",
        "Show dwell, cycle and transit times, and the bottleneck.",
        [
            new TimeOption("--from", "The start of the range", terminal.Time),
            new TimeOption("--to", "The end of the range", terminal.Time),
        ],
        terminal,
        stats => Print(stats, terminal));

    private static void Print(StatsReply stats, Terminal terminal)
    {
        var stations = new Table(
            "STATION", "VISITS", "ARRIVALS", "DWELL P50", "DWELL P95", "DWELL MAX", "CYCLE", "BUSY", "OBSERVED");
        foreach (var item in stats.Items)
        {
            stations.Add(
            [
                item.Station, $"{item.Visits}", $"{item.Arrivals}", .. Cells(item.DwellMs),
                LocalTime.Duration(item.CycleMs), Percent(item.BusyShare), Percent(item.ObservedShare),
            ]);
        }

        stations.Print(terminal);
        if (stats.Transits is [_, ..])
        {
            var transits = new Table("FROM", "TO", "PARTS", "TRANSIT P50", "TRANSIT P95", "TRANSIT MAX");
            foreach (var transit in stats.Transits)
            {
                transits.Add([transit.From, transit.To, $"{transit.Count}", .. Cells(transit.TransitMs)]);
            }

            terminal.Print();
            transits.Print(terminal);
        }

        var time = new LocalTime(terminal.Time);
        terminal.Print();
        terminal.Print(FormattableString.Invariant(
            $"Work in progress: {stats.WorkInProgress ?? 0:0.#}. Bottleneck: {stats.Bottleneck ?? "none"}."));
        terminal.Print(
            $"From {time.Format(stats.From) ?? "the start"} to {time.Format(stats.To) ?? "now"}. {time.ZoneNote}");
    }

    private static string?[] Cells(SpreadReply? spread) =>
        [LocalTime.Duration(spread?.P50), LocalTime.Duration(spread?.P95), LocalTime.Duration(spread?.Max)];

    // Rounded down, so that 100% is said only of a station that had no gap at all.
    private static string? Percent(decimal? share) =>
        share is { } value ? FormattableString.Invariant($"{Math.Floor(value * 1000) / 10:0.0}%") : null;
}
