using Dapper;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Queries;

/// <summary>Where a tag is.</summary>
/// <param name="Station">Null between stations.</param>
/// <param name="Uncertain">It was at that station when the channel last saw, and the channel cannot see now.</param>
/// <param name="AsOf">All that was observed before this time is in the answer.</param>
public sealed record TagLocation(
    string Tag, string? Station, bool Uncertain, string? LastStation, Instant LastSeenAt, Instant? AsOf);

internal sealed class TagQuery(SqliteConnection connection)
{
    /// <summary>
    /// Visits overlap where fields do, so the last to end is looked for among this many of the last to begin.
    /// </summary>
    private const int Overlapping = 16;

    /// <returns>Null if the tag has never been seen.</returns>
    public TagLocation? Read(TagId tag, Instant? asOf)
    {
        // Times from before the clock was last set back say nothing about order against those after it.
        var lastSetBack = connection.ExecuteScalar<long>("SELECT coalesce(max(id), 0) FROM clock_step WHERE span < 0");
        var open = new VisitQuery(connection, new Selection(tag)).ReadOpen().ToList();
        if (open.Count > 0)
        {
            var here = open.MaxBy(visit => (visit.VisitId > lastSetBack, visit.ArrivedAt))!;
            var blindSince = new GapQuery(connection).ReadBlindSince(here.VisitId);
            var lastSeen = blindSince ?? Instant.Max(here.ArrivedAt, asOf ?? here.ArrivedAt);
            return new TagLocation(tag.Hex, here.Station, blindSince is not null, here.Station, lastSeen, asOf);
        }

        return (LastToLeave(tag, after: lastSetBack) ?? LastToLeave(tag, after: 0)) is var (station, departedAt)
            ? new TagLocation(tag.Hex, Station: null, Uncertain: false, station, new Instant(departedAt), asOf)
            : null;
    }

    private (string? Station, long DepartedAt)? LastToLeave(TagId tag, long after)
    {
        var recent = connection.Query<(string? Station, long DepartedAt)>(
            $"""
            SELECT station, departed_at FROM visit INDEXED BY visit_by_tag CROSS JOIN post ON post.id = visit.post
            WHERE tag = @Hex AND visit.id > @after ORDER BY arrived_at DESC LIMIT {Overlapping}
            """,
            new { tag.Hex, after }).ToList();
        return recent.Count > 0 ? recent.MaxBy(visit => visit.DepartedAt) : null;
    }
}
