using System.Globalization;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.History.Recalls;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Imports;

/// <summary>
/// The parts that imported history has at a place in a range, each once, in the order of its first such visit. A part
/// is a tag under one label, or under none. If the line has a part with that tag and that label, it is that part.
/// </summary>
internal sealed class ImportedVisitorQuery(SqlSession session, Selection place)
{
    /// <summary>How many of one part's visits are kept for a file that lists them.</summary>
    private const int MostOfOnePart = 1000;

    private readonly ImportedPlaces _places = new(session, place);

    public bool HasPlaces => !_places.IsEmpty;

    public IEnumerable<string> Sources => _places.ById.Values.Select(each => each.Source).Distinct().Order();

    private string Selected => $"""
        arrived_at >= @First AND arrived_at < @Beyond AND {ImportedVisitQuery.ReachesStart}
        AND place + 0 IN {_places.Ids}
        """;

    public IEnumerable<(Cursor Cursor, RecalledPart Part)> Read(Cursor? after, int batch) => _places.IsEmpty
        ? []
        : Paging.All(new Paging(batch, After: after), ReadPage).SelectMany(page => page.Items);

    /// <summary>Whether one of the line's parts is among them.</summary>
    public bool Has(long part) => !_places.IsEmpty && session.Exists(
        $"""
        SELECT 1 FROM part {session.JoinInOrder} imported_visit {session.Index("imported_by_tag")}
            ON tag = {Names.Tag("part.tag_id")} AND label = {Names.Label("part.label_id")}
        WHERE part.id = @part AND {Selected}
        """,
        new { part, _places.First, _places.Beyond, place.Start });

    private Page<(Cursor, RecalledPart)> ReadPage(Paging paging)
    {
        var ofPart = $"""
            imported_visit {session.Index("imported_by_tag")}
            WHERE tag = own.tag AND label IS NOT DISTINCT FROM own.label AND {Selected}
            """;
        var rows = session.Rows(
            $"""
            SELECT
                id, place, tag, label, arrived_at,
                (SELECT max(departed_at) FROM {ofPart}),
                (SELECT string_agg(CAST(id AS TEXT), ',')
                    FROM (SELECT id FROM {ofPart} ORDER BY arrived_at, id LIMIT {MostOfOnePart}) AS listed),
                (SELECT max(part.id + 0) FROM part
                    WHERE label_id = {Names.LabelId("own.label")} AND tag_id = {Names.TagId("own.tag")})
            FROM (
                SELECT * FROM imported_visit AS own
                    {session.Index(place.Station is null ? "imported_by_time" : "imported_by_place")}
                WHERE arrived_at >= @resume AND arrived_at < @Beyond AND {ImportedVisitQuery.ReachesStart}
                    AND place IN {_places.Ids}
                    AND id = (SELECT id FROM {ofPart} ORDER BY arrived_at, id LIMIT 1)
                    {paging.ToSql("arrived_at", "id")}) AS own
            ORDER BY arrived_at, id
            """,
            new
            {
                _places.First,
                _places.Beyond,
                resume = Math.Max(_places.First, paging.After?.Key ?? long.MinValue),
                place.Start,
                afterKey = paging.After?.Key,
                afterId = paging.After?.Id,
            });
        return paging.Cut(rows.Select(Describe), each => each.Cursor, each => each);
    }

    private (Cursor Cursor, RecalledPart Part) Describe(Statement row)
    {
        var (where, visits) = (_places.ById[row.Number(1)], row.Text(6)!.Split(','));
        var reason = $"The history imported from {where.Source} has it at {where.Station}"
            + (visits.Length > 1 ? ", more than once." : ".");
        var part = new RecalledPart(PartPresence.Seen, new Instant(row.Number(4)), new Instant(row.Number(5)), reason)
        {
            Id = row.Number(7),
            Tag = row.Text(2)!,
            Label = row.Text(3),
            Status = PartStatus.Imported,
            Imported = true,
            Visits = [.. visits.Select(id => long.Parse(id, CultureInfo.InvariantCulture))],
        };
        return (new Cursor(row.Number(4), row.Number(0)), part);
    }
}
