using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Clocks;

/// <summary>
/// Keeps the table <c>visit_bounds</c>. Most visits lie within one era, and a query shifts those as it reads them. The
/// table has the others: the tag was there when an era ended, or it may have arrived in an earlier era.
/// </summary>
internal sealed class BoundsWriter(SqlSession session)
{
    /// <param name="current">The era that stamps the visit's assignment now.</param>
    public static bool Concerns(VisitRow visit, AssignmentEra current) =>
        visit.Id < current.Id
        || visit.ArrivedAfter > visit.ArrivedAt
        || (visit.ArrivedAfter is { } after && (current.Step < 0 || after <= current.At + AssignmentEra.Settling))
        || (current.Step > 0 && visit.ArrivedAt <= current.At + AssignmentEra.Settling);

    /// <param name="endedIn">The id of the assignment's era in which it ended, if that is known.</param>
    public void Put(VisitRow visit, long? endedIn, List<AssignmentEra> eras)
    {
        var bounds = Judge(visit, endedIn, eras);
        session.Run(
            """
            INSERT INTO visit_bounds (visit, assignment, ended_in, earliest, latest, seen_from, seen_until)
            VALUES (@Id, @Assignment, @endedIn, @Earliest, @Latest, @SeenFrom, @SeenUntil)
            ON CONFLICT (visit) DO UPDATE SET
                ended_in = excluded.ended_in, earliest = excluded.earliest, latest = excluded.latest,
                seen_from = excluded.seen_from, seen_until = excluded.seen_until
            """,
            new
            {
                visit.Id,
                visit.Assignment,
                endedIn,
                bounds.Earliest,
                bounds.Latest,
                bounds.SeenFrom,
                bounds.SeenUntil,
            });
    }

    /// <summary>
    /// Works the bounds out again, after the verdict on one of the assignment's eras has changed. Its visits must have
    /// been written.
    /// </summary>
    public void Update(long assignment, List<AssignmentEra> eras)
    {
        const int More = VisitRow.ColumnCount;
        var rows = session
            .Rows(
                $"""
                SELECT {VisitRow.Columns}, ended_in, earliest, latest, seen_from, seen_until
                FROM visit_bounds {session.JoinInOrder} visit ON visit.id = visit_bounds.visit
                WHERE visit_bounds.assignment = @assignment
                """,
                new { assignment })
            .Select(row => (
                Visit: VisitRow.From(row),
                EndedIn: row.NumberOrNull(More),
                Stored: new Bounds(
                    row.NumberOrNull(More + 1), row.NumberOrNull(More + 2),
                    row.NumberOrNull(More + 3), row.NumberOrNull(More + 4))))
            .ToList();
        foreach (var row in rows.Where(row => Judge(row.Visit, row.EndedIn, eras) != row.Stored))
        {
            Put(row.Visit, row.EndedIn, eras);
        }
    }

    private static Bounds Judge(VisitRow visit, long? endedIn, List<AssignmentEra> eras)
    {
        var began = AssignmentEra.IndexAt(eras, visit.Id);
        var ended = IndexOfEnd(visit, endedIn, eras, began);
        var (own, stamp) = (eras[began], visit.ArrivedAfter ?? visit.ArrivedAt);

        var earlier = visit.ArrivedAfter is null ? [] : eras[..began].FindAll(era => era.Id > 0 && era.Holds(stamp));
        List<AssignmentEra> stampers =
            own.Holds(stamp) ? [.. earlier, own] : earlier is [] ? [AssignmentEra.Unknown, own] : earlier;
        var earliest = stamp + stampers.Min(era => era.IsDoubted ? era.Shifts[0].Least : 0);
        if (own is { Pause: > 0, Step: > 0 } && stamp <= own.At + AssignmentEra.Settling)
        {
            earliest = Math.Min(earliest, own.At - own.Pause + eras[began - 1].Least);
        }

        var spanned = eras[began..(ended + 1)];
        if (earliest == stamp && !spanned.Exists(era => era.IsDoubted))
        {
            return default;
        }

        var seenFrom = spanned.Skip(1).Select(era => era.At + era.Most).Append(visit.ArrivedAt + own.Most).Min();
        var most = spanned[^1].Shifts is [.., var greatest] ? greatest.Most : 0;
        var latest = (visit.DepartedBefore ?? visit.DepartedAt) + most;
        var least = visit is { DepartedBefore: not null, DepartedAt: { } lastSeen }
            ? StampersOf(lastSeen, visit.ArrivedAt, spanned).Min(era => era.Least)
            : spanned[^1].Least;
        return new Bounds(earliest, latest ?? Selection.EndOfTime, seenFrom, SeenUntil: visit.DepartedAt + least);
    }

    /// <summary>
    /// The eras that may have stamped the time when a tag was last seen. That time is the start of a gap. If the gap
    /// was noticed after a step, its start was moved by the step, so it is compared with an arrival that is moved
    /// likewise.
    /// </summary>
    private static IEnumerable<AssignmentEra> StampersOf(long lastSeen, long arrivedAt, List<AssignmentEra> spanned)
    {
        yield return spanned[0];
        foreach (var era in spanned.Skip(1))
        {
            arrivedAt += era.Step;
            if (era.Holds(lastSeen) || (era.Step != 0 && lastSeen >= arrivedAt - AssignmentEra.Settling))
            {
                yield return era;
            }
        }
    }

    private static int IndexOfEnd(VisitRow visit, long? endedIn, List<AssignmentEra> eras, int began)
    {
        if ((visit.DepartedBefore ?? visit.DepartedAt) is not { } last)
        {
            return eras.Count - 1;
        }

        // A hold may run through a step, and its departure was stamped before it.
        var ended = AssignmentEra.IndexOfEnd(eras, began, endedIn, visit.ArrivedAt, last);
        var stepsWithin = visit.DepartedAt - visit.ArrivedAt - visit.Dwell;
        var wasHeld = ended > began && visit.DepartedBefore is null && eras[ended].Step != 0
            && stepsWithin == eras[(began + 1)..ended].Sum(era => era.Step);
        return wasHeld ? ended - 1 : ended;
    }

    /// <summary>All are null while nothing speaks against the visit's stamps.</summary>
    private readonly record struct Bounds(long? Earliest, long? Latest, long? SeenFrom, long? SeenUntil);
}
