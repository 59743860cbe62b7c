using FleetManager.Domain.Events;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Parts;

/// <summary>
/// Tells from when to when a part stood at a station, or was under way. Like the route rules it goes by the visits'
/// times, and knows nothing of commits. It holds until the next event.
/// </summary>
internal sealed class SpanJudge(PartState part, LineState line)
{
    /// <summary>How many earlier visits are searched for one that lasted longer.</summary>
    private const int NearbyVisits = 4;

    private readonly PartPath _path = new(part, line, route: null);

    /// <summary>
    /// The visits that may overlap another from far away in the path: the open ones, and any included.
    /// </summary>
    public ValueList<PartVisit> Current { get; private set; } = part.OpenVisits;

    public PartVisit Include(PartVisit visit)
    {
        Current = Current.Contains(visit) ? Current : Current.Add(visit);
        return visit;
    }

    public RouteVisit Show(PartVisit visit) => _path.Show(visit);

    /// <summary>The stay that a visit belongs to.</summary>
    public LimitedSpan StayOf(PartVisit visit) => IsAlone(visit) ? JudgeAlone(Show(visit)) : StaysFrom(visit).First();

    /// <summary>Any that follow that one at the same station.</summary>
    public IEnumerable<LimitedSpan> StaysAfter(PartVisit visit) => IsAlone(visit) ? [] : StaysFrom(visit).Skip(1);

    /// <summary>The way from a visit that has ended to the next arrival, at any station at all.</summary>
    /// <returns>Null if the part stayed longer at another channel, so that its way begins there.</returns>
    public LimitedSpan? Transit(PartVisit visit)
    {
        var from = Show(visit);
        var left = from.DepartedAt!.Value;
        var (wasOutlasted, isInDoubt) = (false, false);
        var earlier = _path.Before(visit);
        for (var count = 1; earlier is not null; earlier = count++ < NearbyVisits ? _path.Before(earlier) : null)
        {
            Compare(Show(earlier));
        }

        foreach (var other in Current)
        {
            Compare(Show(other));
        }

        var later = _path.FirstAfter(visit.Key);
        for (; later is not null && Show(later).ArrivedAt < left; later = _path.FirstAfter(later.Key))
        {
            Compare(Show(later));
        }

        var next = later is null ? null : Show(later);
        return wasOutlasted
            ? null
            : new LimitedSpan(AlertKind.Missing, from, from.Latest!.Value, next?.Earliest, next?.ArrivedAt)
            {
                IsInDoubt = isInDoubt,
            };

        void Compare(RouteVisit other)
        {
            if (other.Id != from.Id && other.ArrivedAt < left)
            {
                wasOutlasted |= other.DepartedAt > left || (other.DepartedAt == left && other.Id > from.Id);

                // A channel that was blind by then only remembers the part.
                isInDoubt |= other.DepartedAt is null && !(line.BlindSince(other) <= left);
            }
        }
    }

    private static LimitedSpan Lasting(Stay stay) => new(AlertKind.Overdue, stay.First, stay.First.ArrivedAt);

    /// <summary>Whether no other visit can be of the same stay. One whose stay is known needs no look around.</summary>
    private bool IsAlone(PartVisit visit) => visit.Stamped.Station is var station
        && ((visit.StayOn(route: null) is null && part.Visits.Before(visit)?.Stamped.Station != station
                && part.Visits.FirstAfter(visit.Key)?.Stamped.Station != station)
            || !line.IsShared(station));

    private IEnumerable<LimitedSpan> StaysFrom(PartVisit visit)
    {
        var (station, stay) = (visit.Stamped.Station, _path.StayUpTo(visit));
        if (part.Visits.Newest is { } newest && newest.Stamped.Station == station
            && _path.StayUpTo(newest) is var latest && latest.First.Id == stay.First.Id)
        {
            // However many visits lie between, none needs a look.
            yield return Judge(latest);
            yield break;
        }

        var length = 0;
        foreach (var later in part.Visits.After(visit.Key).TakeWhile(each => each.Stamped.Station == station))
        {
            if (_path.StayUpTo(later).First.Id != stay.First.Id)
            {
                yield return Judge(stay);
            }

            stay = _path.StayUpTo(later);
            if (++length == PartPath.LongestRun)
            {
                break;
            }
        }

        var goesOn = length == PartPath.LongestRun
            && Current.Any(other => other.IsOpen && other.Stamped.Station == station);
        yield return goesOn ? Lasting(stay) : Judge(stay);
    }

    /// <summary>Only an open visit of a blind channel needs a look around.</summary>
    private LimitedSpan JudgeAlone(RouteVisit visit) =>
        visit.DepartedAt is null && line.BlindSince(visit) is not null
            ? Judge(Stay.After(null, visit))
            : new(AlertKind.Overdue, visit, visit.ArrivedAt, visit.DepartedAt, visit.Latest);

    private LimitedSpan Judge(Stay stay)
    {
        if (stay.DepartedAt is { } departed)
        {
            return Lasting(stay) with { Until = departed, EndedAt = stay.Latest };
        }

        // A blind station keeps its last known tags, but one that is seen elsewhere has left it.
        return _path.FirstAfter(stay.Last.Key) is not null && LastSeen(stay) is { } lastSeen
            && FirstArrival(stay.Last.Key, lastSeen) is { } elsewhere
            ? Lasting(stay) with { Until = lastSeen, EndedAt = elsewhere.ArrivedAt }
            : Lasting(stay);
    }

    private RouteVisit? FirstArrival(PathKey after, Instant since) =>
        part.Visits.After(after).Select(Show).FirstOrDefault(later => later.ArrivedAt > since);

    /// <returns>Null if a channel sees it now.</returns>
    private Instant? LastSeen(Stay stay)
    {
        var latest = stay.LastDeparture;
        foreach (var open in stay.OpenVisits)
        {
            if (line.BlindSince(open) is not { } since)
            {
                return null;
            }

            latest = latest > since ? latest : since;
        }

        return latest;
    }
}
