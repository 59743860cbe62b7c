namespace FleetManager.History.Exports;

internal static class Words
{
    /// <summary>Stands for the zone's name in a heading.</summary>
    public const string Zone = "{zone}";

    /// <returns>Null for none.</returns>
    public static string? List(IEnumerable<string> items) => string.Join("; ", items) is [_, ..] text ? text : null;
}
