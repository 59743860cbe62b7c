using FleetManager.Domain.Recalls;
using FleetManager.Domain.Time;
using FleetManager.History.Parts;
using FleetManager.History.Queries;

namespace FleetManager.History.Recalls;

/// <summary>
/// Narrows the times of parts that a station did not see come or go. Their sightings elsewhere bound those, unless a
/// route may have led them there another time while it was blind.
/// </summary>
/// <param name="blind">That of each of the place's stations.</param>
internal sealed class UnseenEndQuery(PartView view, TrailQuery trails, RecallRules rules, List<BlindTime> blind)
{
    private readonly ElsewhereQuery _elsewhere = new(view.Session);

    public IEnumerable<RecalledPart> Narrow(IReadOnlyList<RecalledPart> parts)
    {
        var vague = parts.Where(part => part.HasUnseenEnd).ToList();
        var visits = new VisitQuery(view.Session, new Selection()).ReadByIds(vague.SelectMany(part => part.Visits))
            .ToLookup(visit => visit.Part);
        var unseen = (
            from part in blind is [] ? [] : trails.Read([.. vague.Select(part => part.Id)])
            from at in blind
            let possible = rules.Judge(part.Trail, at)
            where possible is not null
            select (part.Id, possible)).ToLookup(each => each.Id, each => each.possible);
        return parts.Select(part => part.HasUnseenEnd ? Narrow(part, [.. visits[part.Id]], unseen[part.Id]) : part);
    }

    private RecalledPart Narrow(RecalledPart part, List<Visit> visits, IEnumerable<Possibility> unseen)
    {
        var ends = visits.ConvertAll(LatestOf);
        return part with
        {
            Earliest = visits.Select(EarliestOf).Concat(unseen.Select(each => each.Earliest)).Min(),
            Latest = ends.Contains(null) ? null : ends.Concat(unseen.Select(each => (Instant?)each.Latest)).Max(),
        };
    }

    private Instant EarliestOf(Visit visit) =>
        visit.ArrivedAfter is { } after ? Instant.Max(after, _elsewhere.LastBefore(visit) ?? after) : visit.ArrivedAt;

    private Instant? LatestOf(Visit visit) => visit.Departure == Certainty.Seen ? visit.DepartedAt
        : _elsewhere.FirstAfter(visit) is { } seen ? Instant.Min(seen, visit.DepartedBefore ?? seen)
        : visit.DepartedBefore;
}
