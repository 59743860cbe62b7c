using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>Finds the other visits of a stay. Only a station that has had several channels costs a search.</summary>
internal sealed class StayQuery(SqlSession session)
{
    /// <summary>The rules, too, look no further along a tag's visits.</summary>
    private const int LongestRun = 1000;

    private Dictionary<long, string> Stations => field ??= session
        .Rows("SELECT id, station FROM assignment WHERE station IS NOT NULL")
        .ToDictionary(row => row.Number(0), row => row.Text(1)!);

    private HashSet<string> Shared => field ??=
        [.. Stations.CountBy(each => each.Value).Where(count => count.Value > 1).Select(count => count.Key)];

    public string StationOf(VisitRow visit) => Stations[visit.Assignment];

    public bool HasSeveralChannels(string station) => Shared.Contains(station);

    /// <summary>The stay that a visit belongs to, as far as that visit.</summary>
    public StayRow UpTo(VisitRow visit)
    {
        var station = StationOf(visit);
        if (visit.IsStray || !HasSeveralChannels(station))
        {
            return StayRow.Of(visit, station);
        }

        var run = Beside(visit.TagId, visit.Id, isEarlier: true)
            .TakeWhile(earlier => StationOf(earlier) == station).Reverse().Append(visit).ToList();
        return run.Skip(1).Aggregate(
            StayRow.Of(run[0], station),
            (stay, next) => stay.GoesOnWith(next, station) ? stay.With(next) : StayRow.Of(next, station));
    }

    /// <summary>The same stay with all its later visits.</summary>
    public StayRow Complete(StayRow stay)
    {
        foreach (var later in HasSeveralChannels(stay.Station) ? Beside(stay.TagId, stay.LastId, isEarlier: false) : [])
        {
            if (!stay.GoesOnWith(later, StationOf(later)))
            {
                break;
            }

            stay = stay.With(later);
        }

        return stay;
    }

    /// <summary>A tag's visits on one side of one of them, the nearest first.</summary>
    private IEnumerable<VisitRow> Beside(long tagId, long visitId, bool isEarlier)
    {
        var (side, direction) = isEarlier ? ("<", "DESC") : (">", "ASC");
        const string Arrival = "(SELECT own.arrived_at FROM visit AS own WHERE own.id = @visitId)";
        var rows = session.Rows(
            $"""
            SELECT {VisitRow.Columns} FROM visit {session.Index("visit_by_tag")}
            WHERE tag_id = @tagId AND is_stray = 0 AND arrived_at {side}= {Arrival}
                AND (arrived_at, visit.id) {side} ({Arrival}, @visitId)
            ORDER BY arrived_at {direction}, visit.id {direction}
            """,
            new { tagId, visitId },
            Fetch.First);
        return rows.Select(VisitRow.From).Take(LongestRun);
    }
}
