using System.Text.Json;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Recalls;

/// <summary>
/// Finds the parts that have a visit in a range at a place, each once, in the order of its first such visit. It reads
/// the visits a batch at a time, and remembers none from one batch to the next.
/// </summary>
internal sealed class VisitorQuery(SqlSession session, Selection place)
{
    /// <summary>How many of one part's visits there are looked at, besides its last.</summary>
    private const int MostOfOnePart = 1000;

    public IEnumerable<(Cursor Cursor, RecalledPart Part)> Read(Cursor? after, int batch)
    {
        var hasEarlier = after is not null;
        foreach (var page in Paging.All(new Paging(batch, After: after), new VisitQuery(session, place).Read))
        {
            var scattered = ReadScattered(page.Items, hasEarlier, hasLater: page.Next is not null);
            foreach (var own in page.Items.GroupBy(visit => visit.Part))
            {
                var (first, isScattered) = (own.First(), scattered.Contains(own.Key));
                if (!isScattered || VisitsOf(own.Key, new Paging(1)) is not [var earliest]
                    || earliest.VisitId == first.VisitId)
                {
                    var all =
                        isScattered ? [.. own.UnionBy(AllVisitsOf(own.Key), visit => visit.VisitId)] : own.ToList();
                    yield return (new Cursor(first.ArrivedAt.Microseconds, first.VisitId), Describe(all));
                }
            }

            hasEarlier = true;
        }
    }

    public bool HasVisit(long part) => VisitsOf(part, new Paging(1)) is [_];

    private static RecalledPart Describe(List<Visit> visits)
    {
        var real = visits.FindAll(visit => !visit.Stray);
        var seen = real.FindAll(visit => !visit.Uncertain);
        var station = (seen.FirstOrDefault() ?? visits[0]).Station;
        var reason = (seen.Count, real) switch
        {
            (1, _) => $"It was seen at {station}.",
            ( > 1, _) => $"It was seen at {station}, more than once.",
            (_, []) => $"A head of {station} caught it while it stood at another station.",
            _ => $"It was seen at {station} at another time, and may have been there in the range too. "
                + "The station could not see then, or its clock was wrong.",
        };
        return new RecalledPart(
            seen is [] ? PartPresence.Uncertain : PartPresence.Seen,
            visits.Min(visit => visit.ArrivedAfter ?? visit.ArrivedAt),
            visits.Exists(visit => visit.DepartedAt is null) ? null : visits.Max(LatestOf),
            reason)
        {
            Id = visits[0].Part,
            Visits = [.. visits.Select(visit => visit.VisitId)],
            HasUnseenEnd = visits.Exists(visit => visit is not { Arrival: Certainty.Seen, Departure: Certainty.Seen }),
        };
    }

    private static Instant? LatestOf(Visit visit) => visit.DepartedBefore ?? visit.DepartedAt;

    private IReadOnlyList<Visit> VisitsOf(long part, Paging paging) =>
        new VisitQuery(session, place with { Part = PartSpan.Read(session, part) }).Read(paging).Items;

    private IEnumerable<Visit> AllVisitsOf(long part) =>
        VisitsOf(part, new Paging(MostOfOnePart)) is var first && first.Count < MostOfOnePart
            ? first
            : first.Concat(VisitsOf(part, new Paging(1, Descending: true)));

    /// <summary>The parts of a batch that may have further visits there, before it or after it.</summary>
    private HashSet<long> ReadScattered(IReadOnlyList<Visit> batch, bool hasEarlier, bool hasLater)
    {
        if (batch is [] || !(hasEarlier || hasLater))
        {
            return [];
        }

        var setBack = session.Number("SELECT CAST(sum(span) AS BIGINT) FROM step WHERE span < 0") ?? 0;
        string HasOther(string from, string to) => $"""
            EXISTS (
                SELECT 1 FROM visit {session.Index("visit_by_tag")}
                WHERE visit.tag_id = own.tag_id AND visit.arrived_at BETWEEN {from} AND {to} AND visit.id <> own.id
                    AND {VisitRow.PartId} = part.id {place.AssignmentsAsSql("visit.assignment + 0")})
            """;
        var rows = session.Rows(
            $"""
            SELECT part.id FROM {session.Listed("visit AS own", "own.id")}
                {session.JoinInOrder} part ON part.id = own.id - own.part_offset
            WHERE {HasOther("began_at + @setBack", "@first")}
                OR {HasOther("@last", $"coalesce(until_at, {Selection.EndOfTime}) - @setBack")}
                OR EXISTS (
                    SELECT 1 FROM label_period
                    WHERE label_id = part.label_id AND tag_id = part.tag_id AND is_joined = 1)
            """,
            new
            {
                ids = JsonSerializer.Serialize(batch.Select(visit => visit.VisitId)),
                first = hasEarlier ? batch[0].ArrivedAt.Microseconds : -Selection.EndOfTime,
                last = hasLater ? batch[^1].ArrivedAt.Microseconds : long.MaxValue,
                setBack,
                place.Station,
                place.ReaderKey,
            });
        return [.. rows.Select(row => row.Number(0))];
    }
}
