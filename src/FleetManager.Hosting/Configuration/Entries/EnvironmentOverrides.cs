using System.Collections;

namespace FleetManager.Hosting.Configuration.Entries;

/// <summary>Lays environment variables over the file, by the rules of .NET configuration.</summary>
internal static class EnvironmentOverrides
{
    /// <summary>The variables that set <c>Urls</c>; the later wins.</summary>
    private static readonly string[] UrlVariables = ["ASPNETCORE_URLS", "Urls"];

    /// <summary>The sections that we check. The host alone reads any other.</summary>
    private static readonly string[] CheckedSections = ["Fleet", "Logging"];

    public static Dictionary<string, string> OfThisProcess() =>
        Environment.GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(variable => (string)variable.Key, variable => (string?)variable.Value ?? "");

    /// <summary>Where a name has "__", a colon is left alone: it may be part of a station's name.</summary>
    public static string[] PathOf(string variable) => variable.Split(variable.Contains("__") ? "__" : ":");

    public static void Apply(Entry root, IReadOnlyDictionary<string, string> environment)
    {
        var variables = environment.OrderBy(variable => variable.Key, StringComparer.Ordinal).ToList();
        foreach (var (name, value) in UrlVariables.SelectMany(url => variables.Where(given => Is(given.Key, url))))
        {
            // Container images clear an inherited variable by emptying it.
            if (value.Length > 0)
            {
                Set(root, ["Urls"], name, value);
            }
        }

        foreach (var (name, value) in variables)
        {
            if (PathOf(name) is [var section, _, ..] path && CheckedSections.Any(known => Is(section, known)))
            {
                Set(root, [.. path.Select(Spelling.Compose)], name, value);
            }
        }
    }

    private static bool Is(string name, string known) => name.Equals(known, StringComparison.OrdinalIgnoreCase);

    private static void Set(Entry root, string[] path, string variable, string value) =>
        root.Reach(path, new Origin(Variable: variable)).Become(EntryKind.Text, value);
}
