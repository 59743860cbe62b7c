using System.Text.Json;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>
/// Finds the visits that may overlap a range. In order of arrival they fall into three runs: those that were there at
/// its start, those that arrived within it, and those first seen after it that may have come earlier. Each run has an
/// index. Where a clock may have been wrong, the same search is made in each range of stamps that may stand for it.
/// </summary>
/// <param name="asked">If the selection is such a range of stamps: the range of true times.</param>
internal sealed class VisitQuery(SqlSession session, Selection selection, Selection? asked = null)
{
    private const string Earliest = "coalesce(arrived_after, arrived_at)";

    private const string HasNoBounds =
        "NOT EXISTS (SELECT 1 FROM visit_bounds WHERE visit_bounds.visit = visit.id AND latest IS NOT NULL)";

    /// <summary>Two clocks may have stamped a visit with bounds, so the time between its ends says nothing.</summary>
    private const string IsStampedWithin = $"AND (arrived_at >= @Start AND arrived_at < @End OR {HasNoBounds})";

    private static readonly Paging All = new(Limit: int.MaxValue - 1);

    private static readonly string Latest = $"coalesce(departed_before, departed_at, {Selection.EndOfTime})";

    private static readonly string Era = ClockDoubts.EraOf("visit.assignment", "visit.id");

    private static readonly string MayBeAsked =
        $"AND {ClockDoubts.MayOverlap(Era, Earliest, Latest, "@askedStart", "@askedEnd")} AND {HasNoBounds}";

    private static readonly string IsUncertain = Uncertain("arrived_at", "arrived_at", "arrived_at", "departed_at");

    private static readonly string IsUncertainInDoubt = Uncertain(
        "arrived_at + coalesce(shift_least, 0)",
        "arrived_at + coalesce(shift_most, 0)",
        "coalesce(seen_from, arrived_at + coalesce(shift_most, 0))",
        "coalesce(seen_until, departed_at + coalesce(shift_least, 0))");

    private static readonly string JoinsInDoubt =
        $"LEFT JOIN era ON era.id = {Era} LEFT JOIN visit_bounds ON visit_bounds.visit = visit.id";

    private string Listed => $"SELECT CAST(value AS BIGINT) AS id FROM {session.ItemsOf("@ids")}";

    private string ByArrival => selection switch
    {
        { NamesPart: true } => $"visit {session.Index("visit_by_tag")}",
        { NamesAssignments: true } => $"visit {session.Index("visit_by_assignment")}",
        _ => ByTime(session),
    };

    /// <summary>What a visit must meet besides.</summary>
    private string Condition { get; init; } = asked is null ? "" : MayBeAsked;

    /// <summary>For a search by time alone. On PostgreSQL that index is partial: see its migration.</summary>
    public static string ByTime(SqlSession session) => session.IsRemote
        ? "(SELECT * FROM visit WHERE assignment <> 0) AS visit"
        : $"visit {session.Index("visit_by_time")}";

    public Page<Visit> Read(Paging paging)
    {
        var doubts = ClockDoubts.Read(session, selection);
        var runs = Runs(paging).Select(run => $"SELECT id FROM ({run}) AS run");
        var rows = doubts.HasAny ? ReadInDoubt(doubts, paging) : Describe(string.Join(" UNION ALL ", runs), paging);
        return paging.CutByWeight(
            rows,
            visit => (visit.Data?.Length ?? 0) + (visit.FieldsAsJson?.Length ?? 0),
            visit => new Cursor(visit.ArrivedAt.Microseconds, visit.VisitId),
            visit => visit);
    }

    /// <summary>Every one in order, read a page at a time.</summary>
    public IEnumerable<Visit> ReadAll() => Paging.All(new Paging(Paging.Batch), Read).SelectMany(page => page.Items);

    /// <summary>The bare row of every visit that its stamps select, in order, read as it is asked for.</summary>
    public IEnumerable<VisitRow> ReadRows() => ReadStamped(All, Fetch.Many);

    /// <summary>The rest: those that are in the range only if a clock was wrong. They come in no order.</summary>
    public IEnumerable<VisitRow> ReadRowsInDoubt() =>
        ReadShifted(ClockDoubts.Read(session, selection), All, Fetch.Many)
            .Where(visit => (visit.ArrivedAfter ?? visit.ArrivedAt) >= selection.End
                || (visit.ArrivedAt < selection.Start && (visit.DepartedBefore ?? visit.DepartedAt) <= selection.Start))
            .DistinctBy(visit => visit.Id);

    /// <summary>Every visit that is still open. None is marked uncertain.</summary>
    public IEnumerable<Visit> ReadOpen() =>
        Describe(Select($"visit {session.Index("visit_open")}", "departed_at IS NULL"), new Paging());

    /// <summary>Certain visits, in order of their ids.</summary>
    public IEnumerable<Visit> ReadByIds(IEnumerable<long> ids) =>
        Describe(Listed, new Paging(), JsonSerializer.Serialize(ids)).OrderBy(visit => visit.VisitId);

    /// <summary>The last to arrive, latest first.</summary>
    public List<Visit> ReadLatest(int count)
    {
        // Times from before the clock was last set back say nothing about order against those after it.
        var lastSetBack = session.Number("SELECT max(id) FROM step WHERE span < 0") ?? 0;
        return After(lastSetBack) is var since && (since is not [] || lastSetBack == 0) ? since : After(0);

        List<Visit> After(long position)
        {
            var paging = new Paging(count - 1, Descending: true);
            var ids = Select(ByArrival, $"visit.id + 0 > {position}") + paging.ToSql("arrived_at", "visit.id");
            return Describe(ids, paging);
        }
    }

    /// <summary>
    /// A visit was seen in the range unless its seen span misses the range, or all that they share lies in one outage.
    /// An outage is a run of gaps without a break. That must hold however wrong its clock was.
    /// </summary>
    private static string Uncertain(string arrivedFrom, string arrivedUntil, string seenFrom, string seenUntil) => $"""
        CASE
            WHEN {arrivedFrom} >= @Start AND {arrivedUntil} < @End THEN false
            WHEN {seenFrom} >= @End OR {seenUntil} <= @Start THEN true
            ELSE {GapQuery.BlindThroughout(
                "visit.assignment", "@Start", $"CASE WHEN {seenUntil} < @End THEN {seenUntil} ELSE @End END")}
        END
        """;

    private static Visit ToVisit(Statement row)
    {
        const int More = VisitRow.ColumnCount;
        var visit = VisitRow.From(row);
        return new Visit
        {
            VisitId = visit.Id,
            Tag = row.Text(More + 6)!,
            IsIso = row.Number(More + 8) == 1,
            Part = visit.Part,
            Variant = row.Text(More + 7),
            FieldsAsJson = visit.Fields,
            Stray = visit.IsStray,
            ArrivedAt = new Instant(visit.ArrivedAt),
            Arrival = visit.ArrivedAfter is null ? Certainty.Seen : Certainty.Inferred,
            DepartedAt = Instant.OrNull(visit.DepartedAt),
            Departure = visit.DepartedAt is null ? null
                : visit.DepartedBefore is null ? Certainty.Seen
                : Certainty.Inferred,
            DwellMs = visit.Dwell is { } dwell ? TimeSpan.FromMicroseconds(dwell).ToMilliseconds() : null,
            UnobservedMs = TimeSpan.FromMicroseconds(visit.Unobserved).ToMilliseconds(),
            ArrivedAfter = Instant.OrNull(visit.ArrivedAfter),
            DepartedBefore = Instant.OrNull(visit.DepartedBefore),
            Data = visit.Data,
            Rssi = visit.Rssi,
            Dropouts = visit.Dropouts ?? 0,
            Reader = row.Text(More)!,
            Channel = (int)row.Number(More + 1),
            Station = row.Text(More + 2),
            Label = row.Text(More + 3),
            Deviations = row.Text(More + 4) is { } kinds
                ? [.. kinds.Split(',').Select(Enum.Parse<DeviationKind>).Order().Distinct()]
                : default,
            Uncertain = row.Number(More + 5) != 0,
        };
    }

    private List<Visit> ReadInDoubt(ClockDoubts doubts, Paging paging)
    {
        var found = new VisitQuery(session, selection) { Condition = IsStampedWithin }.ReadStamped(paging, Fetch.All)
            .Concat(ReadShifted(doubts, paging, Fetch.All))
            .Select(visit => (visit.ArrivedAt, visit.Id))
            .Distinct();
        var page = (paging.Descending ? found.OrderDescending() : found.Order()).Take(paging.Limit + 1);
        return Describe(Listed, paging, JsonSerializer.Serialize(page.Select(visit => visit.Id)), isInDoubt: true);
    }

    private IEnumerable<VisitRow> ReadStamped(Paging paging, Fetch fetch) =>
        Runs(paging).SelectMany(run => Rows(run, paging, fetch)).Select(VisitRow.From);

    private IEnumerable<VisitRow> ReadShifted(ClockDoubts doubts, Paging paging, Fetch fetch)
    {
        var bounded = Select(
            $"""
            visit_bounds {session.Index("visit_bounds_by_time")}
            {session.JoinInOrder} visit ON visit.id = visit_bounds.visit
            """,
            "latest > @Start AND earliest < @End");
        var searches = doubts.Stamps.Select(range => new VisitQuery(
            session, selection with { From = new Instant(range.From), To = new Instant(range.To) }, selection));
        return doubts.HasAny
            ? Rows(bounded + paging.ToSql("arrived_at", "visit.id"), paging, fetch).Select(VisitRow.From)
                .Concat(searches.SelectMany(search => search.ReadStamped(paging, fetch)))
            : [];
    }

    private IEnumerable<string> Runs(Paging paging) =>
    [
        .. selection.From is null ? (string[])[] : [ThereAtStart(paging)],
        ArrivedWithin(paging),
        .. selection.To is null ? (string[])[] : [PerhapsThereAtEnd(paging)],
    ];

    private string ThereAtStart(Paging paging)
    {
        var spansStart = $"arrived_at < @Start AND {Latest} > @Start";
        var recent =
            $"span_class = {SpanClass.Short} AND arrived_at >= @Start - {SpanClass.LongestOf(SpanClass.Short)}";
        return $"""
            SELECT * FROM (
                {LongAround("@Start", spansStart)}
                UNION ALL {Select(ByArrival, $"{recent} AND {spansStart}")}) AS there
            WHERE true {paging.ToSql("arrived_at", "id")}
            """;
    }

    /// <summary>
    /// SQLite reads no more than a page from each assignment by itself, where PostgreSQL must be told to.
    /// </summary>
    private string ArrivedWithin(Paging paging)
    {
        const string Within = "arrived_at >= @first AND arrived_at < @beyond";
        var page = paging.ToSql("arrived_at", "visit.id");
        return session.IsRemote && selection is { NamesAssignments: true, NamesPart: false }
            ? $"""
              SELECT visit.* FROM assignment AS named CROSS JOIN LATERAL (
                  SELECT {VisitRow.Columns} FROM visit
                  WHERE visit.assignment = named.id AND {Within} {Condition} {page}) AS visit
              WHERE true {selection.AssignmentsAsSql("named.id")} {page}
              """
            : Select(ByArrival, Within) + page;
    }

    private string PerhapsThereAtEnd(Paging paging) =>
        LongAround("@End", $"arrived_at >= @End AND {Earliest} < @End") + paging.ToSql("arrived_at", "visit.id");

    private string LongAround(string instant, string condition) => Select(
        $"(VALUES {SpanClass.LongOnesAsSql}) AS class CROSS JOIN visit {session.Index("visit_by_span")}",
        $"""
        span_class > 0 AND span_class = class.column1
        AND {Earliest} BETWEEN {instant} - class.column2 AND {instant} AND {condition}
        """);

    private string Select(string source, string condition) => $"""
        SELECT {VisitRow.Columns} FROM {source}
        WHERE {condition} {selection.PartAsSql("visit.tag_id")} {selection.AssignmentsAsSql("visit.assignment")}
            {Condition}

        """;

    /// <summary>Adds what lies in other tables, only to the rows that may make it onto the page.</summary>
    private List<Visit> Describe(string ids, Paging paging, string? listed = null, bool isInDoubt = false)
    {
        var sql = $"""
            WITH found AS (SELECT id FROM ({ids}) AS listed)
            SELECT
                {VisitRow.Columns}, assignment.reader, assignment.channel, assignment.station,
                {Names.Label("visit.label_id")},
                (SELECT string_agg(CAST(kind AS TEXT), ',') FROM deviation
                    WHERE deviation.visit = visit.id AND revised_by IS NULL) AS Kinds,
                {(isInDoubt ? IsUncertainInDoubt : IsUncertain)} AS Uncertain,
                tag.hex, (SELECT variant FROM part WHERE part.id = {VisitRow.PartId}), tag.is_iso
            FROM found {session.JoinInOrder} visit ON visit.id = found.id
                {session.JoinInOrder} tag ON tag.id = visit.tag_id
                {session.JoinInOrder} assignment ON assignment.id = visit.assignment {(isInDoubt ? JoinsInDoubt : "")}
            """;
        var visits = Rows(sql, paging, Fetch.All, listed).Select(ToVisit).ToList();
        var direction = paging.Descending ? -1 : 1;
        visits.Sort((a, b) => direction * (a.ArrivedAt, a.VisitId).CompareTo((b.ArrivedAt, b.VisitId)));
        return visits;
    }

    private IEnumerable<Statement> Rows(string sql, Paging paging, Fetch fetch, string? ids = null)
    {
        var (first, beyond) = paging.Narrow(selection);
        var values = new
        {
            selection.Start,
            selection.End,
            selection.Station,
            selection.ReaderKey,
            selection.Label,
            tag = selection.Tag?.Hex,
            afterKey = paging.After?.Key,
            afterId = paging.After?.Id,
            first,
            beyond,
            askedStart = asked?.Start,
            askedEnd = asked?.End,
            ids,
            selection.Part?.Id,
            selection.Part?.First,
            selection.Part?.Last,
        };
        return session.Rows(sql, values, fetch);
    }
}
