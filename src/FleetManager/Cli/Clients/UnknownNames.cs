using FleetManager.History.Queries;

namespace FleetManager.Cli.Clients;

/// <summary>
/// A misspelt station matches nothing, and an empty recall list must not pass for an answer. It is no error, though:
/// the history also holds names that the line has no longer.
/// </summary>
internal static class UnknownNames
{
    private const int MostListed = 30;

    public static async Task WarnAsync(
        ApiClient api, (string Name, string? Value)[] query, Terminal terminal, CancellationToken cancel)
    {
        foreach (var (kind, given) in query.Where(pair => pair is ("station" or "route" or "reader", not null)))
        {
            var comparer = kind == "reader" ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
            if (await ReadNamesAsync(api, kind, cancel) is [_, ..] names && !names.Contains(given, comparer)
                && !(await ReadImportedNamesAsync(api, kind, cancel)).Contains(given, comparer))
            {
                var advice = names.Find(name => name.Equals(given, StringComparison.OrdinalIgnoreCase)) is { } near
                    ? $"Case counts: write '{near}'."
                    : $"It has {string.Join(", ", names.Take(MostListed))}{(names.Count > MostListed ? ", ..." : ".")}";
                terminal.Warn($"The line has no {kind} '{given}' now. {advice}");
            }
        }
    }

    private static async Task<List<string>> ReadNamesAsync(ApiClient api, string kind, CancellationToken cancel)
    {
        try
        {
            var (page, _) = await api.GetAsync<PageReply<Named>>($"/{kind}s?limit={Paging.MaxLimit}", cancel);
            return [.. page.Items.Select(item => item.Name).OfType<string>()];
        }
        catch (CommandException)
        {
            // The command has done its job, and a hint must not fail it.
            return [];
        }
    }

    private static async Task<IEnumerable<string?>> ReadImportedNamesAsync(
        ApiClient api, string kind, CancellationToken cancel) =>
        (kind == "route" ? [] : await ImportListing.TryReadAsync(api, cancel))
            .Where(import => import.State == "imported")
            .SelectMany(import => kind == "reader" ? [import.Source] : (import.Stations ?? []).Select(at => at.Name));

    private sealed record Named(string? Name);
}
