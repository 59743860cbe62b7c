using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Imports;

/// <summary>Finds the imported visits of a selection. They have no gaps and no clocks in doubt.</summary>
internal sealed class ImportedVisitQuery(SqlSession session, Selection selection)
{
    /// <summary>SQL for whether a visit that has arrived before <c>@End</c> reaches into the range.</summary>
    public const string ReachesStart = "(arrived_at >= @Start OR departed_at > @Start)";

    private const string Columns = "imported_visit.id, place, tag, label, arrived_at, departed_at";

    private readonly ImportedPlaces _places = new(session, selection);

    /// <summary>A page of the line's own visits, with the imported ones in their places among them.</summary>
    public Page<Visit> MergeInto(Page<Visit> live, Paging paging)
    {
        if (Read(paging) is not [_, ..] imported)
        {
            return live;
        }

        // The live page may have been cut short, and what follows it is not known here.
        var direction = paging.Descending ? -1 : 1;
        int Compare(Visit a, Visit b) => direction * (a.ArrivedAt, a.VisitId).CompareTo((b.ArrivedAt, b.VisitId));
        List<Visit> all =
            [.. live.Items, .. imported.Where(visit => live.Next is null || Compare(visit, live.Items[^1]) < 0)];
        all.Sort(Compare);
        var page = paging.Cut(all, visit => new Cursor(visit.ArrivedAt.Microseconds, visit.VisitId), visit => visit);
        return page with { Next = page.Next ?? live.Next };
    }

    /// <summary>A page, and the first visit of the next if there is one.</summary>
    public List<Visit> Read(Paging paging)
    {
        if (_places.IsEmpty)
        {
            return [];
        }

        var index = selection switch
        {
            { Label: not null } => "imported_by_label",
            { Tag: not null } => "imported_by_tag",
            { Station: not null } => "imported_by_place",
            _ => "imported_by_time",
        };
        var (first, beyond) = paging.Narrow(new Selection(From: new(_places.First), To: new(_places.Beyond)));
        var rows = session.Rows(
            $"""
            SELECT {Columns} FROM imported_visit {session.Index(index)}
            WHERE arrived_at >= @first AND arrived_at < @beyond AND {ReachesStart} AND place IN {_places.Ids}
                {(selection.Tag is null ? "" : "AND tag = @tag")}
                {(selection.Label is null ? "" : "AND label = @Label")}
                {paging.ToSql("arrived_at", "id")}
            """,
            new
            {
                first,
                beyond,
                selection.Start,
                tag = selection.Tag?.Hex,
                selection.Label,
                afterKey = paging.After?.Key,
                afterId = paging.After?.Id,
            });
        return [.. rows.Select(ToVisit)];
    }

    public Visit? ReadLast() => Read(new Paging(0, Descending: true)).FirstOrDefault();

    /// <summary>Those of the ids that are of imported visits.</summary>
    public List<Visit> ReadByIds(IReadOnlyCollection<long> ids) => _places.IsEmpty ? [] :
    [
        .. session.RowsOf(
            ids,
            $"""
            SELECT {Columns} FROM {session.Listed("imported_visit", "imported_visit.id")}
            WHERE place IN {_places.Ids}
            """).Select(ToVisit),
    ];

    private Visit ToVisit(Statement row)
    {
        var (place, arrivedAt, departedAt) =
            (_places.ById[row.Number(1)], new Instant(row.Number(4)), new Instant(row.Number(5)));
        return new Visit
        {
            VisitId = row.Number(0),
            Tag = row.Text(2)!,
            Label = row.Text(3),
            Station = place.Station,
            Reader = place.Source,
            Channel = 0,
            ArrivedAt = arrivedAt,
            Arrival = Certainty.Seen,
            DepartedAt = departedAt,
            Departure = Certainty.Seen,
            DwellMs = (departedAt - arrivedAt).ToMilliseconds(),
            UnobservedMs = 0,
            Imported = true,
        };
    }
}
