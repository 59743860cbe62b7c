using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>deviations</c>: where parts have left their routes.</summary>
internal static class DeviationsCommand
{
    public static Command Create(Terminal terminal) => QueryCommand.CreateList<DeviationReply>(
        "deviation",
        "List where parts have left their routes.",
        [
            Filters.Tag,
            Filters.Label,
            Filters.Route,
            Filters.Kind,
            Filters.Station,
            new TimeOption("--from", "Only deviations from this time on", terminal.Time),
            new TimeOption("--to", "Only deviations before this time", terminal.Time),
        ],
        terminal,
        Print);

    public static string InWords(DeviationReply deviation)
    {
        var (station, passed) = (deviation.Station, string.Join(", ", deviation.Stations ?? []));
        return deviation.Kind switch
        {
            "skipped" => $"reached {station} without passing {passed}",
            "unconfirmed" => $"reached {station} unseen at {passed}, but may have passed during a gap",
            "repeated" => $"came to {station} again",
            "backward" => $"went back to {station}",
            "joined" => $"was first seen at {station}, past {passed}",
            "too-short" => $"left {station} too soon",
            "too-long" => $"stayed at {station} too long",
            _ => $"at {station}",
        };
    }

    private static void Print(IEnumerable<DeviationReply> deviations, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var table = new Table("AT", "TAG", "LABEL", "ROUTE", "KIND", "WHAT HAPPENED");
        foreach (var item in deviations)
        {
            table.Add(time.Format(item.At), item.Tag, item.Label, item.Route, item.Kind, InWords(item));
        }

        table.Print(terminal);
    }
}
