using FleetManager.Hosting.Configuration.Entries;

namespace FleetManager.Hosting.Configuration;

/// <summary>Reads <c>Urls</c>. Kestrel takes a mistyped address for a host name, and listens everywhere.</summary>
internal static class ListenUrls
{
    public static IReadOnlyList<string> Read(Entry? entry)
    {
        if (entry?.AsText(FleetSettings.DefaultUrl) is not { } text)
        {
            return [FleetSettings.DefaultUrl];
        }

        var urls = text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (var url in urls.DefaultIfEmpty(text))
        {
            if (FindProblem(url) is { } problem)
            {
                entry.Refuse(
                    $"cannot listen on {Wording.Quote(url)}: {problem}",
                    $"Write a URL such as {FleetSettings.DefaultUrl}, with ';' between several.");
            }
        }

        return [.. urls.Select(url => url.TrimEnd('/')).Distinct()];
    }

    private static string? FindProblem(string url)
    {
        if (url.Split("://", 2) is not [var scheme, var rest] || scheme.ToLowerInvariant() is not ("http" or "https"))
        {
            return "it does not start with http:// or https://";
        }

        const string Everywhere = "0.0.0.0";
        var (host, port, problem) = HostAndPort.Parse(rest is ['*' or '+', .. var tail] ? Everywhere + tail : rest);
        return problem ?? (host == "localhost" && port == 0 ? "port 0 needs an IP address, not localhost" : null);
    }
}
