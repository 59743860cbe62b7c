using FleetManager.Domain.Events;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Routing;

/// <summary>One tag's visits at all stations, in order of arrival, with any clock step left out of the times.</summary>
public interface ITagPath
{
    /// <summary>Those that may overlap a visit from far away in that order, such as the open ones.</summary>
    IReadOnlyList<RouteVisit> Current { get; }

    /// <summary>The nearest first.</summary>
    IEnumerable<RouteVisit> Before(RouteVisit visit);

    IEnumerable<RouteVisit> After(RouteVisit visit);

    /// <summary>Whether more than one channel has ever served the station.</summary>
    bool IsShared(string station);

    /// <summary>When the channel of an open visit last saw, if it cannot see now.</summary>
    Instant? BlindSince(RouteVisit open);
}

/// <summary>
/// The alert rules: from when to when a part stood at a station, or was under way. Like the route rules they go by the
/// visits' times, and know nothing of commits.
/// </summary>
public sealed class WaitJudge(ITagPath path)
{
    /// <summary>Bounds the work for a tag that flickers for days at a station with several channels.</summary>
    private const int LongestRun = 1000;

    /// <summary>How many earlier visits are searched for one that lasted longer.</summary>
    private const int NearbyVisits = 4;

    /// <summary>The stay that a visit belongs to, and then any that follow it at the same station.</summary>
    public IEnumerable<Wait> Stays(RouteVisit visit)
    {
        List<RouteVisit> Run(IEnumerable<RouteVisit> visits) => path.IsShared(visit.Station)
            ? [.. visits.TakeWhile(other => other.Station == visit.Station).Take(LongestRun)]
            : [];

        var (before, after) = (Run(path.Before(visit)), Run(path.After(visit)));
        var goesOn = after.Count == LongestRun
            && path.Current.Any(other => other.Station == visit.Station && other.DepartedAt is null);
        return Stay.Group([.. Enumerable.Reverse(before), visit, .. after])
            .SkipWhile(stay => !stay.Visits.Contains(visit))
            .Select(stay => goesOn && stay.Visits[^1] == after[^1] ? Lasting(stay) : Judge(stay));
    }

    /// <summary>The way from a visit that has ended to the next arrival, at any station at all.</summary>
    /// <returns>Null if the part stayed longer at another channel, so that its way begins there.</returns>
    public Wait? Transit(RouteVisit from)
    {
        var left = from.DepartedAt!.Value;
        List<RouteVisit> others = [.. path.Before(from).Take(NearbyVisits), .. path.Current];
        RouteVisit? next = null;
        foreach (var later in path.After(from))
        {
            if (later.ArrivedAt >= left)
            {
                next = later;
                break;
            }

            others.Add(later);
        }

        others.RemoveAll(other => other.Id == from.Id || other.ArrivedAt >= left);
        if (others.Exists(other => other.DepartedAt > left || (other.DepartedAt == left && other.Id > from.Id)))
        {
            return null;
        }

        // A channel that was blind by then only remembers the part.
        return new Wait(AlertKind.Missing, from, from.Latest!.Value, next?.Earliest, next?.ArrivedAt)
        {
            IsInDoubt = others.Exists(other => other.DepartedAt is null && !(path.BlindSince(other) <= left)),
        };
    }

    private static Wait Lasting(Stay stay) => new(AlertKind.Overdue, stay.First, stay.First.ArrivedAt);

    private Wait Judge(Stay stay)
    {
        if (stay.DepartedAt is { } departed)
        {
            return Lasting(stay) with { Until = departed, EndedAt = stay.Visits.Max(visit => visit.Latest) };
        }

        // A blind station keeps its last known tags, but one that is seen elsewhere has left it.
        return path.After(stay.Visits[^1]).Any()
            && LastSeen(stay) is { } lastSeen
            && path.After(stay.Visits[^1]).FirstOrDefault(later => later.ArrivedAt > lastSeen) is { } elsewhere
            ? Lasting(stay) with { Until = lastSeen, EndedAt = elsewhere.ArrivedAt }
            : Lasting(stay);
    }

    /// <returns>Null if a channel sees it now.</returns>
    private Instant? LastSeen(Stay stay)
    {
        var ends = stay.Visits.Select(visit => visit.DepartedAt ?? path.BlindSince(visit)).ToList();
        return ends.Contains(null) ? null : ends.Max();
    }
}
