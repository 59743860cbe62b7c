using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>where</c>: where a tag is, and where it has just been.</summary>
internal static class WhereCommand
{
    private const int VisitsShown = 5;

    public static Command Create(Terminal terminal)
    {
        var tag = new Argument<string>("TAG") { Description = "An id in hex, such as E00401004C5F494C, or a label." };
        var (instance, json) = (new InstanceOptions(), new JsonOption());
        var command = new Command("where", "Show where a tag is, and its last visits.")
        {
            tag, instance.Url, instance.Key, json,
        };
        command.SetAction(async (arguments, cancel) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var (place, reply) = await api.GetAsync<TagReply>(RouteOf(arguments.GetRequiredValue(tag)), cancel);
            if (arguments.GetValue(json))
            {
                terminal.PrintJson(reply);
                return ExitCode.Done;
            }

            var route = ApiClient.Route("/visits", ("tag", place.Tag), ("order", "desc"), ("limit", $"{VisitsShown}"));
            var (visits, _) = await api.GetAsync<PageReply<VisitReply>>(route, cancel);
            Print(place, visits, terminal);
            return ExitCode.Done;
        });
        return command;
    }

    private static string RouteOf(string tag)
    {
        // Dots alone would name another route, and a mistyped option would be taken for the tag.
        if (tag.Trim().Trim('.').Length == 0 || tag.StartsWith("--", StringComparison.Ordinal))
        {
            throw new CommandException(
                $"'{tag}' is not a tag id or a label. See 'fleetmanager where --help'.", ExitCode.Usage);
        }

        return $"/tags/{Uri.EscapeDataString(tag.Trim())}";
    }

    private static void Print(TagReply place, PageReply<VisitReply> newestFirst, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var lastSeen = time.Format(place.LastSeenAt);
        terminal.Print(place switch
        {
            { Station: null, LastSeenAt: null } => $"{place.Tag} has never been seen.",
            { Station: null } => $"{place.Tag} is at no station. It was last seen at {place.LastStation}, {lastSeen}.",
            { Uncertain: true } =>
                $"{place.Tag} was last seen at {place.Station}, {lastSeen}. Uncertain: that station cannot see now.",
            _ => $"{place.Tag} is at {place.Station}.",
        });
        (string Name, string? Value)[] facts =
        [
            ("Label", place.Label),
            ("EPC", place.Epc),
            ("Route", place.Route),
            ("Next", string.Join(" or ", place.Next ?? [])),
        ];
        foreach (var (name, value) in facts.Where(fact => !string.IsNullOrEmpty(fact.Value)))
        {
            terminal.Print($"{name + ":",-6} {value}");
        }

        if (newestFirst.Items.Count > 0)
        {
            terminal.Print();
            VisitTable.Print(newestFirst.Items.Reverse(), terminal);
        }

        terminal.Print();
        terminal.Print(place.AsOf is null ? time.ZoneNote : $"As of {time.Format(place.AsOf)}. {time.ZoneNote}");
        if (newestFirst.Next is not null)
        {
            terminal.Warn($"For earlier visits: fleetmanager visits --tag {place.Tag}");
        }
    }
}
