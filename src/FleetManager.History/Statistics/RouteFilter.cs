using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Statistics;

/// <summary>Tells what happened on one route, as that was configured at the time.</summary>
internal sealed class RouteFilter
{
    private const int AtOnce = 2000;

    private readonly SqlSession _session;
    private readonly List<(long Since, RouteMap? Map)> _versions;

    /// <param name="versions">Those of the line that held in the range, oldest first.</param>
    public RouteFilter(SqlSession session, IEnumerable<(Instant From, Line Line)> versions, string name)
    {
        _session = session;
        _versions =
        [
            .. from version in versions
            let route = version.Line.Routes.FirstOrDefault(each => each.Name == name)
            select (version.From.Microseconds, route is null ? null : RouteMap.Of(route)),
        ];
    }

    /// <summary>All that it had in the range: its latest steps, then its ways of rework, then former ones.</summary>
    public IEnumerable<string> Stations => Routes.Reverse().SelectMany(route => RouteMap.Of(route).Stations).Distinct();

    private IEnumerable<Route> Routes => _versions.Select(version => version.Map?.Route).OfType<Route>();

    /// <summary>Each of some things in its order, and whether the route judges its part at its station.</summary>
    public IEnumerable<(T Item, bool Counts)> Judge<T>(
        IEnumerable<T> items, Func<T, (long At, string Station, long TagId, long Part)> describe)
    {
        var asksTags = Routes.Any(route => route.TagPrefixes is not [] || route.ExceptedPrefixes is not []);
        var asksVariants = Routes.Any(route => route.Variants is not []);
        foreach (var some in items.Chunk(AtOnce))
        {
            var tags = asksTags ? ReadTexts("tag", "hex", some.Select(item => describe(item).TagId)) : [];
            var variants = asksVariants ? ReadTexts("part", "variant", some.Select(item => describe(item).Part)) : [];
            foreach (var item in some)
            {
                var (at, station, tag, part) = describe(item);
                yield return (item, MapAt(at) is { Route: var route } map && map.Serves(station)
                    && route.Match(tags.GetValueOrDefault(tag) ?? "") is not null
                    && route.Takes(variants.GetValueOrDefault(part)));
            }
        }
    }

    private RouteMap? MapAt(long at)
    {
        var index = _versions.Count - 1;
        while (index > 0 && _versions[index].Since > at)
        {
            index--;
        }

        return index < 0 ? null : _versions[index].Map;
    }

    private Dictionary<long, string?> ReadTexts(string table, string column, IEnumerable<long> ids) => _session
        .RowsOf([.. ids.Distinct()], $"SELECT {table}.id, {column} FROM {_session.Listed(table, $"{table}.id")}")
        .ToDictionary(row => row.Number(0), row => row.Text(1));
}
