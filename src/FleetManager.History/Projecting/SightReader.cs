using FleetManager.Domain.Time;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Projecting;

/// <summary>Tells whether a station could see.</summary>
internal sealed class SightReader(SqliteConnection connection) : IDisposable
{
    private readonly Statement _observed = new(
        connection,
        """
        SELECT coalesce(max(stayed) AND NOT max(was_starting OR had_gap), false) FROM (
            SELECT
                coalesce(removed_at > ?3, true) AS stayed,
                coalesce(first_up_at > ?2, true) AS was_starting,
                coalesce((
                    SELECT coalesce(to_at > ?2, true) FROM gap WHERE gap.post = post.id AND from_at <= ?3
                    ORDER BY from_at DESC, gap.id DESC LIMIT 1), false) AS had_gap
            FROM post WHERE station = ?1 AND added_at <= ?3 AND coalesce(removed_at > ?2, true))
        """);

    /// <summary>
    /// Some channel served the station all through the span, and none that did so at all was ever blind.
    /// </summary>
    public bool WasObserved(string station, Instant from, Instant to) =>
        _observed.With(station).With(from.Microseconds).With(to.Microseconds).Rows().Any(row => row.Number(0) != 0);

    public void Dispose() => _observed.Dispose();
}
