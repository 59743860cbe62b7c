using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

/// <summary>Goes once through the visits of a range.</summary>
/// <param name="line">As it was configured at the range's end.</param>
internal sealed class StatisticsQuery(SqlSession session, Line line)
{
    /// <param name="from">Null for when the first channel came up.</param>
    public static Instant ReadStart(SqlSession session, Instant? from, Instant to) => Instant.Min(
        from ?? Instant.OrNull(session.Number("SELECT min(first_up_at) FROM post")) ?? to, to);

    public LineStatistics Read(Instant from, Instant to, TimeSpan? step, CancellationToken cancel)
    {
        var posts = session.Rows("SELECT id, station FROM post WHERE station IS NOT NULL")
            .ToDictionary(row => row.Number(0), row => row.Text(1)!);
        var (start, end) = (from.Microseconds, to.Microseconds);
        StationTally NewTally() => new(start, end, step);

        var stations = new OrderedDictionary<string, StationTally>(
            line.Stations.Select(name => KeyValuePair.Create(name, NewTally())));
        var flow = new FlowTally(line, end);
        foreach (var visit in new VisitQuery(session, new Selection(From: from, To: to)).ReadRows())
        {
            cancel.ThrowIfCancellationRequested();
            var name = posts[visit.Post];
            (stations.TryGetValue(name, out var station) ? station : stations[name] = NewTally()).Add(visit);
            flow.Add(visit, name);
        }

        var (observed, channels) = (ObservedSpans(start, end), line.Posts.ToLookup(post => post.Station));
        StationStatistics[] items =
        [
            .. stations.Select(station => station.Value.Conclude(
                station.Key, channels[station.Key].Count(), observed.GetValueOrDefault(station.Key, []))),
        ];
        return new LineStatistics(
            items,
            Next: null,
            from,
            to,
            flow.WorkInProgress,
            items.Where(item => item.Visits > 0).MaxBy(item => item.BusyShare)?.Station,
            flow.Transits([.. stations.Keys]));
    }

    /// <summary>For each station, when it had a channel, and none that could not see.</summary>
    private Dictionary<string, List<(long From, long To)>> ObservedSpans(long from, long to)
    {
        var rows = session.Rows(
            """
            SELECT station, began, coalesce(ended, @to), posted, blind FROM (
                SELECT station, added_at AS began, removed_at AS ended, 1 AS posted, 0 AS blind FROM post
                UNION ALL SELECT station, added_at, coalesce(first_up_at, removed_at), 0, 1 FROM post
                UNION ALL SELECT station, from_at, to_at, 0, 1 FROM gap JOIN post ON post.id = gap.post) AS span
            WHERE station IS NOT NULL AND began < @to AND coalesce(ended, @to) > @from
            """,
            new { from, to });
        var spans = rows
            .Select(row => (
                Station: row.Text(0)!,
                From: Math.Max(from, row.Number(1)),
                To: Math.Min(to, row.Number(2)),
                Posted: (int)row.Number(3),
                Blind: (int)row.Number(4)))
            .Where(span => span.From < span.To);
        return spans.GroupBy(span => span.Station).ToDictionary(station => station.Key, station =>
        {
            var edges = station.Select(span => (At: span.From, span.Posted, span.Blind))
                .Concat(station.Select(span => (At: span.To, Posted: -span.Posted, Blind: -span.Blind)));
            List<(long From, long To)> observed = [];
            var (since, posted, blind) = (from, 0, 0);
            foreach (var edge in edges.OrderBy(edge => edge.At))
            {
                if (posted > 0 && blind == 0 && edge.At > since)
                {
                    observed.Add((since, edge.At));
                }

                (since, posted, blind) = (edge.At, posted + edge.Posted, blind + edge.Blind);
            }

            return observed;
        });
    }
}
