using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.History.Exports;
using FleetManager.History.Imports;
using FleetManager.History.Projecting;
using FleetManager.History.Recalls;
using FleetManager.History.Statistics;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>
/// The questions that the history answers. Each answer comes from one consistent state, and blocks no writer.
/// </summary>
public sealed class HistoryQueries(Database database, Projection projection, EventClock clock)
{
    /// <summary>As many of a part's as a reader of a recall list will want to see in one cell.</summary>
    private const int MostDeviationsInCell = 10;

    private readonly LineQuery _lines = new(database.Journal);

    /// <summary>All that was observed before this time is in the history.</summary>
    public Instant? AsOf => projection.Status.AsOf;

    private Instant Now => clock.Read().At;

    /// <summary>
    /// Selects a tag if the text is the id of one that has been seen, and otherwise tries it as a label.
    /// </summary>
    public Selection Resolve(string tagOrLabel) => Ask(history => new ImportedTagQuery(history).Resolve(tagOrLabel));

    public Page<Visit> Visits(Selection selection, Paging paging) => Ask(history =>
    {
        var page = new VisitQuery(history, selection).Read(paging);
        var isAhead = selection.From is { } from && from > Now;
        var items = isAhead ? page.Items.Select(visit => visit with { Uncertain = true }) : page.Items;
        return new ImportedVisitQuery(history, selection)
            .MergeInto(page with { Items = MarkOverdue(history, items) }, paging);
    });

    /// <summary>
    /// Every visit of a selection in order of arrival, read a page at a time. So it takes constant memory, and holds no
    /// transaction open while its reader is slow.
    /// </summary>
    public IEnumerable<Visit> AllVisits(Selection selection) =>
        Paging.All(new Paging(Paging.Batch), paging => Visits(selection, paging)).SelectMany(page => page.Items);

    public Page<Deviation> Deviations(Selection selection, string? route, DeviationKind? kind, Paging paging) =>
        Ask(history => new DeviationQuery(history).Read(selection, route, kind, paging));

    /// <summary>
    /// The visits of what <see cref="Deviations"/> lists, read a page at a time. They go in order of their ids, so that
    /// each comes once, however many deviations it has and even if those are revised meanwhile.
    /// </summary>
    public IEnumerable<Visit> VisitsOfDeviations(Selection selection, string? route, DeviationKind? kind)
    {
        for (var page = ReadAfter(0); page is [.., var last]; page = ReadAfter(last.VisitId))
        {
            foreach (var visit in page)
            {
                yield return visit;
            }
        }

        List<Visit> ReadAfter(long visitId) => Ask(history =>
        {
            var ids = new DeviationQuery(history).ReadVisitIds(selection, route, kind, visitId, Paging.Batch);
            return MarkOverdue(history, new VisitQuery(history, new Selection()).ReadByIds(ids));
        });
    }

    /// <summary>For each visit, the latest deviations of its part anywhere on its path.</summary>
    public IReadOnlyList<IReadOnlyList<Deviation>> DeviationsOfParts(IReadOnlyList<Visit> visits) => Ask(history =>
    {
        var query = new DeviationQuery(history);
        var deviant = query.ReadTagsWithAny(visits.Select(visit => visit.Tag));
        var ofPart = visits.Where(visit => !visit.Imported && deviant.Contains(visit.Tag))
            .Select(visit => visit.Part).Distinct()
            .ToDictionary(part => part, part => query.ReadOfPart(PartSpan.Read(history, part), MostDeviationsInCell));
        return visits.Select(visit => ofPart.GetValueOrDefault(visit.Part, [])).ToList();
    });

    /// <summary>The visits by which some parts are in a recall.</summary>
    public IEnumerable<Visit> VisitsOf(IReadOnlyList<RecalledPart> parts)
    {
        var uncertain = parts.Where(part => part.Presence != PartPresence.Seen).Select(part => part.Id).ToHashSet();
        var ids = parts.SelectMany(part => part.Visits).ToList();
        return Ask(history => new ImportedVisitQuery(history, new Selection()).ReadByIds(ids)
                .Concat(new VisitQuery(history, new Selection()).ReadByIds(ids)).OrderBy(visit => visit.VisitId))
            .Select(visit => visit with { Uncertain = uncertain.Contains(visit.Part) });
    }

    /// <inheritdoc cref="AggregationQuery.ReadOf"/>
    public List<Aggregation> AggregationsOf(IReadOnlyList<RecalledPart> parts) =>
        Ask(history => new AggregationQuery(history).ReadOf([.. parts.Select(part => part.Id)]));

    /// <inheritdoc cref="AggregationQuery.Read"/>
    public IEnumerable<IReadOnlyList<Aggregation>> AllAggregations(Selection selection) => Paging
        .All(new Paging(), paging => Ask(history => new AggregationQuery(history).Read(selection, paging)))
        .Select(page => page.Items);

    public Page<Alert> Alerts(Selection selection, string? route, AlertKind? kind, Paging paging) =>
        Ask(history => new AlertQuery(history).Read(selection, route, kind, paging));

    public bool HasAlertsDue(Instant before) => Ask(history => DueAlertQuery.Any(history, before));

    /// <summary>The alerts that the journal lacks, if the history holds all that happened before that time.</summary>
    public ValueList<AlertRaised> AlertsDue(Instant before, int limit) =>
        Ask(history => new DueAlertQuery(history, _lines.Read(history)).Read(before, limit));

    /// <param name="from">Null for the start of the history.</param>
    /// <param name="to">Null, or any later time, for now.</param>
    public (Instant From, Instant To) RangeOfStatistics(Instant? from, Instant? to)
    {
        var now = Now;
        var end = Instant.Min(to ?? now, now);
        return (Ask(history => StatisticsQuery.ReadStart(history, from, end)), end);
    }

    /// <summary>The figures of the range that <see cref="RangeOfStatistics"/> gives.</summary>
    public LineStatistics Statistics(Instant? from, Instant? to, Breakdown? breakdown, CancellationToken cancel)
    {
        var (start, end) = RangeOfStatistics(from, to);
        return Ask(history =>
            new StatisticsQuery(history, _lines, start, end, breakdown ?? new Breakdown()).Read(cancel));
    }

    /// <summary>The first shifts of a range, cut to it.</summary>
    public List<ShiftPeriod> Shifts(Instant from, Instant to, int most) =>
        [.. ShiftCalendar.Between(Ask(ShiftCalendar.ReadVersions), from, to).Take(most)];

    /// <param name="at">Null, or any later time, for now.</param>
    public IReadOnlyList<WaitingParts> Waiting(Instant? at)
    {
        var instant = Instant.Min(at ?? Now, Now);
        return Ask(history => new WaitingQuery(history, _lines.Read(history, instant), instant).Read(route: null));
    }

    /// <param name="from">Null for a day before the end.</param>
    /// <param name="to">Null for now.</param>
    public IReadOnlyList<HeadDropouts> Dropouts(Instant? from, Instant? to)
    {
        var end = to ?? Now;
        return Ask(history => new DropoutQuery(history, _lines).Read(from ?? end - TimeSpan.FromDays(1), end));
    }

    public Page<Gap> Gaps(Selection selection, Paging paging) =>
        Ask(history => new GapQuery(history).Read(selection, paging));

    /// <param name="at">Null for now.</param>
    public IReadOnlyList<Station> Stations(Instant? at) =>
        Ask(history => new StationQuery(history, _lines.Read(history, at), Now).Read(at));

    /// <param name="at">Null for now.</param>
    public IReadOnlyList<Route> Routes(Instant? at) => Ask(history => _lines.Read(history, at).Routes);

    /// <param name="text">A tag's id or a label, or a part of one.</param>
    public TagMatches Search(string text, CancellationToken cancel)
    {
        var asOf = AsOf;
        return Ask(history =>
            new TagSearch(history, new TagQuery(history, _lines.Read(history), Now, asOf), cancel).Read(text));
    }

    /// <param name="part">A tag, or a label.</param>
    /// <returns>Null if it has never been seen or labelled.</returns>
    public TagLocation? Locate(Selection part)
    {
        var asOf = AsOf;
        return Ask(history => new TagQuery(history, _lines.Read(history), Now, asOf).Read(part));
    }

    public Page<PublishedEvent> Events(long after, Paging paging, EventFilter? filter = null)
    {
        var lastOrdering = projection.Ordering.Value;
        return Ask((history, journal) =>
            new EventQuery(history, journal, _lines, lastOrdering).Read(after, paging, filter));
    }

    /// <returns>Null if no command has had that Idempotency-Key.</returns>
    public KeyedCommand? FindCommand(string key) => Ask((history, journal) => KeyedCommand.Find(key, history, journal));

    private List<Visit> MarkOverdue(SqlSession history, IEnumerable<Visit> visits)
    {
        var standing = new Lazy<StandingQuery>(() => new(history, _lines.Read(history), Now));
        bool IsOverdue(Visit visit) => visit.DepartedAt is null && standing.Value.IsOverdue(visit);
        return [.. visits.Select(visit => IsOverdue(visit) ? visit with { Overdue = true } : visit)];
    }

    private T Ask<T>(Func<SqlSession, T> query) => projection.History.Read(query);

    private T Ask<T>(Func<SqlSession, JournalReader, T> query)
    {
        using var journal = new JournalReader(database.Journal);
        return Ask(history => query(history, journal));
    }
}
