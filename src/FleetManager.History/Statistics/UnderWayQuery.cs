using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

/// <summary>A part on a route, with its latest stay.</summary>
/// <param name="HasNoWayOn">That stay is still its latest, and it may go nowhere from there.</param>
internal sealed record PartUnderWay(StayRow Stay, Route Route, string Tag, string? Label, bool HasNoWayOn);

/// <summary>Tells which parts were on a route at an instant.</summary>
/// <param name="line">As it was configured then.</param>
internal sealed class UnderWayQuery(SqlSession session, Line line, long at)
{
    private const int PartsAtOnce = 5000;

    private readonly ILookup<string, Route> _routesAt = line.Routes
        .OrderBy(route => route.Name, StringComparer.Ordinal)
        .SelectMany(route => RouteMap.Of(route).Stations, (route, name) => (route, name))
        .ToLookup(each => each.name, each => each.route);

    /// <param name="stays">Some tags' last before the instant.</param>
    /// <param name="route">Null for all. A part that several judge is then on the first of them.</param>
    public IEnumerable<PartUnderWay> Among(IEnumerable<StayRow> stays, string? route) => stays
        .GroupBy(each => each.Part, (_, ofTags) => ofTags.MaxBy(each => each.LastId))
        .Where(last => _routesAt.Contains(last.Station))
        .Chunk(PartsAtOnce)
        .SelectMany(some => Judge(some.ToDictionary(each => each.Part), route));

    private List<PartUnderWay> Judge(Dictionary<long, StayRow> ofPart, string? asked)
    {
        var rows = session.RowsOf(
            ofPart.Keys,
            $"""
            SELECT
                part.id, {Names.Tag("tag_id")}, {Names.Label("label_id")}, variant, status, ended_at, heading,
                last_visit
            FROM {session.Listed("part", "part.id")}
            """);
        return
        [
            .. from row in rows
            let stay = ofPart[row.Number(0)]
            let route = RouteOf(row.Text(1)!, stay.Station, row.Text(3), asked)
            where route is not null && IsOn(route, stay, (PartStatus)row.Number(4), row.NumberOrNull(5) < at)
            let hasNoWayOn = (Heading)row.Number(6) == Heading.Nowhere && row.NumberOrNull(5) is null
                && row.NumberOrNull(7) == stay.LastId
            select new PartUnderWay(stay, route, row.Text(1)!, row.Text(2), hasNoWayOn),
        ];
    }

    /// <summary>One whose variant is not known yet is on its way all the same, though on no route by name.</summary>
    private Route? RouteOf(string tag, string station, string? variant, string? asked)
    {
        var routes = _routesAt[station].Where(each => each.Match(tag) is not null && each.Name == (asked ?? each.Name));
        return routes.Where(each => each.Takes(variant)).MaxBy(each => each.Match(tag))
            ?? (variant is null && asked is null ? routes.FirstOrDefault() : null);
    }

    private bool IsOn(Route route, StayRow last, PartStatus status, bool hasEnded)
    {
        if (hasEnded && status == PartStatus.Scrapped)
        {
            return false;
        }

        // On a plain loop, a tag that is no more than a tag goes round for ever.
        return line.Parts.HasSerials || route.Rework is not []
            ? !hasEnded
            : !(last.DepartedAt < at && RouteMap.Of(route).MayEndAt(last.Station));
    }
}
