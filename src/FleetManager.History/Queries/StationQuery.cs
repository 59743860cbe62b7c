using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Queries;

/// <summary>A station at one instant.</summary>
/// <param name="Observed">False if any of its channels could not see.</param>
public sealed record Station(string Name, bool Observed, IReadOnlyList<TagAtStation> Tags);

/// <param name="Uncertain">The tag may have been there, but its channel could not see.</param>
public sealed record TagAtStation(string Tag, Instant Since, bool Uncertain);

internal sealed class StationQuery(SqliteConnection connection, JournalReader journal)
{
    /// <param name="at">Null for now.</param>
    public IReadOnlyList<Station> Read(Instant? at)
    {
        if (LineAt(at) is not { } line)
        {
            return [];
        }

        var seeing = new GapQuery(connection).ReadSeeing(at);
        var visits = (at is { } instant ? VisitsAt(instant) : OpenVisits(seeing)).ToLookup(visit => visit.Station);
        var posts = line.Posts.ToLookup(post => post.Station);

        // A station that was added later may still have had parts, which arrived before its first sample.
        var names = line.Stations.Union(visits.Select(station => station.Key).OfType<string>());
        return
        [
            .. names.Select(name => new Station(
                name, posts.Contains(name) && posts[name].All(seeing.Contains), TagsOf(visits[name]))),
        ];
    }

    /// <summary>A tag at two channels of one station is there once.</summary>
    private static List<TagAtStation> TagsOf(IEnumerable<Visit> visits) =>
    [
        .. visits.GroupBy(visit => visit.Tag).Select(stay =>
            new TagAtStation(stay.Key, stay.Min(visit => visit.ArrivedAt), stay.All(visit => visit.Uncertain))),
    ];

    private IEnumerable<Visit> OpenVisits(HashSet<Post> seeing) =>
        from visit in new VisitQuery(connection, new Selection()).ReadOpen()
        select visit with { Uncertain = !seeing.Contains(new Post(new(visit.Reader, visit.Channel), visit.Station)) };

    private IReadOnlyList<Visit> VisitsAt(Instant at) =>
        new VisitQuery(connection, new Selection(From: at, To: at + TimeSpan.FromMicroseconds(1)))
            .Read(new Paging(Limit: int.MaxValue - 1)).Items;

    /// <summary>
    /// The line as it was configured then. Before the first start that is the first line, unobserved.
    /// </summary>
    private Line? LineAt(Instant? at)
    {
        var position = connection.ExecuteScalar<long?>(
            "SELECT coalesce((SELECT max(id) FROM line WHERE at <= @at), (SELECT min(id) FROM line))",
            new { at = at?.Microseconds ?? Selection.EndOfTime });
        return position is { } found ? journal.EventAt<LineConfigured>(found).Event.Line : null;
    }
}
