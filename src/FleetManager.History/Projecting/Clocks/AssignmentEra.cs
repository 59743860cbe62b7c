using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Clocks;

/// <summary>A row of the table <c>assignment_era</c>, with what is known of its era. All is in microseconds.</summary>
/// <param name="Id">The position from which the era stamps the assignment's events.</param>
/// <param name="Step">How far the assignment's stamps jumped at <paramref name="At"/>.</param>
/// <param name="Shifts">As in <see cref="ClockVerdict"/>, like the placement and the pause.</param>
internal sealed record AssignmentEra(
    long Id,
    long Era,
    long At,
    long LastAt,
    long Step,
    List<(long Least, long Most)> Shifts,
    long Placement,
    long Pause)
{
    /// <summary>What happens this soon after a pause may have happened in it, and have waited on the wire.</summary>
    public const long Settling = 1_000_000;

    /// <summary>Stands for the time before an assignment's first note, whose stamps are trusted.</summary>
    public static AssignmentEra Unknown { get; } = new(0, 0, -Selection.EndOfTime, Selection.EndOfTime, 0, [], 0, 0);

    public bool IsDoubted => Shifts.Count > 0;

    /// <summary>The least of its shifts and zero.</summary>
    public long Least => Shifts is [var first, ..] ? Math.Min(0, first.Least) : 0;

    /// <summary>The most of its shifts and zero.</summary>
    public long Most => Shifts is [.., var last] ? Math.Max(0, last.Most) : 0;

    /// <summary>An assignment's eras in order, from the one that holds at a position on.</summary>
    public static List<AssignmentEra> Read(SqlSession session, long assignment, long from = 0)
    {
        var rows = session.Rows(
            $"""
            SELECT
                assignment_era.id, assignment_era.era, assignment_era.at, last_at, step, placement, pause,
                era_shift.shift_least, era_shift.shift_most
            FROM assignment_era {session.JoinInOrder} era ON era.id = assignment_era.era
                LEFT JOIN era_shift ON era_shift.era = era.id
            WHERE assignment = @assignment
                AND assignment_era.id >= coalesce(
                    (SELECT max(id) FROM assignment_era WHERE assignment = @assignment AND id < @from), 0)
            ORDER BY assignment_era.id, era_shift.shift_least
            """,
            new { assignment, from });
        List<AssignmentEra> eras = [];
        foreach (var row in rows)
        {
            if (eras is [] || eras[^1].Id != row.Number(0))
            {
                eras.Add(new AssignmentEra(
                    Id: row.Number(0),
                    Era: row.Number(1),
                    At: row.Number(2),
                    LastAt: row.NumberOrNull(3) ?? Selection.EndOfTime,
                    Step: row.Number(4),
                    Shifts: [],
                    Placement: row.Number(5),
                    Pause: row.Number(6)));
            }

            if (row.NumberOrNull(7) is { } least)
            {
                eras[^1].Shifts.Add((least, row.Number(8)));
            }
        }

        return eras is [var first, ..] && first.Id < from ? eras : [Unknown, .. eras];
    }

    /// <summary>Which of an assignment's eras stamped the event at a position.</summary>
    public static int IndexAt(List<AssignmentEra> eras, long position) => eras.FindLastIndex(era => era.Id < position);

    /// <summary>Which of an assignment's eras stamped the end of a visit or a gap that began in a given era.</summary>
    /// <param name="endedIn">Null if release 1.0 wrote the end. Then its stamp has to tell.</param>
    public static int IndexOfEnd(List<AssignmentEra> eras, int began, long? endedIn, long from, long to)
    {
        if (endedIn is not null)
        {
            return eras.FindLastIndex(era => era.Id <= endedIn);
        }

        var index = Math.Min(to < from ? began + 1 : began, eras.Count - 1);
        while (index + 1 < eras.Count && (index == 0 ? to > eras[1].At : to > eras[index].LastAt))
        {
            index++;
        }

        return index;
    }

    public bool Holds(long stamp) => stamp >= At - Settling && stamp <= LastAt + Settling;

    /// <summary>
    /// The shifts by which its gaps may be wrong. A shift that is mere drift counts as none, since it would only add a
    /// sliver to every gap of a long run.
    /// </summary>
    public List<(long Least, long Most)> ShiftsOfGaps()
    {
        var length = TimeSpan.FromMicroseconds(LastAt == Selection.EndOfTime ? 0 : LastAt - At);
        bool IsDrift((long Least, long Most) shift) => ClockJudge.IsDrift(
            new Shift(TimeSpan.FromMicroseconds(shift.Least), TimeSpan.FromMicroseconds(shift.Most)), length);
        return [(Placement, Placement), .. Shifts.Select(shift => IsDrift(shift) ? (0, 0) : shift)];
    }
}
