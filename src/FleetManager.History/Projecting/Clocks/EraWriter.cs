using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Clocks;

/// <summary>Keeps the tables <c>era</c> and <c>era_shift</c>: how wrong each node's clock may have been.</summary>
internal sealed class EraWriter(SqlSession session)
{
    /// <summary>
    /// A new era can change the verdicts on the node's earlier ones. It can move the stamps of this many to an earlier
    /// time. Any other change reaches twice as far back, so that the doubt from a clock that came up behind is lifted
    /// in full once the clock is set. Three times as many are read, since each verdict depends on the eras before it.
    /// </summary>
    private const int Reach = 32;

    private static readonly TimeSpan Crashing = TimeSpan.FromMinutes(1);

    public long? Find(ClockEra era) => session.Number(
        "SELECT id FROM era WHERE node = @Node AND run = @run AND at = @at ORDER BY id DESC LIMIT 1",
        new { era.Node, run = era.Run.Value, at = era.At.Microseconds });

    /// <returns>The eras whose verdict has changed.</returns>
    public List<long> Add(long id, ClockEra era)
    {
        session.Run(
            """
            INSERT INTO era (id, node, run, at, span, host_lead, uptime)
            VALUES (@id, @Node, @run, @at, @by, @lead, @uptime)
            """,
            new
            {
                id,
                era.Node,
                run = era.Run.Value,
                at = era.At.Microseconds,
                by = era.By.ToMicroseconds(),
                lead = era.Lead.ToMicroseconds(),
                uptime = era.Uptime.ToMicroseconds(),
            });

        var rows = ReadLatest(era.Node);
        var ends = rows.Select((row, i) => i + 1 < rows.Count ? EndOf(row, rows[i + 1]) : default).ToList();
        var verdicts = ClockJudge.Judge([.. rows.Zip(ends, (row, end) => (row.Era, end.Until))]);
        List<long> changed = [];
        for (var i = Math.Max(0, rows.Count - 1 - (2 * Reach)); i < rows.Count; i++)
        {
            var isInReach = i >= rows.Count - 1 - Reach || LeastOf(verdicts[i]) >= LeastOf(rows[i].Verdict);
            if (isInReach && (verdicts[i] != rows[i].Verdict || ends[i].LastAt != rows[i].LastAt))
            {
                Store(rows[i].Id, ends[i].LastAt, verdicts[i]);
                changed.AddRange(verdicts[i].Shifts.Count + rows[i].Verdict.Shifts.Count > 0 ? [rows[i].Id] : []);
            }
        }

        return changed;
    }

    private static TimeSpan LeastOf(ClockVerdict verdict) => Shift.Around([Shift.None, .. verdict.Shifts]).Least;

    private static TimeSpan Span(Statement row, int column) => TimeSpan.FromMicroseconds(row.Number(column));

    /// <summary>
    /// The node's latest eras. Those of one run are sorted by uptime, since a channel may note an era late.
    /// </summary>
    private List<Row> ReadLatest(string node)
    {
        var latest = $"SELECT * FROM era WHERE node = @node ORDER BY id DESC LIMIT {3 * Reach}";
        var shifts = session
            .Rows(
                $"""
                SELECT era, era_shift.shift_least, era_shift.shift_most
                FROM ({latest}) AS latest {session.JoinInOrder} era_shift ON era = latest.id ORDER BY 2
                """,
                new { node })
            .ToLookup(row => row.Number(0), row => new Shift(Span(row, 1), Span(row, 2)));
        var rows = session.Rows(
            $"SELECT id, run, at, span, host_lead, uptime, last_at, placement, pause FROM ({latest}) AS e ORDER BY id",
            new { node });
        var eras = rows.Select(row => new Row(
            row.Number(0),
            new ClockEra(new Instant(row.Number(2)), Span(row, 3), Span(row, 4), Span(row, 5))
            {
                Node = node,
                Run = new RunId(row.Number(1)),
            },
            Instant.OrNull(row.NumberOrNull(6)),
            new ClockVerdict([.. shifts[row.Number(0)]], Span(row, 7), Span(row, 8))));
        return [.. eras.GroupBy(row => row.Era.Run).SelectMany(run => run.OrderBy(row => row.Era.Uptime))];
    }

    /// <returns>The last stamp that it is known to have given, and one that it cannot have passed.</returns>
    private (Instant? Until, Instant? LastAt) EndOf(Row row, Row next)
    {
        var before = Instant.Max(row.Era.At, next.Era.At - next.Era.By);
        if (row.Era.Run != next.Era.Run && row.Era.By < TimeSpan.Zero && next.Era.By < TimeSpan.Zero
            && (row.Era.At - row.Era.By - before).Duration() < Crashing)
        {
            // It ended so soon after a step back that the watermark was still the old clock's.
            return (row.Era.At, before);
        }

        if (row.Era.Run == next.Era.Run || row.Era.Node == "")
        {
            return (before, before);
        }

        // In a cluster, the last stamp stored before a start may be any node's. Its channels' gaps tell of its own.
        var lastGap = session.Number(
            $"""
            SELECT max(coalesce(from_stamp, from_at)) FROM gap
            WHERE gap.id > @Id AND gap.id < @next AND {ClockDoubts.EraOf("gap.assignment", "gap.id")} = @Id
            """,
            new { row.Id, next = next.Id });
        var until = Instant.Max(row.Era.At, Instant.OrNull(lastGap) ?? row.Era.At);
        return (until, Instant.Max(until, before));
    }

    private void Store(long id, Instant? lastAt, ClockVerdict verdict)
    {
        Shift? all = verdict.Shifts is [] ? null : Shift.Around([Shift.None, .. verdict.Shifts]);
        session.Run(
            """
            UPDATE era SET
                last_at = @lastAt, shift_least = @least, shift_most = @most, placement = @placement, pause = @pause
            WHERE id = @id
            """,
            new
            {
                id,
                lastAt = lastAt?.Microseconds,
                least = all?.Least.ToMicroseconds(),
                most = all?.Most.ToMicroseconds(),
                placement = verdict.Placement.ToMicroseconds(),
                pause = verdict.Pause.ToMicroseconds(),
            });
        session.Run("DELETE FROM era_shift WHERE era = @id", new { id });
        foreach (var (least, most) in verdict.Shifts)
        {
            session.Run(
                "INSERT INTO era_shift (era, shift_least, shift_most) VALUES (@id, @least, @most)",
                new { id, least = least.ToMicroseconds(), most = most.ToMicroseconds() });
        }
    }

    private sealed record Row(long Id, ClockEra Era, Instant? LastAt, ClockVerdict Verdict);
}
