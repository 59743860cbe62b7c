using FleetManager.Domain;
using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>
/// Works out a line's moves with no clock. Each route carries a fixed number of parts, so no queue grows. Parts wait
/// between stations and never on a head, so routes that share stations cannot block each other.
/// </summary>
internal sealed class LineSchedule(
    ILookup<string, SimulatedHead> heads, IReadOnlyList<Route> routes, PartSetup setup, Random random)
{
    /// <summary>An ISO 15693 UID of an NXP ICODE tag.</summary>
    private const string UidPrefix = "E00401";
    private const int UidDigits = 16;
    private const int DrawsForAnId = 64;
    private const double PartsPerHead = 0.75;
    private const double FailingShare = 0.15;

    private static readonly (double Min, double Max) TransitSeconds = (0.8, 1.2);
    private static readonly (double Min, double Max) StartSeconds = (0, 0.5);
    private static readonly TimeSpan BetweenParts = TimeSpan.FromSeconds(0.5);

    private readonly PriorityQueue<(TagMove? Move, MovingPart? Ready), (TimeSpan At, long Order)> _agenda = new();
    private readonly Dictionary<SimulatedHead, TimeSpan> _freeAt = [];
    private readonly HashSet<TagId> _onLine = [];
    private readonly Dictionary<string, BoxStand> _stands = [];
    private long _planned;
    private long _loaded;

    public IEnumerable<TagMove> Moves()
    {
        foreach (var packing in setup.PackingStations.Where(at => heads[at.Station].Count() > 1))
        {
            var boxes = new Route("", [packing.Station]) { TagPrefixes = packing.ContainerPrefixes };
            _stands[packing.Station] =
                new BoxStand(packing, heads[packing.Station].Last(), () => NewTag(boxes), move => Plan(move.At, move));
        }

        var unrouted = heads.Select(station => station.Key)
            .Where(name => !routes.Any(route => RouteMap.Of(route).Serves(name)));
        var families = routes.Append(new Route("", [.. unrouted])).Select(Served).Where(map => map.Steps is not [])
            .GroupBy(map => map.Route.Variants is []
                ? (map, null, default)
                : ((RouteMap?)null, (string?)map.Steps[0][0], map.Route.TagPrefixes));
        foreach (var family in families)
        {
            Fill([.. family]);
        }

        while (_agenda.TryDequeue(out var next, out var due))
        {
            if (next.Move is { } move)
            {
                yield return move;
            }
            else if (next.Ready is { } part)
            {
                Advance(part, due.At);
            }
        }
    }

    /// <summary>The route without the stations that have no simulated head.</summary>
    private RouteMap Served(Route route)
    {
        var steps = RouteMap.Of(route).Steps.Select(step => step.Where(heads.Contains).ToList()).ToList();
        return RouteMap.Of(route with
        {
            Stations = [.. steps.SelectMany(step => step)],
            Alternatives = [.. steps.SelectMany(step => step.Skip(1))],
            Rework =
            [
                .. route.Rework.Where(way => heads.Contains(way.From) && heads.Contains(way.BackTo))
                    .Select(way => way with { Via = [.. way.Via.Where(heads.Contains)] }),
            ],
        });
    }

    /// <summary>
    /// Starts with a part at every other station, so that the whole line is busy at once and none waits. Parts that
    /// must be identified or tested all begin at the beginning, or they would have faults.
    /// </summary>
    private void Fill(ValueList<RouteMap> family)
    {
        var map = family[0];
        var narrowest = map.Steps.Min(step => step.Sum(station => HeadsForParts(station).Count()));
        var beginsEmpty = IsLoaded(map) || map.Route.Results is not [];
        for (var i = 0; i < map.Steps.Count * narrowest * PartsPerHead; i++)
        {
            var spread = 2 * i < map.Steps.Count && !(beginsEmpty && i > 0);
            if (NewTag(map.Route) is { } tag)
            {
                var start = spread ? Draw(StartSeconds) : Draw(TransitSeconds);
                Plan(start, ready: new MovingPart(family, family[i % family.Count], tag, spread ? 2 * i : 0));
            }
        }
    }

    /// <summary>Whether a PLC gives each of its parts a serial.</summary>
    private bool IsLoaded(RouteMap map) => map.Route.Variants is not []
        || (setup.HasSerials && (setup.StartingStations is [] || setup.StartingStations.Any(map.Serves)));

    private void Advance(MovingPart part, TimeSpan now)
    {
        part = part.Step == part.Map.Steps.Count ? Next(part) : part;
        var able = part.Candidates.SelectMany(HeadsForParts, (station, head) => (station, head))
            .Where(each => each.head.Device.Model.Carries(part.Tag));
        var (station, head) = able.OrderBy(each => _freeAt.GetValueOrDefault(each.head))
            .Select(each => (each.station, (SimulatedHead?)each.head)).FirstOrDefault((part.Candidates[0], null));
        if (part.EarliestAt(station) is var earliest && earliest > now)
        {
            Plan(earliest, ready: part);
            return;
        }

        var work = head is null ? [] : WorkAt(station, part);
        if (head is not null)
        {
            var arrival = TimeSpan.FromTicks(Math.Max(now.Ticks, _freeAt.GetValueOrDefault(head).Ticks));
            var stand = _stands.GetValueOrDefault(station);
            arrival = stand?.ReadyFor(arrival) ?? arrival;
            now = arrival + Draw(DwellRange.Within(part.Map.DwellAt(station)));
            stand?.Take(now);
            _freeAt[head] = now + BetweenParts;
            var move = new TagMove(arrival, part.Tag, station, head.Channel, Arrives: true)
            {
                ReworkNumber = part.ReworkNumber,
            };
            Plan(arrival, move);
            foreach (var (index, each) in work.Index())
            {
                var at = arrival + ((now - arrival) * (index + 2) / 4);
                Plan(at, move with { At = at, Arrives = false, Work = each });
            }

            Plan(now, move with { At = now, Arrives = false });
        }

        var hasFailed = work.Exists(each => each is StationWork.Test { Passed: false });
        Plan(now + Draw(TransitSeconds), ready: part.After(station, now, hasFailed));
    }

    private IEnumerable<SimulatedHead> HeadsForParts(string station) =>
        heads[station].Where(head => head != _stands.GetValueOrDefault(station)?.Head);

    private List<StationWork> WorkAt(string station, MovingPart part)
    {
        var (route, work) = (part.Map.Route, new List<StationWork>());
        if (part is { Step: 0, Reworks: [] } && IsLoaded(part.Map))
        {
            var variant = route.Variants is [] ? null : route.Variants[random.Next(route.Variants.Count)];
            work.Add(new StationWork.Load(_loaded++, variant));
        }

        if (route.Results.Contains(station))
        {
            var measured = Math.Round(random.NextDouble(), 3);
            var passed = measured < 1 - FailingShare;
            work.Add(new StationWork.Test(passed, measured, IsScrap: !passed && part.WayBack() is null));
        }

        return work;
    }

    /// <summary>A carrier that is reused takes the next part, which may be of another variant.</summary>
    private MovingPart Next(MovingPart last)
    {
        var map = last.Family.Count == 1 ? last.Map : last.Family[random.Next(last.Family.Count)];
        var isReused = map.Route.Loop || setup.StartingStations.Any(map.Serves);
        var tag = isReused ? last.Tag : NewTag(map.Route) ?? last.Tag;
        if (tag != last.Tag)
        {
            _onLine.Remove(last.Tag);
        }

        return new MovingPart(last.Family, map, tag, Step: 0);
    }

    /// <returns>Null if the route's prefixes leave no id that is free and that one of its heads can read.</returns>
    private TagId? NewTag(Route route)
    {
        for (var draw = 0; draw < DrawsForAnId; draw++)
        {
            var prefix = route.TagPrefixes.Count > 0 ? route.TagPrefixes[random.Next(route.TagPrefixes.Count)] : "";
            prefix = UidPrefix.StartsWith(prefix, StringComparison.Ordinal) ? UidPrefix : prefix;
            var serial = random.GetHexString(Math.Max(UidDigits - prefix.Length, prefix.Length % 2));
            if (TagId.TryParse(prefix + serial, out var tag)
                && route.Stations.SelectMany(station => heads[station]).Any(head => head.Device.Model.Carries(tag))
                && _onLine.Add(tag))
            {
                return tag;
            }
        }

        return null;
    }

    private TimeSpan Draw((double Min, double Max) seconds) =>
        TimeSpan.FromMilliseconds(Math.Round(1000 * double.Lerp(seconds.Min, seconds.Max, random.NextDouble())));

    private void Plan(TimeSpan at, TagMove? move = null, MovingPart? ready = null) =>
        _agenda.Enqueue((move, ready), (at, _planned++));
}
