using System.Runtime.InteropServices;
using FleetManager.History.Queries;

namespace FleetManager.History.Statistics;

/// <summary>Follows each tag through a range's visits, in order of arrival: its stays, and its transits.</summary>
/// <param name="onStay">Is told of each stay that counts, once it has all its visits.</param>
internal sealed class FlowTally(Division range, StayQuery stays, ClockSteps steps, Action<StayRow> onStay)
{
    private readonly Dictionary<long, (StayRow Stay, bool Counts)> _lastOfTag = [];
    private readonly Dictionary<(string From, string To), Tally> _transits = [];

    /// <summary>The tags with a visit that may have begun in the range, and was first seen after it.</summary>
    private readonly HashSet<long> _seenLate = [];

    /// <summary>Each tag's last before the range's end.</summary>
    public IEnumerable<StayRow> LastStays => _lastOfTag.Values.Select(last => last.Stay);

    /// <param name="counts">Whether it is on the route that was asked for.</param>
    /// <returns>Whether it begins a stay before the range's end.</returns>
    public bool Add(VisitRow visit, string station, bool counts)
    {
        if (visit.IsStray || visit.ArrivedAt >= range.To)
        {
            _seenLate.Add(visit.TagId);
            return false;
        }

        ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(_lastOfTag, visit.TagId, out var isKnown);
        var stay = StayOf(visit, station, isKnown ? last.Stay : null);
        if (isKnown && last.Stay.FirstId == stay.FirstId)
        {
            last.Stay = stay;
            return false;
        }

        if (isKnown && last.Counts)
        {
            onStay(last.Stay);
            if (counts)
            {
                AddTransit(last.Stay, visit, station);
            }
        }

        last = (stay, counts);
        return stay.FirstId == visit.Id;
    }

    /// <summary>After the last visit. A stay may go on beyond the range, at another channel.</summary>
    public void EndStays()
    {
        foreach (var (stay, _) in _lastOfTag.Values.Where(last => last.Counts))
        {
            var mayGoOn = stay.SeenDwell is not null && (stay.Latest > range.To || _seenLate.Contains(stay.TagId));
            onStay(mayGoOn ? stays.Complete(stay) : stay);
        }
    }

    public IReadOnlyList<Transit> Transits(List<string> stationOrder) =>
    [
        .. from transit in _transits
           orderby stationOrder.IndexOf(transit.Key.From), stationOrder.IndexOf(transit.Key.To)
           select new Transit(transit.Key.From, transit.Key.To, transit.Value.Count, transit.Value.ToSpread()!),
    ];

    /// <summary>The range lacks the visits that ended before it, so a stay that may reach back is looked up.</summary>
    private StayRow StayOf(VisitRow visit, string station, StayRow? last)
    {
        var goesOn = last?.GoesOnWith(visit, station) is true;
        var mayReachBack = (visit.ArrivedAfter ?? visit.ArrivedAt) < range.From
            || (goesOn && last?.ArrivedAt < range.From);
        return mayReachBack ? stays.UpTo(visit) : goesOn ? last!.Value.With(visit) : StayRow.Of(visit, station);
    }

    private void AddTransit(StayRow left, VisitRow visit, string station)
    {
        if (left.WasSeenToLeave && left.Station != station && visit.ArrivedAfter is null
            && visit.ArrivedAt >= left.DepartedAt && !steps.LieBetween(visit, left.LastId))
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(_transits, (left.Station, station), out _) ??= new Tally())
                .Add(StationTally.ToMilliseconds(visit.ArrivedAt - left.DepartedAt));
        }
    }
}
