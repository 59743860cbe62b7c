using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Imports;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>
/// Keeps the tables of imported history. No event costs more than one page of visits: they are written and removed a
/// page at a time, and only a row of <c>import</c> says whether they count.
/// </summary>
internal sealed class ImportWriter(SqlSession session)
{
    private const int RowsPerInsert = 50;
    private const int Storing = (int)ImportState.Storing;
    private const string Insert = "INSERT INTO imported_visit (id, place, tag, label, arrived_at, departed_at) VALUES ";
    private const string Row = "(?, ?, ?, ?, ?, ?)";

    private readonly Statement _insertOne = session.Prepare(Insert + Row);
    private readonly Statement _insertMany =
        session.Prepare(Insert + string.Join(", ", Enumerable.Repeat(Row, RowsPerInsert)));

    private readonly Statement _widen = session.Prepare(
        """
        UPDATE import_place SET
            visits = visits + ?1,
            first_at = CASE WHEN ?2 < first_at THEN ?2 ELSE first_at END,
            last_at = CASE WHEN ?3 > last_at THEN ?3 ELSE last_at END,
            longest = CASE WHEN ?4 > longest THEN ?4 ELSE longest END
        WHERE id = ?5
        """);

    /// <summary>The page that is being read. A transaction never ends within one, since it is one record.</summary>
    private readonly List<VisitImported> _visits = [];
    private (long Position, ImportPageStaged Head)? _page;

    public void Apply(ImportEvent happened, long position)
    {
        switch (happened)
        {
            case ImportBegun begun:
                Begin(begun, position);
                break;
            case ImportPageStaged head:
                _page = (position, head);
                break;
            case VisitImported visit:
                Add(visit);
                break;
            case HistoryImported whole:
                session.Run(
                    $"UPDATE import SET state = @state, at = @at, changed_by = @position WHERE state = {Storing}",
                    new { state = ImportState.Imported, at = whole.At.Microseconds, position });
                break;
            case HistoryWithdrawn withdrawn:
                Withdraw(withdrawn, position);
                break;
            case ImportPageDropped dropped:
                Drop(dropped.Page);
                break;
            case ImportPagePublished published:
                Publish(published);
                break;
            default:
                throw new UnknownEventException(happened, nameof(HistoryTables));
        }
    }

    private void Begin(ImportBegun begun, long position)
    {
        GiveUp();
        session.Run(
            $"""
            INSERT INTO import (id, source, source_key, state, visits, stored, at, changed_by, imported_by)
            VALUES (@position, @Source, @key, {Storing}, @Visits, 0, @at, @position, @By)
            """,
            new
            {
                position,
                begun.Source,
                key = SourceName.KeyOf(begun.Source),
                begun.Visits,
                at = begun.At.Microseconds,
                begun.By,
            });
    }

    private void GiveUp() =>
        session.Run($"UPDATE import SET state = {(int)ImportState.Abandoned} WHERE state = {Storing}");

    private void Add(VisitImported visit)
    {
        var (position, head) = _page ?? throw new InvalidOperationException("The visit belongs to no page.");
        _visits.Add(visit);
        if (_visits.Count == head.Visits)
        {
            Write(position, head.At);
            _visits.Clear();
            _page = null;
        }
    }

    private void Write(long page, Instant at)
    {
        var import = session.Number($"SELECT id FROM import WHERE state = {Storing}")
            ?? throw new InvalidOperationException("No import is under way.");
        var values = new { page, import, _visits.Count, at = at.Microseconds };
        session.Run("INSERT INTO import_page (id, import, visits) VALUES (@page, @import, @Count)", values);
        session.Run(
            "UPDATE import SET stored = stored + @Count, at = @at, changed_by = @page WHERE id = @import", values);

        var places = WritePlaces(import);
        var inBulk = _visits.Count - (_visits.Count % RowsPerInsert);
        for (var i = 0; i < _visits.Count; i++)
        {
            var visit = _visits[i];
            var insert = (i < inBulk ? _insertMany : _insertOne)
                .With(page + 1 + i).With(places[visit.Station]).With(visit.Tag.Hex).With(visit.Label)
                .With(visit.At.Microseconds).With(visit.DepartedAt.Microseconds);
            if (i >= inBulk || (i + 1) % RowsPerInsert == 0)
            {
                insert.Run();
            }
        }
    }

    /// <returns>The id of each station's place.</returns>
    private Dictionary<string, long> WritePlaces(long import)
    {
        var places = session.Rows("SELECT given, id FROM import_place WHERE import = @import", new { import })
            .ToDictionary(row => row.Text(0)!, row => row.Number(1));
        foreach (var there in _visits.GroupBy(visit => visit.Station))
        {
            var first = there.Min(visit => visit.At.Microseconds);
            if (!places.TryGetValue(there.Key, out var id))
            {
                id = places[there.Key] = (session.Number("SELECT max(id) FROM import_place") ?? 0) + 1;
                session.Run(
                    $"""
                    INSERT INTO import_place (id, import, given, station, visits, first_at, last_at, longest)
                    VALUES (@id, @import, @Station, {Names.AskedStation}, 0, @first, @first, 0)
                    """,
                    new { id, import, Station = there.Key, first });
            }

            _widen.With(there.Count()).With(first).With(there.Max(visit => visit.DepartedAt.Microseconds))
                .With(there.Max(visit => visit.DepartedAt.Microseconds - visit.At.Microseconds)).With(id).Run();
        }

        return places;
    }

    private void Publish(ImportPagePublished published)
    {
        var values = new { published.Page, published.Visits };
        session.Run("UPDATE import_page SET is_published = 1 WHERE id = @Page", values);
        session.Run(
            """
            UPDATE import SET published = published + @Visits
            WHERE id = (SELECT import FROM import_page WHERE id = @Page)
            """,
            values);
    }

    private void Withdraw(HistoryWithdrawn withdrawn, long position)
    {
        GiveUp();
        session.Run(
            $"""
            UPDATE import SET
                state = {(int)ImportState.Withdrawn}, changed_by = @position,
                withdrawn_at = @at, withdrawn_by = @By, reason = @Reason
            WHERE state = {(int)ImportState.Imported} AND source_key = @key
            """,
            new
            {
                position,
                at = withdrawn.At.Microseconds,
                withdrawn.By,
                withdrawn.Reason,
                key = SourceName.KeyOf(withdrawn.Source),
            });
    }

    /// <summary>Two nodes may both have found it left over.</summary>
    private void Drop(long page)
    {
        if (session.Number("SELECT visits FROM import_page WHERE id = @page", new { page }) is { } visits)
        {
            var ids = new { page, last = page + visits };
            session.Run("DELETE FROM imported_visit WHERE id > @page AND id <= @last", ids);
            session.Run("DELETE FROM import_page WHERE id = @page", ids);
        }
    }
}
