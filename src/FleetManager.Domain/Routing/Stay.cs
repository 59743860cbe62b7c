using FleetManager.Domain.Time;

namespace FleetManager.Domain.Routing;

/// <summary>What a route needs to know of a visit.</summary>
/// <param name="Post">Tells the channels of one station apart.</param>
/// <param name="Earliest">The earliest that the tag can have come.</param>
/// <param name="Latest">The latest that it can have left; null while it is there.</param>
/// <param name="SeenDwell">Null unless it has ended, and was seen throughout.</param>
public sealed record RouteVisit(
    long Id,
    string Station,
    long Post,
    Instant ArrivedAt,
    Instant? DepartedAt,
    Instant Earliest,
    Instant? Latest,
    TimeSpan? SeenDwell);

/// <summary>A tag's time at one station: one visit, or several in a row that overlap at different channels.</summary>
internal sealed class Stay
{
    private readonly List<RouteVisit> _visits;

    private Stay(RouteVisit first) => _visits = [first];

    public RouteVisit First => _visits[0];

    public IReadOnlyList<RouteVisit> Visits => _visits;

    /// <summary>Null while any of its visits is open.</summary>
    public Instant? DepartedAt =>
        _visits.TrueForAll(visit => visit.DepartedAt is not null) ? _visits.Max(visit => visit.DepartedAt) : null;

    /// <summary>Null unless all its visits have ended, and were seen throughout.</summary>
    public TimeSpan? SeenDwell => _visits.TrueForAll(visit => visit.SeenDwell is not null)
        ? _visits.Max(visit => visit.ArrivedAt - First.ArrivedAt + visit.SeenDwell)
        : null;

    public static List<Stay> Group(IEnumerable<RouteVisit> inOrder)
    {
        var stays = new List<Stay>();
        foreach (var visit in inOrder)
        {
            if (stays is [.., var last] && last.Overlaps(visit))
            {
                last._visits.Add(visit);
            }
            else
            {
                stays.Add(new Stay(visit));
            }
        }

        return stays;
    }

    /// <summary>Where a gap leaves it open whether they overlapped, the part has the benefit of the doubt.</summary>
    private bool Overlaps(RouteVisit later) =>
        later.Station == First.Station
        && _visits.Exists(visit => visit.Post != later.Post && !(visit.Latest <= later.Earliest));
}
