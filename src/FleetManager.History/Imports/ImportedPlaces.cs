using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Imports;

/// <summary>
/// The stations of the imports that count and that a selection touches. With none, which is the usual case, no
/// imported visit need be looked at.
/// </summary>
internal sealed class ImportedPlaces
{
    /// <summary>SQL for the ids of all places whose visits count.</summary>
    public static readonly string Counting = $"SELECT import_place.id FROM {OfImported}";

    private readonly Selection _selection;

    public ImportedPlaces(SqlSession session, Selection selection)
    {
        _selection = selection;
        var station = selection.Station is null ? "" : $"AND station = {Names.AskedStation}";
        var source = selection.Reader is null ? "" : "AND source_key = @ReaderKey";
        var rows = selection is { Channel: not null } or { Part: not null } ? [] : session.Rows(
            $"""
            SELECT import_place.id, source, station, first_at, last_at, longest FROM {OfImported}
            WHERE first_at < @End AND last_at >= @Start {station} {source}
            """,
            new { selection.Start, selection.End, selection.Station, selection.ReaderKey });
        ById = rows.ToDictionary(
            row => row.Number(0),
            row => new Place(row.Text(1)!, row.Text(2)!, row.Number(3), row.Number(4), row.Number(5)));
    }

    public Dictionary<long, Place> ById { get; }

    public bool IsEmpty => ById.Count == 0;

    /// <summary>No visit that is selected has arrived before this.</summary>
    public long First => ById.Values.Min(place => Math.Max(place.FirstAt, _selection.Start - place.Longest));

    /// <summary>Nor at this time, or later.</summary>
    public long Beyond => Math.Min(_selection.End, ById.Values.Max(place => place.LastAt) + 1);

    /// <summary>A list for SQL's <c>IN</c>.</summary>
    public string Ids => $"({string.Join(", ", ById.Keys.Order())})";

    private static string OfImported =>
        $"import_place JOIN import ON import.id = import_place.import AND state = {(int)ImportState.Imported}";

    public sealed record Place(string Source, string Station, long FirstAt, long LastAt, long Longest);
}
