using System.CommandLine;
using System.Text.Json.Nodes;

namespace FleetManager.Cli.Clients;

/// <summary><c>pack</c> and <c>unpack</c>: what goes into a box or an assembly, and comes out.</summary>
internal static class ContentCommands
{
    public static Command CreatePack(Terminal terminal)
    {
        var (container, parts) = (Container(), new PartsArgument("The parts that have gone into it."));
        var lots = new Option<string[]>("--lot")
        {
            Description = "A lot that has gone into it. It may be given several times.",
            HelpName = "LOT",
        };
        return new StatementCommand<ContentChangeReply>(
            "pack",
            "Record the parts and the lots that have gone into a box or an assembly.",
            [container, parts, lots],
            terminal,
            arguments => (
                HttpMethod.Post,
                $"{container.RouteIn(arguments)}/contents",
                new JsonObject
                {
                    ["parts"] = parts.In(arguments),
                    ["lots"] = PartsArgument.ToJson(arguments.GetValue(lots)),
                }),
            reply => InWords(reply) is { Length: > 0 } items
                ? $"Into {reply.Part}: {items}."
                : $"All of that was in {reply.Part} already.");
    }

    public static Command CreateUnpack(Terminal terminal)
    {
        var container = Container();
        var item = new PathArgument("ITEM", "The part or the lot that has come out.", "a part or a lot");
        return new StatementCommand<ContentChangeReply>(
            "unpack",
            "Record that a part or a lot has come out of a box or an assembly.",
            [container, item],
            terminal,
            arguments => (HttpMethod.Delete, container.RouteIn(arguments) + item.RouteIn(arguments, "contents"), []),
            reply => $"Out of {reply.Part}: {InWords(reply)}.");
    }

    private static PathArgument Container() => new("CONTAINER", "The box or the assembly: its label, or its tag's id.");

    private static string InWords(ContentChangeReply change) =>
        string.Join(", ", [.. change.Parts ?? [], .. (change.Lots ?? []).Select(lot => $"lot {lot}")]);
}
