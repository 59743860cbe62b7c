namespace FleetManager.Cli.Clients;

/// <summary>One part's record, for a terminal.</summary>
internal static class PartSheet
{
    public static void Print(PartReply part, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var lastSeen = $"last seen at {part.LastStation}, {time.Format(part.LastSeenAt)}";
        var place = part switch
        {
            { LastSeenAt: null } => "not seen yet",
            { Station: null } => lastSeen,
            { Uncertain: true } => $"{lastSeen}; that station cannot see now",
            _ => $"at {part.Station}",
        };
        (string Name, string? Value)[] facts =
        [
            ("Part", part.Part),
            ("Status", part.Status),
            ("Scrapped", part.Scrap is var (reason, at, by) ? $"{time.Format(at)} by {by}: {reason}" : null),
            .. (part.Quarantines ?? []).Select((string, string?) (each) => ("Held", InWords(each))),
            ("Place", place),
            ("In", string.Join(" in ", part.Within ?? [])),
            ("Holds", string.Join(", ", (part.Contents ?? []).Select(item => item.Part ?? $"lot {item.Lot}"))),
            .. (part.PackingProblems ?? []).Select((string, string?) (problem) => ("Packing", problem)),
            ("Next", string.Join(" or ", part.Next ?? [])),
            ("Route", part.Route),
            ("Variant", part.Variant),
            ("Tags", string.Join(", ", part.Tags ?? [])),
            ("Fields", PartCommands.InWords(part.Fields)),
        ];
        foreach (var (name, value) in facts.Where(fact => !string.IsNullOrEmpty(fact.Value)))
        {
            terminal.Print($"{name + ":",-9} {value}");
        }

        PrintResults(part.Results ?? [], time, terminal);
        PrintDeviations(part.Deviations ?? [], time, terminal);
        PrintRefusals(part.Refusals ?? [], time, terminal);
        PrintChanges(part.Changes ?? [], time, terminal);
        terminal.Print();
        terminal.Print(time.ZoneNote);
    }

    private static string InWords(QuarantineReply held) =>
        $"quarantine {held.Id}{(held.Through is null ? "" : $", through {held.Through}")}: {held.Reason}";

    private static void PrintResults(IReadOnlyList<ResultReply> results, LocalTime time, Terminal terminal)
    {
        var table = new Table("AT", "STATION", "RESULT", "VALUES", "BY");
        foreach (var (station, passed, values, at, by) in results)
        {
            table.Add(time.Format(at), station, passed ? "passed" : "failed", PartCommands.InWords(values), by);
        }

        PrintUnlessEmpty(table, results.Count, terminal);
    }

    private static void PrintDeviations(IReadOnlyList<DeviationReply> deviations, LocalTime time, Terminal terminal)
    {
        var table = new Table("AT", "DEVIATION", "WHAT HAPPENED", "NOTE", "ID");
        foreach (var each in deviations)
        {
            var (what, note) = (DeviationsCommand.InWords(each), DeviationsCommand.NoteOf(each));
            table.Add(time.Format(each.At), each.Kind, what, note, each.Id);
        }

        PrintUnlessEmpty(table, deviations.Count, terminal);
    }

    private static void PrintRefusals(IReadOnlyList<RefusedVisitReply> refusals, LocalTime time, Terminal terminal)
    {
        var table = new Table("AT", "REFUSED AT", "WHY");
        foreach (var (station, at, reasons) in refusals)
        {
            table.Add(time.Format(at), station, string.Join(' ', (reasons ?? []).Select(reason => reason.Text)));
        }

        PrintUnlessEmpty(table, refusals.Count, terminal);
        if (refusals.Count > 0)
        {
            terminal.Print("A visit whose permit was refused does not count as passing its step.");
        }
    }

    private static void PrintChanges(IReadOnlyList<ChangeReply> changes, LocalTime time, Terminal terminal)
    {
        var table = new Table("AT", "CHANGE", "BEFORE", "AFTER", "BY", "REASON");
        foreach (var (type, at, by, reason, before, after) in changes)
        {
            table.Add(time.Format(at), type, before, after, by, reason);
        }

        PrintUnlessEmpty(table, changes.Count, terminal);
    }

    private static void PrintUnlessEmpty(Table table, int rows, Terminal terminal)
    {
        if (rows > 0)
        {
            terminal.Print();
            table.Print(terminal);
        }
    }
}
