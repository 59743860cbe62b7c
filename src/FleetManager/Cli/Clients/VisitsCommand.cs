using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>visits</c>: one page of the history. The instance judges the filters.</summary>
internal static class VisitsCommand
{
    public static Command Create(Terminal terminal)
    {
        // Each is named after its query parameter.
        Option[] filters =
        [
            new Option<string>("--tag") { Description = "Only this tag.", HelpName = "TAG" },
            new Option<string>("--station") { Description = "Only this station.", HelpName = "NAME" },
            new Option<string>("--reader") { Description = "Only this reader.", HelpName = "NAME" },
            new TimeOption("--from", "Only visits that last beyond this time", terminal.Time),
            new TimeOption("--to", "Only visits that begin before this time", terminal.Time),
            new Option<string>("--limit") { Description = "How many, up to 10000. [default: 100]", HelpName = "N" },
            new Option<string>("--order") { Description = "Oldest first (asc), or newest first (desc). [default: asc]" }
                .AcceptOnlyFromAmong("asc", "desc"),
            new Option<string>("--cursor") { Description = "Go on where a page ended.", HelpName = "CURSOR" },
        ];
        var (url, json) = (new UrlOption(), new JsonOption());
        var command = new Command("visits", "List the stays of tags at stations.");
        Array.ForEach([.. filters, url, json], command.Add);
        command.SetAction(async (arguments, cancel) =>
        {
            var query = filters.Select(filter =>
                (filter.Name.TrimStart('-'), arguments.GetResult(filter)?.GetValueOrDefault<object>().ToString()));
            using var api = url.CreateClient(arguments, terminal);
            var route = ApiClient.Route("/visits", [.. query]);
            var (page, reply) = await api.GetAsync<PageReply<VisitReply>>(route, cancel);
            if (arguments.GetValue(json))
            {
                terminal.PrintJson(reply);
            }
            else
            {
                Print(page, terminal);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(PageReply<VisitReply> page, Terminal terminal)
    {
        if (page.Items.Count == 0)
        {
            terminal.Print("No visit matches.");
        }
        else
        {
            VisitTable.Print(page.Items, terminal);
            terminal.Print();
            terminal.Print(new LocalTime(terminal.Time).ZoneNote);
        }

        if (page.Next is not null)
        {
            terminal.Warn($"There are more. Raise --limit, or repeat the command with --cursor {page.Next}");
        }
    }
}
