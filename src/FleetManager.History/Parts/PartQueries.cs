using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting;
using FleetManager.History.Quarantines;
using FleetManager.History.Queries;
using FleetManager.Storage;

namespace FleetManager.History.Parts;

/// <summary>The questions about parts that the history answers, each from one consistent state.</summary>
public sealed class PartQueries(Database database, Projection projection, EventClock clock)
{
    private const int TagsAtOnce = 10_000;

    private readonly PartHistory _history = new(database, projection, clock);

    private Instant Now => _history.Now;

    /// <summary>With a status, a page may be short although more follow.</summary>
    public Page<Part> List(PartSelection selection, Paging paging) => _history.Ask(view =>
    {
        var holds = new HoldQuery(view);
        var among = selection.Status == PartStatus.Quarantined ? new SuspectQuery(view).Read() : null;
        var stored = among is null ? selection : selection with { Status = null };
        bool IsWanted(Part part) => part.Status == (selection.Status ?? part.Status);
        return Paging.All(paging, next => view.Parts.Read(stored, next, among))
            .Select(page => page with { Items = [.. holds.Mark(page.Items).Where(IsWanted)] })
            .First(page => page.Items.Count > 0 || page.Next is null);
    });

    /// <inheritdoc cref="PartQuery.Find(string)"/>
    /// <exception cref="PartException">There is none such, or it is a label of several parts.</exception>
    public PartRecord Record(string name) => _history.Ask(view => new PartLinkQuery(view)
        .AddTo(new PartRecordQuery(view.Session, view.Find(name)).Read(view.Line.Parts, database.Journal)));

    /// <summary>A result as the journal would have it, for the visit that it belongs to.</summary>
    /// <exception cref="PartException">The part, the station or the visit is not known.</exception>
    public ResultReported Place(string name, string station, long? visit, bool passed, string values, string by) =>
        _history.Ask(view =>
        {
            var (part, place) = (view.FindStated(name), view.StationNamed(station));
            if (visit is null && view.Line.Parts.HasSerials && name != part.Label)
            {
                RefuseIfCarrierMayHaveLapped(view, part, place);
            }

            var placed = ResultPlacement.Of(view.Session, view.Line, part, place, visit, Now);
            return new ResultReported(Now, TagId.Parse(placed.Tag), part.Label, placed.Visit, place, passed, values, by)
            {
                Variant = part.Variant,
                WasSeen = placed.WasSeen,
            };
        });

    /// <summary>The event that scraps a part, or the one that already has.</summary>
    /// <exception cref="PartException">The part is not known.</exception>
    public (PartScrapped Event, bool IsNew) Scrap(string name, string reason, string by) => _history.Ask(view =>
    {
        var part = view.FindStated(name);
        var record = new PartRecordQuery(view.Session, part);
        var earlier = part.Status == PartStatus.Scrapped ? record.ReadScrap() : null;
        var visit = part.Label is null ? record.ReadVisits().LastOrDefault().Visit?.Id ?? part.Id : (long?)null;
        var scrap = earlier ?? new PartScrap(reason, Now, by);
        return (
            new PartScrapped(scrap.At, TagId.Parse(part.Tag), part.Label, visit, scrap.Reason, scrap.By)
            {
                Variant = part.Variant,
            },
            earlier is null);
    });

    /// <exception cref="PartException">The part is not known, or not scrapped.</exception>
    public PartUnscrapped Unscrap(string name, string? reason, string by) => _history.Ask(view =>
        view.Find(name) is var part && new PartRecordQuery(view.Session, part).ReadScrap() is { } scrap
            ? new PartUnscrapped(Now, TagId.Parse(scrap.Tag), part.Label, scrap.Id, reason, by)
            {
                Variant = part.Variant,
                Visit = part.Mention.Visit,
            }
            : throw new PartException(PartProblem.Conflict, $"{part.Name} is not scrapped."));

    /// <inheritdoc cref="CorrectionQuery.Correct"/>
    public LabelCorrected Correct(string name, Correction correction, string by) =>
        _history.Ask(view => new CorrectionQuery(view).Correct(name, correction, by));

    /// <inheritdoc cref="CorrectionQuery.Accept"/>
    public (DeviationAccepted Event, bool IsNew) Accept(string deviation, string reason, string by) =>
        _history.Ask(view => new CorrectionQuery(view).Accept(deviation, reason, by));

    /// <exception cref="PartException">It is the serial of the carrier's last part, which is over.</exception>
    public void RefuseIfOver(TagId tag, string label) => _history.Ask(view =>
        view.Line.Parts.HasSerials && new LabelEffectQuery(view.Session).ReadLost(tag, Now) == label
        && view.Parts.Find(label) is { Status: PartStatus.Finished or PartStatus.Scrapped } part
            ? throw new PartException(
                PartProblem.Conflict,
                $"The label was not set: {label} is {(part.Status == PartStatus.Scrapped ? "scrapped" : "finished")}, "
                + $"and {tag} has gone on without it. Give the new part a serial of its own.")
            : true);

    /// <inheritdoc cref="LabelEffectQuery.ReadPeriodOf"/>
    public LabelPeriod? PeriodOf(LabelSet set) => Ask(labels => labels.ReadPeriodOf(set));

    /// <inheritdoc cref="LabelEffectQuery.CountChanged"/>
    public long CountChanged(IEnumerable<TagId> tags, Instant setAt) =>
        tags.Distinct().Chunk(TagsAtOnce).Sum(some => Ask(labels => labels.CountChanged(some, setAt)));

    /// <inheritdoc cref="LabelEffectQuery.ReadLeftBehind"/>
    public HashSet<TagId> LeftBehind(IEnumerable<(TagId Tag, string Label)> given) =>
        [.. given.Chunk(TagsAtOnce).SelectMany(some => Ask(labels => labels.ReadLeftBehind(some.ToDictionary(), Now)))];

    /// <inheritdoc cref="LabelEffectQuery.HasNotices"/>
    public bool HasNotices(TagId? tag = null) => Ask(labels => labels.HasNotices(tag));

    /// <inheritdoc cref="LabelEffectQuery.ReadNotices"/>
    public ValueList<FleetEvent> Notices(int limit) => Ask(labels => labels.ReadNotices(Now, limit));

    /// <returns>Null if no statement has had that Idempotency-Key.</returns>
    public StatedEvent? FindKeyed(string key)
    {
        var position = projection.History.Read(
            history => history.Number("SELECT position FROM keyed_event WHERE key = @key", new { key }));
        using var journal = new JournalReader(database.Journal);
        return position is null ? null : journal.EventAt<StatedEvent>(position.Value).Event;
    }

    /// <summary>A tag that turns up at a blind station which its part has left behind may carry the next one.</summary>
    private static void RefuseIfCarrierMayHaveLapped(PartView view, Part part, string station)
    {
        var map = view.Line.Routes.Where(route => route.Name == part.Route).Select(RouteMap.Of).FirstOrDefault();
        if (part is { Label: not null, LastStation: { } last, LastSeenAt: { } seenAt }
            && map?.StepOf(station) is >= 0 and var step && step < map.StepOf(last)
            && !new CoverageQuery(view.Session).WasObserved(station, seenAt, view.Now))
        {
            throw new PartException(
                PartProblem.Conflict,
                $"{part.Label} was last seen beyond {station}, which has had a gap since, so {part.Tag} may carry "
                + "another part by now. Name the part by its serial, or send this again once the tag has been read.");
        }
    }

    private T Ask<T>(Func<LabelEffectQuery, T> query) =>
        projection.History.Read(history => query(new LabelEffectQuery(history)));
}
