using System.CommandLine;
using System.CommandLine.Parsing;

namespace FleetManager.Cli.Clients;

/// <summary>An argument that goes into the path of a route.</summary>
internal class PathArgument : Argument<string>
{
    private readonly string _expected;

    /// <param name="expected">What would do, worded to follow "is not".</param>
    public PathArgument(string name, string description, string expected = "a tag id or a label")
        : base(name) => (Description, _expected) = (description, expected);

    public string RouteIn(ParseResult arguments, string collection = "parts")
    {
        // Dots alone would name another route, and a mistyped option would be taken for the name.
        var name = arguments.GetRequiredValue(this);
        return name.Trim().Trim('.').Length > 0 && !name.StartsWith("--", StringComparison.Ordinal)
            ? $"/{collection}/{Uri.EscapeDataString(name.Trim())}"
            : throw new CommandException(
                $"'{name}' is not {_expected}. See 'fleetmanager {PathOf(arguments)} --help'.", ExitCode.Usage);
    }

    private static string PathOf(ParseResult arguments) => arguments.CommandResult is var called
        && called.Parent is CommandResult { Command: not RootCommand and var group }
            ? $"{group.Name} {called.Command.Name}"
            : called.Command.Name;
}
