using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;
using Span = (long From, long To);

namespace FleetManager.History.Projecting.Clocks;

/// <summary>
/// Makes an assignment's gaps cover every true time at which it may not have seen. The gaps that events tell of are put
/// at their era's placement. What else may have been unwatched becomes a <c>clock-step</c> gap: the span that a step
/// jumped over, and wherever another shift would put a gap. So an assignment's gaps still never overlap.
/// </summary>
internal sealed class ClockGapWriter(SqlSession session)
{
    private const string Detail = "the host's clock was set or paused, so nothing is known to have watched this time";

    /// <returns>The earliest time at which anything has changed, if it has.</returns>
    public long? Update(long assignment, List<AssignmentEra> eras)
    {
        var (gaps, stored) = ReadGaps(assignment, eras);
        var moved = gaps.FindAll(gap => gap.Placed != gap.Stored);
        moved.ForEach(Move);

        var (served, starting) = PlaceAssignment(assignment, eras);
        var blind = gaps.SelectMany(gap => Spread(gap.Stamped, gap.Began, gap.Ended))
            .Concat(Jumps(eras))
            .Concat(starting)
            .Select(span => (From: Math.Max(span.From, served.From), To: Math.Min(span.To, served.To)))
            .Where(span => span.From < span.To);
        var due = Ranges.Subtract(blind, gaps.Select(gap => gap.Placed)).ToList();

        var (outdated, missing) = (stored.Keys.Except(due).ToList(), due.Except(stored.Keys).ToList());
        var ids = outdated.ToDictionary(span => span.From, span => stored[span]);
        outdated.ForEach(span => session.Run("DELETE FROM gap WHERE id = @id", new { id = stored[span] }));
        foreach (var (from, to) in missing.OrderBy(span => !ids.ContainsKey(span.From)))
        {
            session.Run(
                $"""
                INSERT INTO gap (id, assignment, from_at, to_at, reason, detail) VALUES (
                    coalesce(@id, (SELECT min(id) FROM gap WHERE id < 0) - 1, -1),
                    @assignment, @from, @to, {(int)GapReason.ClockStep}, @Detail)
                """,
                new { id = ids.TryGetValue(from, out var id) ? id : (long?)null, assignment, from, to, Detail });
        }

        return outdated.Concat(missing).Concat(moved.SelectMany(gap => new[] { gap.Placed, gap.Stored }))
            .Min(span => (long?)span.From);
    }

    /// <summary>Where a span may truly lie. Both its ends move alike, unless two eras have stamped them.</summary>
    private static IEnumerable<Span> Spread(Span span, AssignmentEra began, AssignmentEra ended) => began == ended
        ? began.ShiftsOfGaps().Select(shift => (span.From + shift.Least, span.To + shift.Most))
        : [(span.From + began.ShiftsOfGaps().Min(s => s.Least), span.To + ended.ShiftsOfGaps().Max(s => s.Most))];

    /// <summary>
    /// The spans that forward steps jumped over. A step that was taken back leaves none, or one too short to count.
    /// </summary>
    private static IEnumerable<Span> Jumps(List<AssignmentEra> eras) =>
        from pair in eras.Zip(eras.Skip(1))
        where pair.Second.Step > 0
        from span in Spread((pair.Second.At - pair.Second.Step, pair.Second.At), pair.First, pair.Second)
        where span.To - span.From > AssignmentEra.Settling
        select span;

    private (List<EventGap> OfEvents, Dictionary<Span, long> OfSteps) ReadGaps(
        long assignment, List<AssignmentEra> eras)
    {
        var rows = session.Rows(
            """
            SELECT id, from_at, to_at, from_stamp, to_stamp, ended_in FROM gap
            WHERE assignment = @assignment ORDER BY id
            """,
            new { assignment });
        var (ofEvents, ofSteps) = (new List<EventGap>(), new Dictionary<Span, long>());
        foreach (var row in rows)
        {
            var (id, stored) = (row.Number(0), (From: row.Number(1), To: row.NumberOrNull(2) ?? Selection.EndOfTime));
            if (id < 0)
            {
                ofSteps[stored] = id;
                continue;
            }

            var stamped = (From: row.NumberOrNull(3) ?? stored.From, To: row.NumberOrNull(4) ?? stored.To);
            var began = AssignmentEra.IndexAt(eras, id);
            var ended = stamped.To == Selection.EndOfTime
                ? AssignmentEra.Unknown
                : eras[AssignmentEra.IndexOfEnd(eras, began, row.NumberOrNull(5), stamped.From, stamped.To)];
            ofEvents.Add(new EventGap(id, stored, stamped, eras[began], ended));
        }

        return (ofEvents, ofSteps);
    }

    private void Move(EventGap gap)
    {
        var (placed, stamped) = (gap.Placed, gap.Stamped);
        session.Run(
            """
            UPDATE gap SET from_at = @From, to_at = @to, from_stamp = @fromStamp, to_stamp = @toStamp WHERE id = @Id
            """,
            new
            {
                gap.Id,
                placed.From,
                to = placed.To == Selection.EndOfTime ? null : (long?)placed.To,
                fromStamp = placed.From == stamped.From ? null : (long?)stamped.From,
                toStamp = placed.To == stamped.To ? null : (long?)stamped.To,
            });
    }

    /// <returns>When it may have been served, and when it may still have been waiting for its first sample.</returns>
    private (Span Served, IEnumerable<Span> Starting) PlaceAssignment(long assignment, List<AssignmentEra> eras)
    {
        // An assignment's first note follows its ChannelAdded, unless release 1.0 has added it.
        var (first, last) = (eras[1], eras[^1]);
        var (added, firstUp, removed, isFirstEra) = session.Rows(
                """
                SELECT
                    added_at - start_moved_by, first_up_at - start_moved_by, removed_at - end_moved_by,
                    (SELECT min(id) FROM era) = @Era
                FROM assignment WHERE id = @assignment
                """,
                new { assignment, first.Era })
            .Select(row => (row.Number(0), row.NumberOrNull(1), row.NumberOrNull(2), row.Number(3) == 1))
            .Single();
        var began = first.Holds(added) ? first : AssignmentEra.Unknown;
        session.Run(
            """
            UPDATE assignment SET
                added_at = added_at - start_moved_by + @start, first_up_at = first_up_at - start_moved_by + @start,
                removed_at = removed_at - end_moved_by + @end, start_moved_by = @start, end_moved_by = @end
            WHERE id = @assignment AND (start_moved_by <> @start OR end_moved_by <> @end)
            """,
            new { assignment, start = began.Placement, end = removed is null ? 0 : last.Placement });

        // The time before the line was first set up is no gap, so a clock that may have been right then leaves none.
        var mayBeRight = began.Shifts.Exists(shift => shift is { Least: <= 0, Most: >= 0 });
        var isExempt = !began.IsDoubted || (isFirstEra && mayBeRight);
        return (
            (added + began.Placement, removed + last.Most ?? Selection.EndOfTime),
            firstUp is { } up && !isExempt ? [(up + began.Placement, up + began.ShiftsOfGaps().Max(s => s.Most))] : []);
    }

    /// <summary>A gap that a ChannelDown began. While it is open, it lasts to the end of time.</summary>
    private sealed record EventGap(long Id, Span Stored, Span Stamped, AssignmentEra Began, AssignmentEra Ended)
    {
        public Span Placed =>
            (Stamped.From + Began.Placement, Math.Max(Stamped.From + Began.Placement, Stamped.To + Ended.Placement));
    }
}
