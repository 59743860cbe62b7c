using Dapper;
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
    private static readonly string Uncertain = $"""
        CASE
            WHEN arrived_at >= @End THEN true
            WHEN arrived_at >= @Start THEN false
            WHEN departed_at <= @Start THEN true
            ELSE {GapQuery.BlindThroughout("visit.post", "@Start", "min(@End, coalesce(departed_at, @End))")}
        END
        """;

    public Page<Visit> Read(Paging paging)
    {
        IEnumerable<string> runs =
        [
            .. selection.From is null ? (string[])[] : [ThereAtStart(paging)],
            ArrivedWithin(paging),
            .. selection.To is null ? (string[])[] : [PerhapsThereAtEnd(paging)],
        ];
        var rows = (paging.Descending ? runs.Reverse() : runs).SelectMany(sql => Fetch(sql, paging));
        return paging.Cut(rows, row => new Cursor(row.ArrivedAt, row.Id), row => row.ToVisit());
    }

    /// <summary>Every visit that is still open. None is marked uncertain.</summary>
    public IEnumerable<Visit> ReadOpen() => Fetch(
        Select("visit INDEXED BY visit_open", "departed_at IS NULL") + " ORDER BY arrived_at, visit.id",
        new Paging()).Select(row => row.ToVisit());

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

    private string ByArrival =>
        "visit INDEXED BY "
        + (selection.Tag is not null ? "visit_by_tag" : selection.NamesPosts ? "visit_by_post" : "visit_by_time");

    private string LongAround(string instant, string condition) => Select(
        $"(VALUES {SpanClass.LongOnesAsSql}) AS class CROSS JOIN visit INDEXED BY visit_by_span",
        $"""
        span_class > 0 AND span_class = class.column1
        AND {Earliest} BETWEEN {instant} - class.column2 AND {instant} AND {condition}
        """);

    private string Select(string source, string condition) => $"""
        SELECT {VisitRow.Columns}, post.reader, post.channel, post.station, {Uncertain} AS Uncertain
        FROM {source} CROSS JOIN post ON post.id = visit.post
        WHERE {condition} {(selection.Tag is null ? "" : "AND tag = @tag")} {selection.PostsAsSql("visit.post")}

        """;

    private IEnumerable<Row> Fetch(string sql, Paging paging)
    {
        // The cursor narrows the range itself, so that the index is entered where the page begins.
        var key = paging.After?.Key;
        var parameters = new
        {
            selection.Start,
            selection.End,
            selection.Station,
            selection.ReaderKey,
            tag = selection.Tag?.Hex,
            afterKey = key,
            afterId = paging.After?.Id,
            first = paging.Descending ? selection.Start : Math.Max(selection.Start, key ?? long.MinValue),
            beyond = paging.Descending ? Math.Min(selection.End, key + 1 ?? long.MaxValue) : selection.End,
        };
        return connection.Query<Row>(sql, parameters);
    }

    private sealed class Row : VisitRow
    {
        public string Reader { get; init; } = "";

        public int Channel { get; init; }

        public string? Station { get; init; }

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
            Uncertain = Uncertain,
        };
    }
}
