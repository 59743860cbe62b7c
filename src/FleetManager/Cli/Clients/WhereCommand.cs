using System.CommandLine;
using FleetManager.Domain;

namespace FleetManager.Cli.Clients;

/// <summary><c>where</c>: where a tag is, and where it has just been.</summary>
internal static class WhereCommand
{
    private const int VisitsShown = 5;

    public static Command Create(Terminal terminal)
    {
        var tag = new PathArgument("TAG", "An id in hex, such as E00401004C5F494C, or a label.");
        var (instance, json) = (new InstanceOptions(), new JsonOption());
        var command = new Command("where", "Show where a tag is, and its last visits.")
        {
            tag, instance.Url, instance.Key, json,
        };
        command.SetAction(async (arguments, cancel) =>
        {
            using var api = instance.CreateClient(arguments, terminal);
            var (place, reply) = await api.GetAsync<TagReply>(tag.RouteIn(arguments, "tags"), cancel);
            if (arguments.GetValue(json))
            {
                terminal.PrintJson(reply);
                return ExitCode.Done;
            }

            // A label stands for its own part, and not for all that its carrier has done.
            var isTag = TagId.TryParse(arguments.GetRequiredValue(tag), out var id) && id.Hex == place.Tag;
            var (filter, name) = isTag ? ("tag", place.Tag) : ("label", place.Label!);
            var route = ApiClient.Route("/visits", (filter, name), ("order", "desc"), ("limit", $"{VisitsShown}"));
            var (visits, _) = await api.GetAsync<PageReply<VisitReply>>(route, cancel);
            Print(name, place, visits, terminal);
            if (visits.Next is not null)
            {
                terminal.Warn($"For earlier visits: fleetmanager visits --{filter} {(isTag ? name : $"'{name}'")}");
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(string name, TagReply place, PageReply<VisitReply> newestFirst, Terminal terminal)
    {
        var time = new LocalTime(terminal.Time);
        var lastSeen = time.Format(place.LastSeenAt);
        terminal.Print(place switch
        {
            { Station: null, LastSeenAt: null } => $"{name} has never been seen.",
            { Station: null } => $"{name} is at no station. It was last seen at {place.LastStation}, {lastSeen}.",
            { Uncertain: true } =>
                $"{name} was last seen at {place.Station}, {lastSeen}. Uncertain: that station cannot see now.",
            _ => $"{name} is at {place.Station}.",
        });
        (string Name, string? Value)[] facts =
        [
            name == place.Tag ? ("Label", place.Label) : ("Tag", place.Tag),
            ("EPC", place.Epc),
            ("Route", place.Route),
            ("Next", string.Join(" or ", place.Next ?? [])),
        ];
        foreach (var (what, value) in facts.Where(fact => !string.IsNullOrEmpty(fact.Value)))
        {
            terminal.Print($"{what + ":",-6} {value}");
        }

        if (newestFirst.Items.Count > 0)
        {
            terminal.Print();
            VisitTable.Print(newestFirst.Items.Reverse(), terminal);
        }

        terminal.Print();
        terminal.Print(place.AsOf is null ? time.ZoneNote : $"As of {time.Format(place.AsOf)}. {time.ZoneNote}");
    }
}
