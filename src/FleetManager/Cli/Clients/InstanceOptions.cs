using System.CommandLine;
using FleetManager.Configuration;

namespace FleetManager.Cli.Clients;

/// <summary>The options of every client of a running instance. No message quotes either value.</summary>
internal sealed class InstanceOptions
{
    private const string UrlVariable = "FLEETMANAGER_URL";
    private const string KeyVariable = "FLEETMANAGER_KEY";

    private static readonly string[] EveryAddress = ["*", "+", "0.0.0.0", "[::]"];

    public Option<string> Url { get; } = new("--url")
    {
        Description = $"The running instance. [default: {UrlVariable}, or {FleetSettings.DefaultUrl}]",
        HelpName = "URL",
    };

    public Option<string> Key { get; } = new("--key")
    {
        Description = $"The key, if the instance has any. [default: {KeyVariable}, which other users cannot see]",
        HelpName = "KEY",
    };

    public ApiClient CreateClient(ParseResult arguments, Terminal terminal) =>
        new(ResolveUrl(arguments, terminal), ResolveKey(arguments, terminal));

    /// <summary>Unless told otherwise, for the instance that runs on this machine with these settings.</summary>
    public ApiClient CreateClient(ParseResult arguments, Terminal terminal, FleetSettings settings) =>
        new(ResolveUrl(arguments, terminal, LocalUrl(settings)), ResolveKey(arguments, terminal));

    private static string LocalUrl(FleetSettings settings) => EveryAddress.Aggregate(
        settings.Urls[0], (url, host) => url.Replace($"//{host}", "//localhost", StringComparison.Ordinal));

    private static (string Source, string? Text) Find(
        Option<string> option, string variable, ParseResult arguments, Terminal terminal) =>
        (arguments.GetValue(option), terminal.Environment.GetValueOrDefault(variable)) switch
        {
            (null, { Length: > 0 } inherited) => (variable, inherited),
            (var given, _) => (option.Name, given),
        };

    private Uri ResolveUrl(ParseResult arguments, Terminal terminal, string usual = FleetSettings.DefaultUrl)
    {
        var (source, text) = Find(Url, UrlVariable, arguments, terminal);
        return Uri.TryCreate(text ?? usual, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", Query: "", Fragment: "", UserInfo: "" }
                ? url
                : throw new CommandException(
                    $"{source}: write a URL such as {FleetSettings.DefaultUrl}, with no login or query.",
                    ExitCode.Usage);
    }

    private string? ResolveKey(ParseResult arguments, Terminal terminal)
    {
        var (source, text) = Find(Key, KeyVariable, arguments, terminal);

        // One that was read from a file may bring its line's end along.
        var key = text?.Trim();
        return key is "" || key.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? throw new CommandException($"{source}: a key is one line of ASCII text. Copy it again.", ExitCode.Usage)
            : key;
    }
}
