using System.Text.Json;
using Dapper;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Queries;

/// <summary>
/// Finds the visits that may overlap a range. In order of arrival they fall into three runs: those that were there at
/// its start, those that arrived within it, and those first seen after it that may have come earlier. Each run has an
/// index.
/// </summary>
internal sealed class VisitQuery(SqliteConnection connection, Selection selection)
{
    private const string Earliest = "coalesce(arrived_after, arrived_at)";

    private static readonly string Latest = $"coalesce(departed_before, departed_at, {Selection.EndOfTime})";

    /// <summary>
    /// A visit was seen in the range unless its seen span misses the range, or all that they share lies in one outage.
    /// An outage is a run of gaps without a break.
    /// </summary>
    private static readonly string Details = $"""
        post.reader, post.channel, post.station, {LabelQuery.OfVisit} AS Label,
        (SELECT group_concat(kind) FROM deviation WHERE deviation.visit = visit.id AND revised_by IS NULL) AS Kinds,
        CASE
            WHEN arrived_at >= @End THEN true
            WHEN arrived_at >= @Start THEN false
            WHEN departed_at <= @Start THEN true
            ELSE {GapQuery.BlindThroughout("visit.post", "@Start", "min(@End, coalesce(departed_at, @End))")}
        END AS Uncertain
        """;

    private string ByArrival =>
        "visit INDEXED BY "
        + (selection.NamesPart ? "visit_by_tag" : selection.NamesPosts ? "visit_by_post" : "visit_by_time");

    public Page<Visit> Read(Paging paging)
    {
        var rows = Runs(paging).SelectMany(ids => Describe(ids, paging));
        return paging.Cut(rows, visit => new Cursor(visit.ArrivedAt.Microseconds, visit.VisitId), visit => visit);
    }

    /// <summary>Every visit's bare row, in order, read as it is asked for.</summary>
    public IEnumerable<VisitRow> ReadRows()
    {
        var all = new Paging(Limit: int.MaxValue - 1);
        return Runs(all).SelectMany(run => connection.Query<VisitRow>(run, ParametersOf(all), buffered: false));
    }

    /// <summary>Every visit that is still open. None is marked uncertain.</summary>
    public IEnumerable<Visit> ReadOpen() =>
        Describe(Select("visit INDEXED BY visit_open", "departed_at IS NULL"), new Paging());

    /// <summary>Certain visits, in order of their ids.</summary>
    public IEnumerable<Visit> ReadByIds(IEnumerable<long> ids) =>
        Describe($"SELECT value AS id FROM json_each('{JsonSerializer.Serialize(ids)}')", new Paging())
            .OrderBy(visit => visit.VisitId);

    /// <summary>The last to arrive among the visits after a position, latest first.</summary>
    public List<Visit> ReadLatest(int count, long after)
    {
        var paging = new Paging(count - 1, Descending: true);
        return Describe(Select(ByArrival, $"visit.id > {after}") + paging.ToSql("arrived_at", "visit.id"), paging);
    }

    private IEnumerable<string> Runs(Paging paging)
    {
        IEnumerable<string> runs =
        [
            .. selection.From is null ? (string[])[] : [ThereAtStart(paging)],
            ArrivedWithin(paging),
            .. selection.To is null ? (string[])[] : [PerhapsThereAtEnd(paging)],
        ];
        return paging.Descending ? runs.Reverse() : runs;
    }

    private string ThereAtStart(Paging paging)
    {
        var spansStart = $"arrived_at < @Start AND {Latest} > @Start";
        var recent =
            $"span_class = {SpanClass.Short} AND arrived_at >= @Start - {SpanClass.LongestOf(SpanClass.Short)}";
        return $"""
            SELECT * FROM (
                {LongAround("@Start", spansStart)}
                UNION ALL {Select(ByArrival, $"{recent} AND {spansStart}")})
            WHERE true {paging.ToSql("ArrivedAt", "id")}
            """;
    }

    private string ArrivedWithin(Paging paging) =>
        Select(ByArrival, "arrived_at >= @first AND arrived_at < @beyond") + paging.ToSql("arrived_at", "visit.id");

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

    /// <summary>Adds what lies in other tables, only to the rows that have made it onto the page.</summary>
    private List<Visit> Describe(string rows, Paging paging)
    {
        var direction = paging.Descending ? "DESC" : "ASC";
        var sql = $"""
            SELECT {VisitRow.Columns}, {Details}
            FROM ({rows}) AS found CROSS JOIN visit ON visit.id = found.id CROSS JOIN post ON post.id = visit.post
            ORDER BY visit.arrived_at {direction}, visit.id {direction}
            """;
        return [.. connection.Query<Row>(sql, ParametersOf(paging)).Select(row => row.ToVisit())];
    }

    private object ParametersOf(Paging paging)
    {
        var (first, beyond) = paging.Narrow(selection);
        return new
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
        };
    }

    private sealed class Row : VisitRow
    {
        public string Reader { get; init; } = "";

        public int Channel { get; init; }

        public string? Station { get; init; }

        public string? Label { get; init; }

        public string? Kinds { get; init; }

        public bool Uncertain { get; init; }

        public Visit ToVisit() => new()
        {
            VisitId = Id,
            Tag = Tag,
            Station = Station,
            Reader = Reader,
            Channel = Channel,
            ArrivedAt = new Instant(ArrivedAt),
            Arrival = ArrivedAfter is null ? Certainty.Seen : Certainty.Inferred,
            DepartedAt = Instant.OrNull(DepartedAt),
            Departure = DepartedAt is null ? null : DepartedBefore is null ? Certainty.Seen : Certainty.Inferred,
            DwellMs = Dwell is { } dwell ? TimeSpan.FromMicroseconds(dwell).ToMilliseconds() : null,
            UnobservedMs = TimeSpan.FromMicroseconds(Unobserved).ToMilliseconds(),
            ArrivedAfter = Instant.OrNull(ArrivedAfter),
            DepartedBefore = Instant.OrNull(DepartedBefore),
            Data = Data,
            Rssi = Rssi,
            Label = Label,
            Deviations = Kinds is null
                ? default
                : [.. Kinds.Split(',').Select(Enum.Parse<DeviationKind>).Order().Distinct()],
            Uncertain = Uncertain,
        };
    }
}
