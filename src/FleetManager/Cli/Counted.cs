namespace FleetManager.Cli;

/// <summary>A number with its noun, such as "1 row" or "2 rows".</summary>
internal static class Counted
{
    public static string Of(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
