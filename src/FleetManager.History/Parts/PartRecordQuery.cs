using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Fields;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Parts;

/// <summary>Gathers all that is known of one part.</summary>
internal sealed class PartRecordQuery(SqlSession session, Part part)
{
    /// <summary>Bounds the work for a pallet that has had one label for years.</summary>
    private const int MostLookedAt = 1000;
    private const int MostRefusals = 100;

    private static readonly string AskedLabel = Names.LabelId("@Label");

    private readonly PartSpan _span = PartSpan.Read(session, part.Id);

    private object Values => new { _span.Id, _span.First, _span.Last, part.Label };

    private string Visits => $"visit {session.Index("visit_by_tag")}";

    public PartRecord Read(PartSetup setup, Store journal) => new(part)
    {
        Fields = JsonNode.Parse(FieldValue.ToJson(ReadFields(setup)))!.AsObject(),
        Results = ReadResults(),
        Deviations =
        [
            .. new DeviationQuery(session).ReadOfPart(_span, MostLookedAt)
                .Select(deviation => deviation with { MadeGood = deviation.Accepted is null && IsMadeGood(deviation) }),
        ],
        Refusals = ReadRefusals(journal),
        Scrap = part.Status == PartStatus.Scrapped ? ReadScrap() : null,
    };

    /// <summary>Its latest, in order, without stray reads.</summary>
    public List<(VisitRow Visit, string Station, string Tag)> ReadVisits()
    {
        var rows = session.Rows(
            $"""
            SELECT {VisitRow.Columns}, station, {Names.Tag("visit.tag_id")}
            FROM {Visits} {session.JoinInOrder} assignment ON assignment.id = visit.assignment
            WHERE {PartSpan.Visits} AND is_stray = 0 ORDER BY arrived_at DESC, visit.id DESC LIMIT {MostLookedAt}
            """,
            Values);
        var setBacks = session.Rows("SELECT id FROM step WHERE span < 0 AND id > @Id", Values)
            .Select(row => row.Number(0)).ToList();
        const int More = VisitRow.ColumnCount;
        return
        [
            .. rows.Select(row => (Visit: VisitRow.From(row), row.Text(More)!, row.Text(More + 1)!)).Reverse()
                .OrderBy(each => setBacks.Count(position => position < each.Visit.Id)),
        ];
    }

    public PartScrap? ReadScrap() => session.Rows(
        $"""
        SELECT reason, at, scrapped_by, scrap.id, {Names.Tag("scrap.tag_id")}
        FROM scrap {session.Index("scrap_by_tag")} LEFT JOIN visit ON visit.id = scrap.visit
        WHERE scrap.tag_id IN ({PartSpan.Tags}) AND undone_by IS NULL
            AND (scrap.label_id = {AskedLabel} OR {VisitRow.PartId} = @Id)
        ORDER BY scrap.id LIMIT 1
        """,
        Values).Select(row => new PartScrap(row.Text(0)!, new Instant(row.Number(1)), row.Text(2)!)
        {
            Id = row.Number(3),
            Tag = row.Text(4)!,
        }).FirstOrDefault();

    public List<PartResult> ReadResults()
    {
        const string Columns = "result.id, station, passed, measured, at, reported_by, was_seen, result.visit";
        var rows = session.Rows(
            $"""
            SELECT {Columns} FROM {Visits}
                {session.JoinInOrder} result {session.Index("result_by_visit")} ON result.visit = visit.id
            WHERE {PartSpan.Visits}
            UNION ALL SELECT {Columns} FROM result {session.Index("result_early")}
            WHERE result.tag_id IN ({PartSpan.Tags}) AND result.visit IS NULL AND result.label_id = {AskedLabel}
            ORDER BY 1
            """,
            Values);
        return
        [
            .. rows.Select(row => new PartResult(
                row.Text(1)!,
                Passed: row.Number(2) == 1,
                JsonNode.Parse(row.Text(3)!)!.AsObject(),
                new Instant(row.Number(4)),
                By: row.Text(5)!,
                VisitId: row.Number(6) == 1 ? row.Number(7) : null)),
        ];
    }

    /// <summary>Oldest first. Only the journal has their reasons, and it is opened only if there are any.</summary>
    private List<PartRefusal> ReadRefusals(Store journal)
    {
        var refused = session.Rows(
            $"""
            SELECT station, visit.id, permit.position FROM {Visits}
                {session.JoinInOrder} permit ON permit.visit = visit.id
                {session.JoinInOrder} assignment ON assignment.id = visit.assignment
            WHERE {PartSpan.Visits} AND allowed = 0 ORDER BY permit.position DESC LIMIT {MostRefusals}
            """,
            Values).Select(row => (Station: row.Text(0)!, Visit: row.Number(1), Position: row.Number(2))).ToList();
        if (refused is [])
        {
            return [];
        }

        using var reader = new JournalReader(journal);
        return
        [
            .. from each in Enumerable.Reverse(refused)
            let decided = reader.EventAt<PermitDecided>(each.Position).Event
            select new PartRefusal(each.Station, each.Visit, decided.At, [.. decided.Reasons]),
        ];
    }

    private bool IsMadeGood(Deviation deviation) => deviation.Kind switch
    {
        DeviationKind.Skipped or DeviationKind.Unconfirmed or DeviationKind.Joined =>
            !Stands(DeviationKind.Skipped, deviation.Stations),
        DeviationKind.NotPassed => !Stands(deviation.Kind, deviation.Stations),
        DeviationKind.TooSoon or DeviationKind.TooLate => !Stands(deviation.Kind, [deviation.Station]),
        _ => false,
    };

    private bool Stands(DeviationKind kind, ValueList<string> stations) =>
        part.Faults.Any(fault => fault.Kind == kind && stations.Contains(fault.Station));

    /// <summary>What a tag held when it came to a start, under another serial, was its last part's.</summary>
    private ValueList<FieldValue> ReadFields(PartSetup setup) => ReadVisits()
        .Select(each => (each.Station, Fields: FieldValue.FromJson(each.Visit.Fields)))
        .Where(each => !setup.StartingStations.Contains(each.Station) || !each.Fields.Any(field =>
            field.Name == setup.LabelFrom && Label.Normalize(field.Text) is { } serial && serial != part.Label))
        .Aggregate(default(ValueList<FieldValue>), (known, each) => FieldValue.Merge(known, each.Fields));
}
