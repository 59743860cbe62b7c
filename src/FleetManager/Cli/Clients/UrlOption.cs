using System.CommandLine;
using FleetManager.Hosting.Configuration;

namespace FleetManager.Cli.Clients;

/// <summary>The <c>--url</c> option of every client of a running instance.</summary>
internal sealed class UrlOption : Option<string>
{
    private const string Variable = "FLEETMANAGER_URL";

    public UrlOption()
        : base("--url")
    {
        Description = $"The running instance. [default: {Variable}, or {FleetSettings.DefaultUrl}]";
        HelpName = "URL";
    }

    public ApiClient CreateClient(ParseResult arguments, Terminal terminal) => new(Resolve(arguments, terminal));

    internal Uri Resolve(ParseResult arguments, Terminal terminal)
    {
        var (source, text) = (arguments.GetValue(this), terminal.Environment.GetValueOrDefault(Variable)) switch
        {
            ({ } given, _) => (Name, given),
            (_, { Length: > 0 } inherited) => (Variable, inherited),
            _ => (Name, FleetSettings.DefaultUrl),
        };
        return Uri.TryCreate(text, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", Query: "", Fragment: "", UserInfo: "" }
                ? url
                : throw new CommandException(
                    $"{source}: write a URL such as {FleetSettings.DefaultUrl}, with no login or query.",
                    ExitCode.Usage);
    }
}
