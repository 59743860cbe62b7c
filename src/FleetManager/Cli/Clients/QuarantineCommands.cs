using System.CommandLine;
using System.Text.Json.Nodes;

namespace FleetManager.Cli.Clients;

/// <summary><c>quarantine</c>, <c>quarantines</c> and <c>release</c>.</summary>
internal static class QuarantineCommands
{
    private const int MostNamed = 5;

    public static Command CreateOpen(Terminal terminal)
    {
        var (parts, reason) =
            (new PartsArgument("The parts to hold. A box stands for its contents too."), new ReasonOption());
        Option[] rule =
        [
            Filters.Text("--lot", "Hold every part that this lot is in, or goes into.", "LOT"),
            Filters.Text("--station", "Hold every part that was, or may have been, here within the range.", "NAME"),
            new TimeOption("--from", "The start of the station's range", terminal.Time),
            new TimeOption("--to", "Its end", terminal.Time),
        ];
        return new StatementCommand<QuarantineReply>(
            "quarantine",
            "Hold some parts, those of a lot, or those at a station in a range.",
            [parts, reason, .. rule],
            terminal,
            arguments => (
                HttpMethod.Post,
                "/quarantines",
                BodyOf(arguments.GetValue(reason), parts.In(arguments), Filters.Query(rule, arguments))),
            opened => Announce(opened, terminal));
    }

    public static Command CreateRelease(Terminal terminal)
    {
        var id = new Argument<long>("ID") { Description = "The quarantine's id, as 'quarantines' shows it." };
        var (parts, reason) = (new PartsArgument("Only these parts. [default: all]"), new ReasonOption());
        return new StatementCommand<QuarantineReply>(
            "release",
            "Release a quarantine, or some of its parts.",
            [id, parts, reason],
            terminal,
            arguments => (
                HttpMethod.Post,
                $"/quarantines/{arguments.GetValue(id)}/release",
                BodyOf(arguments.GetValue(reason), parts.In(arguments), rule: [])),
            reply => reply.Released is null
                ? $"Released from the quarantine {reply.Id}, which stays open for the rest."
                : $"The quarantine {reply.Id} is released.");
    }

    public static Command CreateList(Terminal terminal) => QueryCommand.CreateList<QuarantineReply>(
        "quarantine",
        "List quarantines, in the order in which they were opened.",
        [new Option<bool>("--open") { Description = "Only those that are open.", Arity = ArgumentArity.Zero }],
        terminal,
        Print);

    public static JsonObject BodyOf(string? reason, JsonArray? parts, (string Name, string? Value)[] rule)
    {
        var body = new JsonObject { ["reason"] = reason, ["parts"] = parts };
        Array.ForEach(rule, field => body[field.Name] = field.Value);
        return body;
    }

    public static string Announce(QuarantineReply opened, Terminal terminal) =>
        $"The quarantine {opened.Id} holds {InWords(opened, new LocalTime(terminal.Time))}.";

    private static string InWords(QuarantineReply quarantine, LocalTime time) => quarantine switch
    {
        { Lot: { } lot } => $"the parts that the lot {lot} is in",
        { Station: { } station } =>
            $"the parts at {station} from {time.Format(quarantine.From)} to {time.Format(quarantine.To)}",
        { Parts.Count: > MostNamed } => $"{quarantine.Parts.Count} parts",
        _ => string.Join(", ", quarantine.Parts ?? []),
    };

    private static void Print(IEnumerable<QuarantineReply> quarantines, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var table = new Table("ID", "OPENED", "BY", "HOLDS", "REASON", "RELEASED");
        foreach (var each in quarantines)
        {
            var released = each.Released is var (reason, at, by) ? $"{time.Format(at)} by {by}: {reason}" : null;
            table.Add($"{each.Id}", time.Format(each.At), each.By, InWords(each, time), each.Reason, released);
        }

        table.Print(terminal);
    }
}
