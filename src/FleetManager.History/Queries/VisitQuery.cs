using System.Text.Json;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>
/// Finds the visits that may overlap a range. In order of arrival they fall into three runs: those that were there at
/// its start, those that arrived within it, and those first seen after it that may have come earlier. Each run has an
/// index.
/// </summary>
internal sealed class VisitQuery(SqlSession session, Selection selection)
{
    private const string Earliest = "coalesce(arrived_after, arrived_at)";
    private const string SharedEnd = "CASE WHEN departed_at < @End THEN departed_at ELSE @End END";

    private static readonly string Latest = $"coalesce(departed_before, departed_at, {Selection.EndOfTime})";

    /// <summary>
    /// A visit was seen in the range unless its seen span misses the range, or all that they share lies in one outage.
    /// An outage is a run of gaps without a break.
    /// </summary>
    private static readonly string Details = $"""
        post.reader, post.channel, post.station, visit.label,
        (SELECT string_agg(CAST(kind AS TEXT), ',') FROM deviation
            WHERE deviation.visit = visit.id AND revised_by IS NULL) AS Kinds,
        CASE
            WHEN arrived_at >= @End THEN true
            WHEN arrived_at >= @Start THEN false
            WHEN departed_at <= @Start THEN true
            ELSE {GapQuery.BlindThroughout("visit.post", "@Start", SharedEnd)}
        END AS Uncertain
        """;

    private string ByArrival =>
        "visit INDEXED BY "
        + (selection.NamesPart ? "visit_by_tag" : selection.NamesPosts ? "visit_by_post" : "visit_by_time");

    public Page<Visit> Read(Paging paging)
    {
        var runs = Runs(paging).Select(run => $"SELECT id FROM ({run}) AS run");
        var rows = Describe(string.Join(" UNION ALL ", runs), paging);
        return paging.Cut(rows, visit => new Cursor(visit.ArrivedAt.Microseconds, visit.VisitId), visit => visit);
    }

    /// <summary>Every visit's bare row, in order, read as it is asked for.</summary>
    public IEnumerable<VisitRow> ReadRows()
    {
        var all = new Paging(Limit: int.MaxValue - 1);
        return Runs(all).SelectMany(run => Rows(run, all, Fetch.Many)).Select(VisitRow.From);
    }

    /// <summary>Every visit that is still open. None is marked uncertain.</summary>
    public IEnumerable<Visit> ReadOpen() =>
        Describe(Select("visit INDEXED BY visit_open", "departed_at IS NULL"), new Paging());

    /// <summary>Certain visits, in order of their ids.</summary>
    public IEnumerable<Visit> ReadByIds(IEnumerable<long> ids) =>
        Describe("SELECT CAST(value AS BIGINT) AS id FROM json_each(@ids)", new Paging(), JsonSerializer.Serialize(ids))
            .OrderBy(visit => visit.VisitId);

    /// <summary>The last to arrive among the visits after a position, latest first.</summary>
    public List<Visit> ReadLatest(int count, long after)
    {
        var paging = new Paging(count - 1, Descending: true);
        return Describe(Select(ByArrival, $"visit.id + 0 > {after}") + paging.ToSql("arrived_at", "visit.id"), paging);
    }

    private static Visit ToVisit(Statement row)
    {
        const int More = VisitRow.ColumnCount;
        var visit = VisitRow.From(row);
        return new Visit
        {
            VisitId = visit.Id,
            Tag = visit.Tag,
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

    /// <summary>SQLite reads no more than a page from each post by itself, where PostgreSQL must be told to.</summary>
    private string ArrivedWithin(Paging paging)
    {
        const string Within = "arrived_at >= @first AND arrived_at < @beyond";
        var page = paging.ToSql("arrived_at", "visit.id");
        return session.IsRemote && selection is { NamesPosts: true, NamesPart: false }
            ? $"""
              SELECT visit.* FROM post AS named CROSS JOIN LATERAL (
                  SELECT {VisitRow.Columns} FROM visit WHERE visit.post = named.id AND {Within} {page}) AS visit
              WHERE true {selection.PostsAsSql("named.id")} {page}
              """
            : Select(ByArrival, Within) + page;
    }

    private string PerhapsThereAtEnd(Paging paging) =>
        LongAround("@End", $"arrived_at >= @End AND {Earliest} < @End") + paging.ToSql("arrived_at", "visit.id");

    private string LongAround(string instant, string condition) => Select(
        $"(VALUES {SpanClass.LongOnesAsSql}) AS class CROSS JOIN visit INDEXED BY visit_by_span",
        $"""
        span_class > 0 AND span_class = class.column1
        AND {Earliest} BETWEEN {instant} - class.column2 AND {instant} AND {condition}
        """);

    private string Select(string source, string condition) => $"""
        SELECT {VisitRow.Columns} FROM {source}
        WHERE {condition} {selection.PartAsSql("visit.tag")} {selection.PostsAsSql("visit.post")}

        """;

    /// <summary>Adds what lies in other tables, only to the rows that may make it onto the page.</summary>
    private List<Visit> Describe(string ids, Paging paging, string? listed = null)
    {
        var sql = $"""
            SELECT {VisitRow.Columns}, {Details}
            FROM (SELECT id FROM ({ids}) AS listed) AS found
            CROSS JOIN visit ON visit.id = found.id CROSS JOIN post ON post.id = visit.post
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
            ids,
        };
        return session.Rows(sql, values, fetch);
    }
}
