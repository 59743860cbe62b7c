using System.Runtime.InteropServices;
using FleetManager.Domain.Lines;

namespace FleetManager.History.Statistics;

/// <summary>
/// What lies between stations, gathered from all visits in order of arrival: transits, and parts under way.
/// </summary>
internal sealed class FlowTally(Line line, long to, ClockSteps steps)
{
    private readonly Dictionary<string, Sighting> _lastOfTag = [];
    private readonly Dictionary<(string From, string To), Tally> _transits = [];

    public int WorkInProgress =>
        _lastOfTag.Count(tag => line.RoutesOf(tag.Key, tag.Value.Station).FirstOrDefault() is { } route
        && !(tag.Value.DepartedAt < to && route.MayEndAt(tag.Value.Station)));

    public void Add(VisitRow visit, string station)
    {
        if (visit.ArrivedAt >= to)
        {
            return;
        }

        ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(_lastOfTag, visit.Tag, out var isKnown);
        if (isKnown && last is { WasSeenToLeave: true, DepartedAt: { } left } && last.Station != station
            && visit.ArrivedAfter is null && visit.ArrivedAt >= left && !steps.LieBetween(visit, last.Id))
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(_transits, (last.Station, station), out _) ??= new Tally())
                .Add(StationTally.ToMilliseconds(visit.ArrivedAt - left));
        }

        last = new Sighting(visit.Id, station, visit.DepartedAt, visit.DepartedBefore is null);
    }

    public IReadOnlyList<Transit> Transits(List<string> stationOrder) =>
    [
        .. from transit in _transits
           orderby stationOrder.IndexOf(transit.Key.From), stationOrder.IndexOf(transit.Key.To)
           select new Transit(transit.Key.From, transit.Key.To, transit.Value.Count, transit.Value.ToSpread()!),
    ];

    private readonly record struct Sighting(long Id, string Station, long? DepartedAt, bool WasSeenToLeave);
}
