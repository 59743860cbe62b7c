using System.CommandLine;

namespace FleetManager.Cli.Clients;

/// <summary><c>visits</c>: one page of the history.</summary>
internal static class VisitsCommand
{
    public static Command Create(Terminal terminal) => QueryCommand.CreateList<VisitReply>(
        "visit", "List the stays of tags at stations.", Filters.OfVisits(terminal.Time), terminal, VisitTable.Print);
}
