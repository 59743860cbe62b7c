using FleetManager.Domain.Parts;

namespace FleetManager.History.Imports;

/// <summary>What a source of imported history may be called. As with a reader, its case does not count.</summary>
public static class SourceName
{
    public const int MaxLength = 64;

    public static string Expected => $"one line of 1 to {MaxLength} characters, such as old-mes";

    /// <returns>Null if it is no such name.</returns>
    public static string? Normalize(string text) =>
        Label.Normalize(text) is { Length: <= MaxLength } name ? name : null;

    internal static string KeyOf(string name) => name.ToLowerInvariant();
}
