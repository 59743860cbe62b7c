using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>Tells whether a station could see.</summary>
internal sealed class SightReader(SqlSession session)
{
    private const string Observed = """
        SELECT count(*) FILTER (WHERE stayed) > 0 AND count(*) FILTER (WHERE was_starting OR had_gap) = 0 FROM (
            SELECT
                coalesce(removed_at > @to, true) AS stayed,
                coalesce(first_up_at > @from, true) AS was_starting,
                coalesce((
                    SELECT coalesce(to_at > @from, true) FROM gap WHERE gap.post = post.id AND from_at <= @to
                    ORDER BY from_at DESC, gap.id DESC LIMIT 1), false) AS had_gap
            FROM post WHERE station = @station AND added_at <= @to AND coalesce(removed_at > @from, true)
        ) AS serving
        """;

    /// <summary>
    /// Some channel served the station all through the span, and none that did so at all was ever blind.
    /// </summary>
    public bool WasObserved(string station, Instant from, Instant to) =>
        session.Number(Observed, new { station, from = from.Microseconds, to = to.Microseconds }) == 1;
}
