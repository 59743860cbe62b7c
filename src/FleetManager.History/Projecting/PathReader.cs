using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>A place in the order of a tag's visits.</summary>
/// <param name="Position">Breaks a tie, and says on which side of each step of the clock it lies.</param>
internal readonly record struct PathPoint(string Tag, Instant At, long Position);

/// <summary>Reads the few visits of a tag whose verdicts a change at one point of its path can alter.</summary>
internal sealed class PathReader(SqlSession session, PostWriter posts, LineWriter lines)
{
    /// <summary>What <see cref="ToVisit"/> reads.</summary>
    public const string Columns =
        "id, post, arrived_at, arrived_after, departed_at, departed_before, dwell, unobserved";

    /// <summary>Bounds the work for a tag that flickers for days at a station with several channels.</summary>
    private const int LongestRun = 1000;

    /// <summary>The sums keep a planner from reading a whole era by its ids.</summary>
    private const string Select =
        $"SELECT {Columns} FROM visit INDEXED BY visit_by_tag WHERE tag = ? AND id + 0 > ? AND id + 0 <= ?";

    private readonly Statement _before = session.Prepare(
        $"{Select} AND (arrived_at, id) <= (?, ?) ORDER BY arrived_at DESC, id DESC");

    private readonly Statement _after = session.Prepare(
        $"{Select} AND (arrived_at, id) > (?, ?) ORDER BY arrived_at, id");

    /// <summary>
    /// The visits on a route around a point, in order. A change there touches the stay that it lies in, the one before
    /// (which it may split or end) and the one after.
    /// </summary>
    /// <returns>Also the number of visits in front that are only there for the others to be compared with.</returns>
    public (List<RouteVisit> Visits, int Context) Around(PathPoint point, Route route)
    {
        var back = TakeRuns(UpTo(point, ToVisit).Where(IsOnRoute), 3);
        var on = TakeRuns(After(point, ToVisit).Where(IsOnRoute), 2);
        return (
            [.. back.SelectMany(run => run).Reverse(), .. on.SelectMany(run => run)],
            back is [_, _, var context] ? context.Count : 0);

        bool IsOnRoute(RouteVisit visit) => route.Stations.Contains(visit.Station);
    }

    /// <summary>The tag's visits at all stations, from a point backwards, with any at that point.</summary>
    public IEnumerable<RouteVisit> UpTo(PathPoint point, Func<Statement, RouteVisit> read) =>
        Walk(point, backwards: true, read);

    public IEnumerable<RouteVisit> After(PathPoint point, Func<Statement, RouteVisit> read) =>
        Walk(point, backwards: false, read);

    public bool GoesOn(PathPoint point) => After(point, ToVisit).Any();

    public RouteVisit ToVisit(Statement row)
    {
        var (arrivedAt, arrivedAfter) = (new Instant(row.Number(2)), Instant.OrNull(row.NumberOrNull(3)));
        var (departedAt, departedBefore) = (Instant.OrNull(row.NumberOrNull(4)), Instant.OrNull(row.NumberOrNull(5)));
        var isSeenThroughout = departedAt is not null && (arrivedAfter ?? departedBefore) is null && row.Number(7) == 0;
        return new RouteVisit(
            row.Number(0),
            posts.StationOf(row.Number(1))!,
            row.Number(1),
            arrivedAt,
            departedAt,
            Earliest: arrivedAfter ?? arrivedAt,
            Latest: departedBefore ?? departedAt,
            isSeenThroughout ? TimeSpan.FromMicroseconds(row.Number(6)) : null);
    }

    /// <summary>Reads one era after another, an era being what lies between two steps back of the clock.</summary>
    private IEnumerable<RouteVisit> Walk(PathPoint point, bool backwards, Func<Statement, RouteVisit> read)
    {
        long[] edges = [0, .. lines.SetBacks, long.MaxValue];
        var own = Array.FindLastIndex(edges, edge => edge < point.Position);
        var (query, eras, farEnd) = backwards
            ? (_before, Enumerable.Range(0, own + 1).Reverse(), Selection.EndOfTime)
            : (_after, Enumerable.Range(own, edges.Length - 1 - own), -Selection.EndOfTime);
        return eras.SelectMany(era => query
            .With(point.Tag).With(edges[era]).With(edges[era + 1])
            .With(era == own ? point.At.Microseconds : farEnd).With(point.Position)
            .Rows(Fetch.First).Select(read));
    }

    /// <summary>A run is as many visits in a row as could be one stay, so that no stay is ever cut in two.</summary>
    private List<List<RouteVisit>> TakeRuns(IEnumerable<RouteVisit> visits, int count)
    {
        var runs = new List<List<RouteVisit>>();
        foreach (var visit in visits)
        {
            if (runs is [.., { Count: < LongestRun } run]
                && run[0].Station == visit.Station && posts.IsShared(visit.Station))
            {
                run.Add(visit);
            }
            else if (runs.Count < count)
            {
                runs.Add([visit]);
            }
            else
            {
                break;
            }
        }

        return runs;
    }
}
