using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Routing;

/// <summary>
/// A span in which a part is expected to move on: to leave its station, or to reach another. Where a gap leaves one of
/// its ends open, the part has the benefit of the doubt.
/// </summary>
/// <param name="Kind">The alert that it comes to if it lasts too long.</param>
/// <param name="Visit">The one that began the stay, or ended it.</param>
/// <param name="From">The latest that it can have begun.</param>
/// <param name="Until">The earliest that it can have ended; null while it lasts.</param>
/// <param name="EndedAt">When it was surely over.</param>
public readonly record struct LimitedSpan(
    AlertKind Kind, RouteVisit Visit, Instant From, Instant? Until = null, Instant? EndedAt = null)
{
    /// <summary>The part has left one channel, and another still has it. So it may not be under way at all.</summary>
    public bool IsInDoubt { get; init; }

    /// <returns>The route's limit, unless it has none for this span or the part has kept it.</returns>
    public TimeSpan? LimitAtRisk(RouteMap map) =>
        LimitOf(map, Kind, Visit.Station) is { } limit && !(Until <= From + limit) ? limit : null;

    public static TimeSpan? LimitOf(RouteMap map, AlertKind kind, string station) => kind switch
    {
        AlertKind.Overdue => map.DwellAt(station)?.Max,
        _ => map.Route.MaxTransit is { } limit && map.Serves(station) && !map.MayEndAt(station) ? limit : null,
    };
}
