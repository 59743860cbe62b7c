using System.Text.Json;
using System.Text.Json.Serialization;
using Dapper;
using FleetManager.Domain;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Queries;

/// <summary>What a route finds wrong with a part's path.</summary>
/// <param name="Id">Made of the visit, the kind and the route, so a rebuild keeps it.</param>
/// <param name="Stations">The required stations that were passed over.</param>
public sealed record Deviation(
    string Id,
    DeviationKind Kind,
    string Tag,
    string Route,
    string Station,
    Instant At,
    ValueList<string> Stations,
    long VisitId)
{
    /// <summary>The part's label at that visit. An event leaves it out, since it may be given later.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Label { get; init; }
}

internal sealed class DeviationQuery(SqliteConnection connection)
{
    /// <summary>As many as a reader of a recall list will want to see in one cell.</summary>
    private const int MostPerPart = 10;

    private const string Columns =
        "deviation.id, kind, deviation.tag, route, deviation.station, at, stations, visit AS VisitId";

    /// <summary>The current verdicts. A range selects by their own time.</summary>
    public Page<Deviation> Read(Selection selection, string? route, DeviationKind? kind, Paging paging)
    {
        var rows = connection.Query<Row>(
            $"""
            SELECT {Columns}, {LabelQuery.OfVisit} AS Label
            {Matching(selection, route, kind, "deviation_by_time")} {paging.ToSql("at", "deviation.id")}
            """,
            ParametersOf(selection, route, kind, paging));
        return paging.Cut(rows, row => new Cursor(row.At, row.Id), row => row.ToDeviation());
    }

    /// <summary>The lowest ids, past one, of the visits that <see cref="Read"/> has verdicts on.</summary>
    public IEnumerable<long> ReadVisitIds(
        Selection selection, string? route, DeviationKind? kind, long after, int count) =>
        connection.Query<long>(
            $"""
            SELECT DISTINCT deviation.visit {Matching(selection, route, kind, "deviation_by_visit")}
                AND deviation.visit > {after}
            ORDER BY deviation.visit LIMIT {count}
            """,
            ParametersOf(selection, route, kind, new Paging()));

    /// <summary>What the events between two positions, both included, have raised and revised.</summary>
    public (ILookup<long, Deviation> Raised, ILookup<long, string> Revised) ReadChanges(long first, long last)
    {
        var rows = connection.Query<Row>(
            $"""
            SELECT {Columns}, raised_by AS RaisedBy, revised_by AS RevisedBy FROM deviation
            WHERE raised_by BETWEEN @first AND @last OR revised_by BETWEEN @first AND @last
            """,
            new { first, last })
            .Where(row => row.RaisedBy != row.RevisedBy)
            .OrderBy(row => row.Id)
            .ToList();
        return (
            rows.ToLookup(row => row.RaisedBy, row => row.ToDeviation()),
            rows.ToLookup(row => row.RevisedBy ?? 0, row => row.ToDeviation().Id));
    }

    /// <summary>
    /// The latest deviations of a visit's tag under that visit's label, anywhere on its path, oldest first.
    /// </summary>
    public IReadOnlyList<Deviation> ReadOfPart(Visit visit) =>
    [
        .. connection.Query<Row>(
                $"""
                SELECT {Columns}
                FROM deviation INDEXED BY deviation_by_tag CROSS JOIN visit ON visit.id = deviation.visit
                WHERE revised_by IS NULL AND deviation.tag = @Tag AND {LabelQuery.OfVisit} IS @Label
                ORDER BY at DESC LIMIT {MostPerPart}
                """,
                new { visit.Tag, visit.Label })
            .Select(row => row.ToDeviation())
            .Reverse(),
    ];

    /// <summary>Those of the tags that have any deviation at all.</summary>
    public HashSet<string> ReadTagsWithAny(IEnumerable<string> tags) =>
    [
        .. connection.Query<string>(
            """
            SELECT value FROM json_each(@tags)
            WHERE EXISTS (SELECT 1 FROM deviation WHERE tag = value AND revised_by IS NULL)
            """,
            new { tags = JsonSerializer.Serialize(tags.Distinct()) }),
    ];

    /// <param name="index">The one to use unless a part is named.</param>
    private static string Matching(Selection selection, string? route, DeviationKind? kind, string index)
    {
        string?[] conditions =
        [
            route is null ? null : "AND route = @route",
            kind is null ? null : "AND kind = @kind",
            selection.Station is null ? null : "AND deviation.station = @Station",
        ];
        return $"""
            FROM deviation INDEXED BY {(selection.NamesPart ? "deviation_by_tag" : index)}
                CROSS JOIN visit ON visit.id = deviation.visit
            WHERE revised_by IS NULL AND at >= @first AND at < @beyond {string.Join(' ', conditions)}
                {selection.PartAsSql("deviation.tag")}
            """;
    }

    private static object ParametersOf(Selection selection, string? route, DeviationKind? kind, Paging paging)
    {
        var (first, beyond) = paging.Narrow(selection);
        return new
        {
            first,
            beyond,
            route,
            kind,
            selection.Station,
            selection.Label,
            tag = selection.Tag?.Hex,
            afterKey = paging.After?.Key,
            afterId = paging.After?.Id,
        };
    }

    private sealed class Row
    {
        public long Id { get; init; }

        public DeviationKind Kind { get; init; }

        public string Tag { get; init; } = "";

        public string Route { get; init; } = "";

        public string Station { get; init; } = "";

        public long At { get; init; }

        public string Stations { get; init; } = "";

        public long VisitId { get; init; }

        public string? Label { get; init; }

        public long RaisedBy { get; init; }

        public long? RevisedBy { get; init; }

        public Deviation ToDeviation()
        {
            var id = $"{VisitId}.{JsonNamingPolicy.KebabCaseLower.ConvertName($"{Kind}")}.{Route}";
            var passed = StationList.FromJson(Stations);
            var at = new Instant(At);
            return new Deviation(id, Kind, Tag, Route, Station, at, passed, VisitId) { Label = Label };
        }
    }
}
