using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>stats</c>: how the line ran in a range of time.</summary>
internal static class StatsCommand
{
    public static Command Create(Terminal terminal) => QueryCommand.Create<StatsReply>(
        "stats",
        "Show output, yield, dwell, cycle and transit times, and the bottleneck.",
        [
            new TimeOption("--from", "The start of the range", terminal.Time),
            new TimeOption("--to", "The end of the range", terminal.Time),
            Filters.Text("--route", "Only the parts of this route, at its stations.", "NAME"),
            new Option<string>("--by") { Description = "Also show each shift." }.AcceptOnlyFromAmong("shift"),
        ],
        terminal,
        stats => Print(stats, terminal));

    private static void Print(StatsReply stats, Terminal terminal)
    {
        var stations = new Table(
            "STATION", "VISITS", "ARRIVALS", "PARTS", "WAITING", "FIRST PASS", "DWELL P50", "DWELL P95", "DWELL MAX",
            "CYCLE", "BUSY", "OBSERVED", "DROPOUTS");
        foreach (var item in stats.Items)
        {
            stations.Add(
            [
                item.Station, $"{item.Visits}", $"{item.Arrivals}", $"{item.Parts}", $"{item.Waiting}",
                Percent(item.FirstPassYield), .. Cells(item.DwellMs), LocalTime.Duration(item.CycleMs),
                Percent(item.BusyShare), Percent(item.ObservedShare), $"{item.Dropouts}",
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
        if (stats.Shifts is { } shifts)
        {
            terminal.Print();
            PrintShifts(stats.Items, shifts, time, terminal);
        }

        terminal.Print();
        terminal.Print(FormattableString.Invariant(
            $"Work in progress: {stats.WorkInProgress ?? 0:0.#}. Bottleneck: {stats.Bottleneck ?? "none"}."));
        terminal.Print(
            $"From {time.Format(stats.From) ?? "the start"} to {time.Format(stats.To) ?? "now"}. {time.ZoneNote}");
    }

    private static void PrintShifts(
        IReadOnlyList<StationStatsReply> stations, IReadOnlyList<ShiftReply> shifts, LocalTime time, Terminal terminal)
    {
        var table = new Table("SHIFT", "FROM", "TO", "STATION", "PARTS", "FIRST PASS", "BUSY", "OBSERVED", "DROPOUTS");
        foreach (var (index, shift) in shifts.Index())
        {
            foreach (var item in stations)
            {
                table.Add(
                    shift.Name,
                    time.Format(shift.From),
                    time.Format(shift.To),
                    item.Station,
                    $"{item.PartsByShift?.ElementAtOrDefault(index)}",
                    Percent(item.FirstPassYieldByShift?.ElementAtOrDefault(index)),
                    Percent(item.BusyShareByShift?.ElementAtOrDefault(index)),
                    Percent(item.ObservedShareByShift?.ElementAtOrDefault(index)),
                    $"{item.DropoutsByShift?.ElementAtOrDefault(index)}");
            }
        }

        table.Print(terminal);
        if (shifts is [])
        {
            terminal.Print("No shift lies in this range. Shifts are named under Fleet:Shifts in the configuration.");
        }
    }

    private static string?[] Cells(SpreadReply? spread) =>
        [LocalTime.Duration(spread?.P50), LocalTime.Duration(spread?.P95), LocalTime.Duration(spread?.Max)];

    // Rounded down, so that 100% is said only of a station that had no gap at all.
    private static string? Percent(decimal? share) =>
        share is { } value ? FormattableString.Invariant($"{Math.Floor(value * 1000) / 10:0.0}%") : null;
}
