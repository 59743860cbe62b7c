namespace FleetManager.History.Projecting;

/// <summary>How much a projection holds at once. No result depends on these.</summary>
/// <param name="PageEvents">A page ends with the record that brings it to this many events.</param>
/// <param name="CachedParts">How many parts stay in memory from one page to the next.</param>
internal sealed record ProjectionLimits(int PageEvents, int CachedParts)
{
    /// <summary>
    /// A server takes a page's rows within a fraction of a second, and a part takes about a kilobyte.
    /// </summary>
    public static ProjectionLimits Usual { get; } = new(PageEvents: 16_384, CachedParts: 20_000);
}
