using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Parts;
using FleetManager.History.Projecting;
using FleetManager.History.Queries;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Imports;

/// <summary>The imports, and what a new one must know of the history.</summary>
public sealed class ImportQueries(Database database, Projection projection, EventClock clock)
{
    private const int Storing = (int)ImportState.Storing;

    /// <summary>An import gives up after it has waited half as long for the journal or the history.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private readonly PartHistory _history = new(database, projection, clock);

    /// <summary>In the order in which they began. One that was cut off has left nothing, and is not listed.</summary>
    public List<HistoryImport> List() => _history.Ask(view =>
    {
        var stations = view.Session
            .Rows(
                """
                SELECT import, station, CAST(sum(visits) AS BIGINT), min(first_at), max(last_at) FROM import_place
                GROUP BY import, station ORDER BY station
                """)
            .ToLookup(
                row => row.Number(0),
                row => new ImportedStation(row.Text(1)!, row.Number(2), new(row.Number(3)), new(row.Number(4))));
        var rows = view.Session.Rows(
            $"""
            SELECT id, source, state, visits, stored, at, imported_by, withdrawn_at, withdrawn_by, reason, published
            FROM import
            WHERE state <> {(int)ImportState.Abandoned}
                AND (state <> {Storing} OR (at > @since AND changed_by > (SELECT max(id) FROM line)))
            ORDER BY id
            """,
            new { since = (view.Now - LongestPause).Microseconds });
        return rows.Select(row => Describe(row) with { Stations = [.. stations[row.Number(0)]] }).ToList();
    });

    /// <summary>Whether a reader has that name, or has ever had.</summary>
    public bool IsReader(string name) => Ask(history =>
        history.Exists("SELECT 1 FROM assignment WHERE reader_key = @key", new { key = SourceName.KeyOf(name) }));

    /// <summary>Today's name of each station that the line has had, by that name and by its former ones.</summary>
    public Dictionary<string, string> StationNames() => Ask(history => history
        .Rows(
            """
            SELECT former, station FROM former_name
            UNION ALL SELECT DISTINCT station, station FROM assignment WHERE station IS NOT NULL
            """)
        .Select(row => (Name: row.Text(0)!, Today: row.Text(1)!))
        .DistinctBy(station => station.Name)
        .ToDictionary());

    /// <summary>A number that is another whenever the imported visits are others.</summary>
    public long Version() => Ask(history => history.Number(
        $"SELECT max(changed_by) FROM import WHERE state NOT IN ({Storing}, {(int)ImportState.Abandoned})")) ?? 0;

    /// <summary>The imported visits that arrived between two times, both included, read a page at a time.</summary>
    public IEnumerable<Visit> Arriving(Instant first, Instant last)
    {
        var range = new Selection(From: first, To: last + TimeSpan.FromMicroseconds(1));
        return Paging.All(
            new Paging(Paging.MaxLimit, After: new Cursor(first.Microseconds, 0)),
            paging => Ask(history => new ImportedVisitQuery(history, range).MergeInto(new([], null), paging)))
            .SelectMany(page => page.Items);
    }

    /// <summary>The events that publish the next pages of the imports in some state.</summary>
    public List<ImportPagePublished> Unpublished(ImportState state, int most) => _history.Ask(view => view.Session
        .Rows(
            """
            SELECT import_page.id, import_page.visits, source
            FROM import JOIN import_page ON import_page.import = import.id
            WHERE state = @state AND published < stored AND is_published = 0 ORDER BY import_page.id + 0 LIMIT @most
            """,
            new { state, most })
        .Select(row => new ImportPagePublished(view.Now, row.Number(0), (int)row.Number(1), row.Text(2)!)).ToList());

    public bool HasUnpublished() => Ask(history =>
        history.Exists($"SELECT 1 FROM import WHERE state = {(int)ImportState.Imported} AND published < stored"));

    /// <summary>The positions of the pages that will never count again, and still take room in the history.</summary>
    public List<long> DeadPages() => Ask(history => history
        .Rows(
            $"""
            SELECT import_page.id FROM import JOIN import_page ON import_page.import = import.id
            WHERE state NOT IN ({Storing}, {(int)ImportState.Imported}) ORDER BY import_page.id
            """)
        .Select(row => row.Number(0)).ToList());

    private static HistoryImport Describe(Statement row) => new(
        row.Number(0),
        row.Text(1)!,
        (ImportState)row.Number(2),
        row.Number(3),
        row.Number(4),
        new Instant(row.Number(5)),
        row.Text(6)!)
    {
        Published = row.Number(10),
        Withdrawn = row.Text(8) is { } by ? new Withdrawal(new Instant(row.Number(7)), by, row.Text(9)) : null,
    };

    private T Ask<T>(Func<SqlSession, T> query) => projection.History.Read(query);
}
