using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>
/// Bounds the ends of a visit that its station did not see, by the sightings of its tag at other stations.
/// </summary>
internal sealed class ElsewhereQuery(SqlSession session)
{
    /// <summary>Stamps from the other side of a step back of the clock say nothing about order.</summary>
    private string Sightings => $"""
        visit {session.Index("visit_by_tag")} {session.JoinInOrder} assignment ON assignment.id = visit.assignment
        WHERE tag_id = {Names.TagId("@Tag")} AND station <> @Station AND is_stray = 0
            AND NOT EXISTS (SELECT 1 FROM step WHERE span < 0 AND (step.id < visit.id) <> (step.id < @VisitId))
        """;

    /// <summary>When its station last saw its tag. Null while it does.</summary>
    public Instant? LastSeen(Visit visit) => visit.DepartedAt ?? new GapQuery(session).ReadBlindSince(visit.VisitId);

    /// <summary>When its tag first came to another station, after its own had last seen it.</summary>
    public Instant? FirstAfter(Visit visit) => LastSeen(visit) is { } since ? FirstAfter(visit, since) : null;

    /// <summary>When its tag first came to another station, from some time on.</summary>
    public Instant? FirstAfter(Visit visit, Instant since) => Instant.OrNull(session.Number(
        $"SELECT arrived_at FROM {Sightings} AND arrived_at >= @since ORDER BY arrived_at LIMIT 1",
        new { visit.Tag, visit.Station, visit.VisitId, since = Instant.Max(since, visit.ArrivedAt).Microseconds }));

    /// <summary>When its tag was last seen at another station, before its own first saw it.</summary>
    public Instant? LastBefore(Visit visit)
    {
        var seen = session.Number(
            $"""
            SELECT coalesce(departed_at, arrived_at) FROM {Sightings} AND arrived_at < @before
            ORDER BY arrived_at DESC LIMIT 1
            """,
            new { visit.Tag, visit.Station, visit.VisitId, before = visit.ArrivedAt.Microseconds });
        return seen is { } until ? Instant.Min(new Instant(until), visit.ArrivedAt) : null;
    }
}
