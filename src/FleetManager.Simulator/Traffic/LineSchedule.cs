using FleetManager.Domain;
using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>
/// Works out a line's moves with no clock. Each route carries a fixed number of parts, so no queue grows. Parts wait
/// between stations and never on a head, so routes that share stations cannot block each other.
/// </summary>
internal sealed class LineSchedule(ILookup<string, SimulatedHead> heads, IReadOnlyList<Route> routes, Random random)
{
    /// <summary>An ISO 15693 UID of an NXP ICODE tag.</summary>
    private const string UidPrefix = "E00401";
    private const int UidDigits = 16;
    private const int DrawsForAnId = 64;
    private const double PartsPerHead = 0.75;

    private static readonly (double Min, double Max) TransitSeconds = (0.8, 1.2);
    private static readonly (double Min, double Max) StartSeconds = (0, 0.5);
    private static readonly TimeSpan BetweenParts = TimeSpan.FromSeconds(0.5);

    private readonly PriorityQueue<(TagMove? Move, Part? Ready), (TimeSpan At, long Order)> _agenda = new();
    private readonly Dictionary<SimulatedHead, TimeSpan> _freeAt = [];
    private readonly HashSet<TagId> _onLine = [];
    private long _planned;

    public IEnumerable<TagMove> Moves()
    {
        var unrouted = heads.Select(station => station.Key).Except(routes.SelectMany(route => route.Stations));
        foreach (var route in routes.Append(new Route("", [.. unrouted])))
        {
            Fill(route with { Stations = [.. route.Stations.Where(heads.Contains)] });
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

    /// <summary>
    /// Starts with a part at every other station, so that the whole line is busy at once and none waits.
    /// </summary>
    private void Fill(Route route)
    {
        var stations = route.Stations.Count;
        var narrowest = route.Stations.Select(station => heads[station].Count()).DefaultIfEmpty().Min();
        for (var i = 0; i < stations * narrowest * PartsPerHead; i++)
        {
            var spread = 2 * i < stations;
            if (NewTag(route) is { } tag)
            {
                var start = spread ? Draw(StartSeconds) : Draw(TransitSeconds);
                Plan(start, ready: new Part(route, tag, spread ? 2 * i : 0));
            }
        }
    }

    private void Advance(Part part, TimeSpan now)
    {
        if (part.Step == part.Route.Stations.Count)
        {
            part = part with { Step = 0, Tag = part.Route.Loop ? part.Tag : Replace(part) };
        }

        var station = part.Route.Stations[part.Step];
        var able = heads[station].Where(head => head.Device.Model.Carries(part.Tag));
        if (able.MinBy(_freeAt.GetValueOrDefault) is { } head)
        {
            var arrival = TimeSpan.FromTicks(Math.Max(now.Ticks, _freeAt.GetValueOrDefault(head).Ticks));
            now = arrival + Draw(DwellRange.Within(part.Route.Dwell.FirstOrDefault(limit => limit.Station == station)));
            _freeAt[head] = now + BetweenParts;
            Plan(arrival, new TagMove(arrival, part.Tag, station, head.Channel, Arrives: true));
            Plan(now, new TagMove(now, part.Tag, station, head.Channel, Arrives: false));
        }

        Plan(now + Draw(TransitSeconds), ready: part with { Step = part.Step + 1 });
    }

    private TagId Replace(Part finished)
    {
        if (NewTag(finished.Route) is not { } tag)
        {
            return finished.Tag;
        }

        _onLine.Remove(finished.Tag);
        return tag;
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

    private void Plan(TimeSpan at, TagMove? move = null, Part? ready = null) =>
        _agenda.Enqueue((move, ready), (at, _planned++));

    /// <param name="Step">The index of the station that it goes to next.</param>
    private sealed record Part(Route Route, TagId Tag, int Step);
}
