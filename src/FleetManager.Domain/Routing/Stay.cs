using FleetManager.Domain.Time;

namespace FleetManager.Domain.Routing;

/// <summary>The part of a stay that the next one is compared with.</summary>
/// <param name="DepartedAt">Null while any of its visits is open.</param>
public readonly record struct PreviousStay(RouteVisit First, Instant? DepartedAt);

/// <summary>
/// A tag's time at one station, as far as one of its visits: that visit alone, or several in a row that overlap at
/// different channels. It keeps only what the rules ask, so the next visit costs the same however many came before.
/// </summary>
public sealed class Stay
{
    /// <summary>Its visit is null for the tag's first stay.</summary>
    private readonly PreviousStay _previous;

    /// <summary>Null while it has just one visit, as nearly every stay does.</summary>
    private readonly Sum? _sum;

    private Stay(RouteVisit first, PreviousStay? previous) => (First, _previous) = (first, previous ?? default);

    private Stay(Stay before, RouteVisit visit)
    {
        (First, _previous) = (before.First, before._previous);
        _sum = new Sum(
            visit,
            before.Longest.Any(other => other.Assignment == visit.Assignment && !EndsBy(other, visit.Latest))
                ? before.Longest
                : before.Longest.Without(other => other.Assignment == visit.Assignment).Add(visit),
            before.LastDeparture > visit.DepartedAt ? before.LastDeparture : visit.DepartedAt ?? before.LastDeparture,
            (before.SeenDwell, visit.SeenDwell) is ({ } soFar, { } own)
                ? Spans.Max(soFar, visit.ArrivedAt - First.ArrivedAt + own)
                : null);
    }

    public RouteVisit First { get; }

    public RouteVisit Last => _sum?.Last ?? First;

    /// <summary>Null for the tag's first.</summary>
    public PreviousStay? Previous => _previous.First is null ? null : _previous;

    /// <summary>Null while any of its visits is open.</summary>
    public Instant? DepartedAt => IsOpen ? null : LastDeparture;

    /// <summary>The latest that the tag can have left, once it has.</summary>
    public Instant? Latest => IsOpen ? null : _sum is null ? First.Latest : _sum.Longest.Max(visit => visit.Latest);

    /// <summary>Of those of its visits that have ended.</summary>
    public Instant? LastDeparture => _sum is null ? First.DepartedAt : _sum.LastDeparture;

    /// <summary>Null unless all its visits have ended, and were seen throughout.</summary>
    public TimeSpan? SeenDwell => _sum is null ? First.SeenDwell : _sum.SeenDwell;

    public ValueList<RouteVisit> OpenVisits => Longest.Without(visit => visit.DepartedAt is not null);

    private ValueList<RouteVisit> Longest => _sum?.Longest ?? [First];

    private bool IsOpen =>
        _sum is null ? First.DepartedAt is null : _sum.Longest.FindIndex(visit => visit.DepartedAt is null) >= 0;

    /// <summary>The stay that a visit belongs to.</summary>
    /// <param name="before">That of the tag's visit before it, if there is one.</param>
    public static Stay After(Stay? before, RouteVisit visit) =>
        before is null ? new Stay(visit, previous: null)
        : before.Overlaps(visit) ? new Stay(before, visit)
        : new Stay(visit, new PreviousStay(before.First, before.DepartedAt));

    internal static Stay Begin(RouteVisit visit, PreviousStay? previous) => new(visit, previous);

    internal Stay With(RouteVisit later) => new(this, later);

    /// <summary>Where a gap leaves it open whether they overlapped, the part has the benefit of the doubt.</summary>
    internal bool Overlaps(RouteVisit later) => later.Station == First.Station && HasChannelBeside(later);

    private static bool EndsBy(RouteVisit visit, Instant? time) => visit.Latest is not null && !(visit.Latest > time);

    private bool HasChannelBeside(RouteVisit later) =>
        Longest.FindIndex(visit => visit.Assignment != later.Assignment && !(visit.Latest <= later.Earliest)) >= 0;

    /// <summary>What several visits add up to.</summary>
    /// <param name="Longest">For each channel, the visit that may have lasted longest.</param>
    private sealed record Sum(
        RouteVisit Last, ValueList<RouteVisit> Longest, Instant? LastDeparture, TimeSpan? SeenDwell);
}
