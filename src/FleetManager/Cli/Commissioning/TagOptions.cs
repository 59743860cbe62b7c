using System.CommandLine;
using System.Text.Json.Nodes;

namespace FleetManager.Cli.Commissioning;

/// <summary>The options that <c>read</c> and <c>write</c> share.</summary>
internal sealed class TagOptions
{
    public Option<int> Offset { get; } = new("--offset")
    {
        Description = "The first byte.",
        HelpName = "N",
        DefaultValueFactory = _ => 0,
    };

    public Option<string> Expect { get; } = new("--expect-tag")
    {
        Description = "Touch no tag but this one.",
        HelpName = "TAG",
    };

    public JsonObject ToBody(ParseResult arguments) =>
        new() { ["offset"] = arguments.GetValue(Offset), ["expectTag"] = arguments.GetValue(Expect) };
}
