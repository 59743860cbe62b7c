using System.CommandLine;
using System.Text.Json.Nodes;

namespace FleetManager.Cli.Clients;

/// <summary><c>correct</c> and <c>accept</c>: a wrong label, and a deviation that a person vouches for.</summary>
internal static class CorrectionCommands
{
    public static Command CreateCorrect(Terminal terminal)
    {
        var (part, reason) = (new PartArgument(), new ReasonOption());
        var label = new Argument<string>("LABEL") { Description = "The right one." };
        var tag = new Option<string>("--tag")
        {
            Description = "Of two parts that were given the same label, the one on this tag.",
            HelpName = "TAG",
        };
        var from = new TimeOption("--from", "Of two such parts on one tag, the one of this time", terminal.Time);
        return new StatementCommand<StatementReply>(
            "correct",
            "Give a part that has had the wrong label all along the right one.",
            [part, label, reason, tag, from],
            terminal,
            arguments => (
                HttpMethod.Post,
                $"{part.RouteIn(arguments)}/corrections",
                new JsonObject
                {
                    ["label"] = arguments.GetValue(label),
                    ["reason"] = arguments.GetValue(reason),
                    ["tag"] = arguments.GetValue(tag),
                    ["from"] = arguments.GetValue(from)?.ToString(),
                }),
            reply => $"{reply.Before ?? "The part"} is now {reply.Label}. {LabelsCommand.Changed(reply.VisitsChanged)}"
                .TrimEnd());
    }

    public static Command CreateAccept(Terminal terminal)
    {
        var id = new PathArgument("ID", "The deviation's id, as 'deviations' shows it.", "a deviation's id");
        var reason = new ReasonOption();
        return new StatementCommand<StatementReply>(
            "accept",
            "Vouch for a part in spite of a deviation.",
            [id, reason],
            terminal,
            arguments => (
                HttpMethod.Post,
                $"{id.RouteIn(arguments, "deviations")}/accept",
                new JsonObject { ["reason"] = arguments.GetValue(reason) }),
            reply => $"The deviation of {reply.Part} is accepted.");
    }
}
