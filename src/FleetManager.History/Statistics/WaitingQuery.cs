using System.Text.Json;
using System.Text.Json.Serialization;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Recalls;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

/// <summary>The parts of one route that are on their way to the same stations.</summary>
/// <param name="Stations">They may go to any one of these.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Uncertain">How many of them may have passed unseen, since a gap there came after they left.</param>
/// <param name="Longest">The few that have waited longest, those first.</param>
public sealed record WaitingParts(
    string Route, IReadOnlyList<string> Stations, int Count, int Uncertain, IReadOnlyList<WaitingPart> Longest);

/// <param name="From">The station that it has left.</param>
/// <param name="Since">When it was last seen there.</param>
public sealed record WaitingPart(string Tag, string From, Instant Since)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Label { get; init; }
}

/// <summary>Finds the parts that were between two stations at an instant.</summary>
/// <param name="line">As it was configured then.</param>
internal sealed class WaitingQuery(SqlSession session, Line line, Instant instant)
{
    private const int MostNamed = 3;
    private const int TagsAtOnce = 5000;

    private readonly long _at = instant.Microseconds;

    /// <summary>Long enough for a weekend. A part that was lost must not wait for ever.</summary>
    private readonly long _earliest = (instant - TimeSpan.FromDays(7)).Microseconds;

    /// <param name="route">Null for all.</param>
    public IReadOnlyList<WaitingParts> Read(string? route)
    {
        var stays = new StayQuery(session);
        var last = ReadTags().Chunk(TagsAtOnce).SelectMany(ReadLastVisits).Select(stays.UpTo).ToList();
        var waiting = new UnderWayQuery(session, line, _at).Among(last, route)
            .Where(part => part.Stay.Latest < _at && part.Stay.Latest >= _earliest && !part.HasNoWayOn)
            .OrderBy(part => part.Stay.DepartedAt).ThenBy(part => part.Stay.LastId).ToList();
        if (waiting is [])
        {
            return [];
        }

        var (failed, blindUntil) = (ReadFailed(waiting), ReadBlindUntil());
        return
        [
            .. from part in waiting
            group part by (part.Route.Name, Next: Next(part, failed.Contains(part.Stay.LastId))) into queue
            where queue.Key.Next is not []
            orderby queue.Key.Name
            let blind = queue.Key.Next.Max(blindUntil.GetValueOrDefault)
            select new WaitingParts(
                queue.Key.Name,
                queue.Key.Next,
                queue.Count(),
                queue.Count(part => part.Stay.DepartedAt < blind),
                [.. queue.Take(MostNamed).Select(Describe)]),
        ];
    }

    private static WaitingPart Describe(PartUnderWay part) =>
        new(part.Tag, part.Stay.Station, new Instant(part.Stay.DepartedAt)) { Label = part.Label };

    /// <summary>Its next required step or, after a failed result, the start of a rework.</summary>
    private static ValueList<string> Next(PartUnderWay part, bool hasFailed)
    {
        var (map, station) = (RouteMap.Of(part.Route), part.Stay.Station);
        var step = map.StepOf(station);
        if (step == RouteMap.NoStep)
        {
            return map.Next(station);
        }

        if (hasFailed && (map.ReworksFrom(step).Any() || part.Route.Results.Contains(station)))
        {
            return map.Next(station, Heading.Rework);
        }

        return map.Next(station) is [.., var farthest] ? map.Steps[map.StepOf(farthest)] : [];
    }

    /// <summary>Those of the parts whose extents hold the instant, or that a route may still lead on.</summary>
    private List<long> ReadTags()
    {
        var rows = session.Rows(
            $"""
            WITH near AS (
                SELECT tag_id, label_id FROM part {session.Index("part_by_time")}
                WHERE began_at BETWEEN @at - @horizon AND @at AND until_at + 0 >= @at
                UNION SELECT tag_id, label_id FROM part {session.Index("part_long")}
                WHERE {TrailQuery.IsLong} AND until_at >= @at AND began_at + 0 < @at
                UNION SELECT tag_id, label_id FROM part {session.Index("part_open")}
                WHERE open_at IS NOT NULL AND until_at + 0 >= @earliest AND began_at + 0 < @at)
            SELECT tag_id FROM near
            UNION SELECT other.tag_id FROM near
                {session.JoinInOrder} label_period AS other ON other.label_id = near.label_id
            WHERE other.is_joined = 1
            """,
            new { at = _at, earliest = _earliest, horizon = Trail.Horizon.ToMicroseconds() });
        return [.. rows.Select(row => row.Number(0))];
    }

    private List<VisitRow> ReadLastVisits(long[] tags)
    {
        var rows = session.Rows(
            $"""
            SELECT {VisitRow.Columns} FROM {session.ItemsOf("@ids")} AS wanted
            {session.JoinInOrder} visit ON visit.id = (
                SELECT own.id FROM visit AS own {session.Index("visit_by_tag")}
                WHERE own.tag_id = CAST(wanted.value AS BIGINT) AND own.arrived_at < @at AND own.is_stray = 0
                ORDER BY own.arrived_at DESC, own.id DESC LIMIT 1)
            """,
            new { ids = JsonSerializer.Serialize(tags), at = _at });
        return [.. rows.Select(VisitRow.From)];
    }

    /// <summary>The last visits of those stays whose latest result was a failure.</summary>
    private HashSet<long> ReadFailed(List<PartUnderWay> parts)
    {
        var stayOf = parts.Select(part => part.Stay)
            .SelectMany(stay => new[] { stay.FirstId, stay.LastId }.Distinct(), KeyValuePair.Create)
            .ToDictionary(pair => pair.Value, pair => pair.Key);
        var sql = $"SELECT result.id, visit, station, at, passed FROM {session.Listed("result", "visit")}";
        var results = session.RowsOf(stayOf.Keys, sql)
            .Select(row => (
                Id: row.Number(0),
                Stay: stayOf[row.Number(1)],
                Station: row.Text(2),
                At: row.Number(3),
                Passed: row.Number(4) == 1));
        return
        [
            .. from result in results
            where result.At < _at && result.Station == result.Stay.Station
            group result by result.Stay.LastId into ofStay
            where !ofStay.MaxBy(result => result.Id).Passed
            select ofStay.Key,
        ];
    }

    /// <summary>The end of each station's last gap before the instant.</summary>
    private Dictionary<string, long> ReadBlindUntil() => session.Rows(
        $"""
        SELECT station, max(coalesce(to_at, @at)) FROM assignment
            {session.JoinInOrder} gap ON gap.id = {GapQuery.LastBefore("assignment.id", "@at")}
        WHERE station IS NOT NULL GROUP BY station
        """,
        new { at = _at }).ToDictionary(row => row.Text(0)!, row => row.Number(1));
}
