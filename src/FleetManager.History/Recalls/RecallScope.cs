using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Imports;
using FleetManager.History.Parts;
using FleetManager.History.Queries;

namespace FleetManager.History.Recalls;

/// <summary>Turns a question about a place into a selection with both ends of its range, or refuses it.</summary>
internal sealed class RecallScope(PartView view)
{
    private readonly BlindTimeQuery _blindTimes = new(view.Session, view.Now);

    /// <exception cref="PartException">It names what is not known, or its range is impossible.</exception>
    public Selection Resolve(RecallQuestion question)
    {
        var station = question.Station is { } name ? view.StationEverNamed(name) : null;
        var place = new Selection(Station: station, Reader: question.Reader) { Channel = question.Channel };
        List<long> beginnings =
        [
            .. _blindTimes.ReadAssignments(place).Select(each => each.FirstUpAt ?? each.AddedAt),
            .. new ImportedPlaces(view.Session, place).ById.Values.Select(each => each.FirstAt),
        ];
        if (beginnings is [])
        {
            throw Unknown(place);
        }

        var (from, to) = question is { Part: { } part, Around: { } around }
            ? AroundImported(part, place, around) ?? Around(view.Find(part), place, around)
            : (question.From ?? new Instant(beginnings.Min()), question.To ?? view.Now);
        return from > view.Now ? throw Invalid($"'from' ({from}) lies in the future, where no part has been yet.")
            : from > to ? throw Invalid($"'from' ({from}) is later than 'to' ({to}).")
            : from == to ? throw Invalid($"'from' and 'to' are both {to}, so the range is empty.")
            : place with { From = from, To = to };
    }

    private static PartException Invalid(string why) => new(PartProblem.Invalid, why);

    private PartException Unknown(Selection place)
    {
        var readers = _blindTimes.ReadAssignments(new Selection()).Select(each => each.Reader).Distinct().ToList();
        return Invalid(readers.Contains(place.Reader, StringComparer.OrdinalIgnoreCase)
            ? $"{place.Reader}{(place.Channel is { } number ? $"/{number}" : "")} has never served "
                + $"{place.Station ?? "a station"}."
            : $"reader: the line has never had a reader {Wording.Quote(place.Reader ?? "")}. "
                + Wording.Suggest(place.Reader ?? "", readers, "reader"));
    }

    /// <returns>Null if it has no imported visit there, or if the line has seen it there too.</returns>
    private (Instant From, Instant To)? AroundImported(string name, Selection place, TimeSpan around)
    {
        var part = new ImportedTagQuery(view.Session).Resolve(name);
        var there = place with { Tag = part.Tag, Label = part.Label };
        var imported = new ImportedVisitQuery(view.Session, there);
        return imported.Read(new Paging(0)) is [var first]
            && new VisitQuery(view.Session, there).Read(new Paging(1)).Items is []
                ? (first.ArrivedAt - around, imported.ReadLast()!.DepartedAt!.Value + around)
                : null;
    }

    /// <summary>Around all its visits there or, if it has none, around the gaps in which it may have passed.</summary>
    private (Instant From, Instant To) Around(Part part, Selection place, TimeSpan around)
    {
        var trails = new TrailQuery(view);
        if (trails.Read([part.Id]) is [var (_, trail)])
        {
            var since = trail.Since ?? trail.BeganAt;
            if (trail.Sightings(since, view.Now).Where(seen => seen.Station == place.Station).ToList() is [_, ..] there)
            {
                return (there.Min(seen => seen.Earliest) - around, there.Max(seen => seen.Latest ?? view.Now) + around);
            }

            var blind = _blindTimes.Read(place with { From = since, To = view.Now });
            if (trails.RulesSince(since).Judge(trail, blind) is { } unseen)
            {
                return (unseen.Earliest - around, unseen.Latest + around);
            }
        }

        throw new PartException(
            PartProblem.Conflict,
            $"{part.Name} was not seen at {place.Station}, and cannot have passed it in a gap. Give a range instead.");
    }
}
