using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>How long tags had stood at their stations by an instant, at whichever channels.</summary>
/// <param name="line">As it was configured then.</param>
internal sealed class StandingQuery(SqlSession session, Line line, Instant at)
{
    private readonly StayQuery _stays = new(session);

    /// <summary>The arrival of the stay that a visit belongs to.</summary>
    public Instant Since(Visit visit) => FirstOfStay(visit).ArrivedAt;

    /// <summary>
    /// Whether the tag of a visit that lasts at the instant had been seen to stand past a limit. Once it has, it stays
    /// overdue while its channel is blind, until it is seen elsewhere.
    /// </summary>
    public bool IsOverdue(Visit visit)
    {
        if (visit.Imported || !line.IsOverdue(visit.Tag, visit.Station, visit.Variant, TimeSpan.MaxValue))
        {
            return false;
        }

        var blindSince = Instant.OrNull(session.Number(
            GapQuery.BlindSince("(SELECT assignment FROM visit WHERE id = @VisitId)"),
            new { visit.VisitId, at = at.Microseconds }));
        return ClockDoubts.IsOverdue(session, line, FirstOfStay(visit), blindSince ?? at)
            && (blindSince is null || !(new ElsewhereQuery(session).FirstAfter(visit, blindSince.Value) <= at));
    }

    private Visit FirstOfStay(Visit visit)
    {
        if (visit.Imported || visit.Station is null || !_stays.HasSeveralChannels(visit.Station))
        {
            return visit;
        }

        var row = session.Rows($"SELECT {VisitRow.Columns} FROM visit WHERE id = @VisitId", new { visit.VisitId })
            .Select(VisitRow.From).ToList();
        var stay = _stays.UpTo(row[0]);
        return visit with { VisitId = stay.FirstId, ArrivedAt = new Instant(stay.ArrivedAt) };
    }
}
