using FleetManager.Domain.Recalls;
using FleetManager.Domain.Time;
using FleetManager.History.Imports;
using FleetManager.History.Parts;
using FleetManager.History.Queries;

namespace FleetManager.History.Recalls;

/// <summary>The parts that were at a station, or at some of its channels, in a range.</summary>
internal sealed class PlaceRecallQuery(PartView view, Selection place) : RecallQuery(view)
{
    private const int MostGaps = 1000;

    private readonly BlindTimeQuery _blindTimes = new(view.Session, view.Now);
    private readonly VisitorQuery _visitors = new(view.Session, place);
    private readonly TrailQuery _trails = new(view);
    private readonly ImportedVisitorQuery _imported = new(view.Session, place);

    protected override Instant? End => place.To;

    /// <summary>A reader serves several stations, and a channel may have served several in turn.</summary>
    private List<Selection> Stations => field ??=
    [
        .. _blindTimes.ReadAssignments(place).Select(each => each.Station).Distinct()
            .Select(station => place with { Station = station, To = Instant.Min(place.To!.Value, View.Now) }),
    ];

    private List<BlindTime> Blind =>
        field ??= [.. Stations.Select(at => _blindTimes.Read(at)).Where(at => !at.IsEmpty)];

    private RecallRules Rules => field ??= _trails.RulesSince(place.From!.Value);

    public override Recall ReadSummary(Instant? completeUntil)
    {
        var gaps = Stations.SelectMany(at => _blindTimes.ReadGaps(at).Take(2 * MostGaps)).OrderBy(gap => gap.From);
        string[] behind = completeUntil >= place.To ? []
            : place.To > View.Now ? ["The range has not ended yet, so more parts may come."]
            : ["The history does not reach the end of the range yet, so more parts may come. Ask again shortly."];
        var caveats = Blind.SelectMany(at => new CaveatQuery(View, Rules, at).Read())
            .Concat(behind).Concat(CaveatsOfImports()).Distinct();
        return new Recall([.. gaps.Take(MostGaps)], [.. caveats])
        {
            Station = place.Station,
            From = place.From,
            To = place.To,
        };
    }

    public override IEnumerable<RecalledPart> ReadAll() =>
        ReadVisitors(after: null, Paging.Batch).Select(each => each.Part).Concat(ReadPossible(after: 0));

    /// <summary>
    /// Those that are only possible come first. One that gets a visit between two pages then comes twice, where the
    /// other order would lose it. Their cursors have negative ids.
    /// </summary>
    protected override IEnumerable<(Cursor Cursor, RecalledPart Part)> ReadAfter(Paging paging)
    {
        var batch = Math.Min(2 * paging.Limit, Paging.Batch);
        return paging.After is { Id: > 0 } visit
            ? ReadVisitors(visit, batch)
            : ReadPossible(after: -paging.After?.Id ?? 0).Select(part => (new Cursor(0, -part.Id), part))
                .Concat(ReadVisitors(after: null, batch));
    }

    protected override IEnumerable<RecalledPart> Narrow(IReadOnlyList<RecalledPart> parts) =>
        parts.Any(part => part.HasUnseenEnd) ? new UnseenEndQuery(View, _trails, Rules, Blind).Narrow(parts) : parts;

    private IEnumerable<RecalledPart> ReadPossible(long after) => Blind is []
        ? []
        : new PasserQuery(View, _trails, Rules, Blind).Read(after)
            .Where(part => !_visitors.HasVisit(part.Id) && !_imported.Has(part.Id));

    /// <summary>Those of the line and those of imports, in the one order of their cursors.</summary>
    private IEnumerable<(Cursor Cursor, RecalledPart Part)> ReadVisitors(Cursor? after, int batch)
    {
        using var imported = _imported.Read(after, batch)
            .Where(each => each.Part.Id == 0 || !_visitors.HasVisit(each.Part.Id)).GetEnumerator();
        var hasMore = imported.MoveNext();
        foreach (var live in _visitors.Read(after, batch))
        {
            for (; hasMore && IsBefore(imported.Current.Cursor, live.Cursor); hasMore = imported.MoveNext())
            {
                yield return imported.Current;
            }

            yield return live;
        }

        for (; hasMore; hasMore = imported.MoveNext())
        {
            yield return imported.Current;
        }

        static bool IsBefore(Cursor a, Cursor b) => (a.Key, a.Id).CompareTo((b.Key, b.Id)) < 0;
    }

    /// <summary>Where the line's own channels have watched throughout, an import can only add parts.</summary>
    private IEnumerable<string> CaveatsOfImports() => (Stations, _imported.HasPlaces) switch
    {
        ([], false) => [$"Only imported history knows {place.Station ?? place.Reader}, and has nothing of this range."],
        ([_, ..], _) when Blind is [] && place.Station is not null => [],
        _ => _imported.Sources.Select(source =>
            $"The history imported from {source} does not say when its readers could not see."),
    };
}
