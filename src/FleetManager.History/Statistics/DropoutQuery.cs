using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

/// <summary>A head's dropouts in a range, against those of its own past.</summary>
/// <param name="Tags">How many different tags had them. One alone speaks of a failing tag.</param>
/// <param name="Before">Its last visits before the range; null if it had too few to judge by.</param>
/// <param name="Score">By how many standard errors the dropouts per visit lie above those before.</param>
/// <param name="Rising">Whether they have at least doubled, by more than chance explains.</param>
public sealed record HeadDropouts(
    string Reader,
    int Channel,
    string? Station,
    DropoutSample Now,
    long Tags,
    DropoutSample? Before,
    double? Score,
    bool Rising);

/// <param name="Visits">Those that have ended.</param>
/// <param name="Affected">Those among them with a dropout.</param>
/// <param name="Dropouts">Those of all of them together.</param>
public sealed record DropoutSample(long Visits, long Affected, long Dropouts)
{
    internal double Squares { get; init; }

    internal double PerVisit => (double)Dropouts / Visits;
}

/// <summary>Ranks the heads that had dropouts in a range.</summary>
internal sealed class DropoutQuery(SqlSession session, LineQuery lines)
{
    private const int MostVisitsBefore = 2000;
    private const int FewestVisitsBefore = 20;

    /// <summary>One or two bad visits may be down to the parts.</summary>
    private const int FewestAffected = 3;
    private const double LeastScore = 3;

    private const string Sample = """
        count(*), count(dropouts), CAST(coalesce(sum(dropouts), 0) AS BIGINT),
        CAST(coalesce(sum(dropouts * dropouts), 0) AS BIGINT)
        """;

    public IReadOnlyList<HeadDropouts> Read(Instant from, Instant to)
    {
        // Release 1.0 counted none, so its visits would pass for a spotless past.
        var counted = lines.ReadVersions(session, since: default).AsEnumerable().Reverse()
            .TakeWhile(version => version.Line.Rules != RuleSet.Tags)
            .Select(version => version.From).LastOrDefault(to).Microseconds;
        var start = Math.Max(from.Microseconds, counted);
        var rows = session.Rows(
            $"""
            SELECT head.*, reader, channel, station FROM (
                SELECT {Sample}, count(DISTINCT CASE WHEN dropouts > 0 THEN tag_id END), assignment AS own
                FROM {VisitQuery.ByTime(session)}
                WHERE arrived_at >= @start AND arrived_at < @end AND departed_at IS NOT NULL AND is_stray = 0
                GROUP BY assignment HAVING count(dropouts) > 0) AS head
                JOIN assignment ON assignment.id = head.own
            """,
            new { start, end = to.Microseconds });
        var heads = rows.Select(row => (Assignment: row.Number(5), Head: new HeadDropouts(
            row.Text(6)!, (int)row.Number(7), row.Text(8), ToSample(row), row.Number(4), null, null, false))).ToList();
        return
        [
            .. heads.Select(each => Compare(each.Head, ReadBefore(each.Assignment, counted, start)))
                .OrderByDescending(head => (head.Rising, head.Score ?? 0, head.Now.PerVisit))
                .ThenBy(head => head.Reader, StringComparer.Ordinal).ThenBy(head => head.Channel),
        ];
    }

    private static DropoutSample ToSample(Statement row) =>
        new(row.Number(0), row.Number(1), row.Number(2)) { Squares = row.Number(3) };

    /// <summary>The variance is that of both samples together, as it would be if nothing had changed.</summary>
    private static HeadDropouts Compare(HeadDropouts head, DropoutSample before)
    {
        if (before.Visits < FewestVisitsBefore)
        {
            return head;
        }

        var (now, visits) = (head.Now, (double)head.Now.Visits + before.Visits);
        var mean = (now.Dropouts + before.Dropouts) / visits;
        var variance = ((now.Squares + before.Squares) / visits) - (mean * mean);
        var error = Math.Sqrt(variance * visits / now.Visits / before.Visits);
        var score = error > 0 ? Math.Round((now.PerVisit - before.PerVisit) / error, 2) : 0;
        var isRising = score >= LeastScore && now.Affected >= FewestAffected && now.PerVisit >= 2 * before.PerVisit;
        return head with { Before = before, Score = score, Rising = isRising };
    }

    private DropoutSample ReadBefore(long assignment, long from, long to) => session.Rows(
        $"""
        SELECT {Sample} FROM (
            SELECT dropouts FROM visit {session.Index("visit_by_assignment")}
            WHERE assignment = @assignment AND arrived_at >= @from AND arrived_at < @to
                AND departed_at IS NOT NULL AND is_stray = 0
            ORDER BY arrived_at DESC LIMIT {MostVisitsBefore}) AS past
        """,
        new { assignment, from, to }).Select(ToSample).Single();
}
