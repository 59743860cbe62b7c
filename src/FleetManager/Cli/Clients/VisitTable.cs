namespace FleetManager.Cli.Clients;

/// <summary>Visits for people. Whatever was not seen is said in words.</summary>
internal static class VisitTable
{
    public static void Print(IEnumerable<VisitReply> visits, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var table = new Table(
            "TAG", "LABEL", "STATION", "CHANNEL", "ARRIVED", "DEPARTED", "DWELL", "DEVIATIONS", "NOTE");
        foreach (var visit in visits)
        {
            table.Add(
                visit.Tag,
                visit.Label,
                visit.Station,
                visit.Imported == true ? visit.Reader : $"{visit.Reader}/{visit.Channel}",
                time.Format(visit.ArrivedAt),
                time.Format(visit.DepartedAt) ?? "(open)",
                LocalTime.Duration(visit.DwellMs),
                string.Join(", ", visit.Deviations ?? []),
                string.Join("; ", Notes(visit, time)));
        }

        table.Print(terminal);
    }

    private static IEnumerable<string> Notes(VisitReply visit, LocalTime time)
    {
        if (visit.Imported == true)
        {
            yield return "imported";
        }

        if (visit.Uncertain == true)
        {
            yield return "uncertain";
        }

        if (visit.Stray == true)
        {
            yield return "stray read";
        }

        if (visit.Overdue == true)
        {
            yield return "overdue";
        }

        if (visit.Arrival == "inferred")
        {
            yield return "arrival inferred" + Bound("after", time.Format(visit.ArrivedAfter));
        }

        if (visit.Departure == "inferred")
        {
            yield return "departure inferred" + Bound("before", time.Format(visit.DepartedBefore));
        }

        if (visit.UnobservedMs > 0)
        {
            yield return $"unobserved for {LocalTime.Duration(visit.UnobservedMs)}";
        }
    }

    private static string Bound(string side, string? time) => time is null ? "" : $" ({side} {time})";
}
