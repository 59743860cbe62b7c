using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Fields;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>
/// Keeps the table <c>visit</c>. It remembers the open visits and writes at the end of each page, so a visit that
/// begins and ends within one costs a single insert.
/// </summary>
internal sealed class VisitWriter(SqlSession session)
{
    private const string Table = """
        visit (
            departed_at, departed_before, dwell, unobserved, data, fields, span_class, dropouts, id,
            assignment, tag_id, arrived_at, arrived_after, rssi, part_offset, is_stray, label_id)
        """;

    private const string Values = "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?";

    private readonly BulkInsert _insert = new(session, Table, $"({Values}, NULL)");
    private readonly BulkInsert _insertLabelled = new(session, Table, $"({Values}, {Names.LabelId("?")})");

    private readonly Statement _update = session.Prepare(
        """
        UPDATE visit SET
            departed_at = ?, departed_before = ?, dwell = ?, unobserved = ?, data = ?, fields = ?, span_class = ?,
            dropouts = ?
        WHERE id = ?
        """);

    private readonly Statement _regroup =
        session.Prepare("UPDATE visit SET part_offset = ?, is_stray = ? WHERE id = ?");

    private readonly Dictionary<long, List<(string Tag, VisitRow Row)>> _openAt = ReadOpen(session);
    private readonly List<(VisitRow Row, PartVisit? Judged)> _new = [];
    private readonly List<VisitRow> _changed = [];

    public List<(string Tag, VisitRow Row)> OpenAt(long assignment) =>
        _openAt.TryGetValue(assignment, out var open) ? open : _openAt[assignment] = [];

    /// <param name="judged">The same visit in its tag's state, which then says what its label and its part are.</param>
    public void Arrive(string tag, VisitRow visit, PartVisit? judged)
    {
        OpenAt(visit.Assignment).Add((tag, visit));
        _new.Add((visit, judged));
    }

    public VisitRow Depart(long assignment, TagDeparted departed)
    {
        var open = OpenAt(assignment);
        var index = IndexOf(departed.Tag, open);
        var visit = open[index].Row;
        open.RemoveAt(index);
        visit.DepartedAt = departed.At.Microseconds;
        visit.DepartedBefore = departed.Before?.Microseconds;
        visit.Dwell = departed.Dwell.ToMicroseconds();
        visit.Unobserved = departed.Unobserved.ToMicroseconds();
        visit.Dropouts = departed.Dropouts == 0 ? null : departed.Dropouts;
        NoteChange(visit);
        return visit;
    }

    public void Fill(long assignment, TagDataRead read, ValueList<FieldValue> fields)
    {
        var open = OpenAt(assignment);
        var visit = open[IndexOf(read.Tag, open)].Row;
        visit.Data = read.Source == DataSource.Arrival ? read.Data : visit.Data;
        visit.Fields = fields is []
            ? visit.Fields
            : FieldValue.ToJson(FieldValue.Merge(FieldValue.FromJson(visit.Fields), fields));
        NoteChange(visit);
    }

    /// <summary>The visits that are open at the end of a gap have lasted through it.</summary>
    public void SpanGap(long assignment, TimeSpan unobserved)
    {
        foreach (var (_, visit) in OpenAt(assignment))
        {
            visit.Unobserved += unobserved.ToMicroseconds();
            NoteChange(visit);
        }
    }

    /// <summary>The labels must have been written.</summary>
    public void Write(PartChanges changes, StepLog clock)
    {
        var hasLabels = false;
        foreach (var (_, judged) in _new)
        {
            judged?.StoredLabel = judged.Carrier.PeriodOf(judged, clock)?.Label;
            judged?.IsStored = true;
            hasLabels |= judged?.StoredLabel is not null;
        }

        if (hasLabels)
        {
            _insertLabelled.Write(_new, static (insert, each) => WithAll(insert, each).With(each.Judged?.StoredLabel));
        }
        else
        {
            _insert.Write(_new, static (insert, each) => WithAll(insert, each));
        }

        foreach (var visit in _changed)
        {
            WithOutcome(_update, visit).Run();
        }

        foreach (var visit in changes.Visits)
        {
            _regroup.With(visit.Id - visit.Part).With(visit.IsStray).With(visit.Id).Run();
        }

        _new.Clear();
        _changed.Clear();
        changes.Visits.Clear();
    }

    private static int IndexOf(TagId tag, List<(string Tag, VisitRow Row)> open)
    {
        var index = 0;
        while (open[index].Tag != tag.Hex)
        {
            index++;
        }

        return index;
    }

    private static Dictionary<long, List<(string, VisitRow)>> ReadOpen(SqlSession session)
    {
        var open = session.Rows(
            $"""
            SELECT {VisitRow.Columns}, {Names.Tag("visit.tag_id")} FROM visit {session.Index("visit_open")}
            WHERE departed_at IS NULL
            """);
        return open.Select(row => (Tag: row.Text(VisitRow.ColumnCount)!, Row: VisitRow.From(row)))
            .OrderBy(visit => visit.Row.Id).GroupBy(visit => visit.Row.Assignment)
            .ToDictionary(visits => visits.Key, visits => visits.ToList());
    }

    private static Statement WithOutcome(Statement statement, VisitRow visit) => statement
        .With(visit.DepartedAt).With(visit.DepartedBefore).With(visit.Dwell).With(visit.Unobserved).With(visit.Data)
        .With(visit.Fields).With(SpanClass.Of(visit)).With(visit.Dropouts).With(visit.Id);

    private static Statement WithAll(Statement insert, (VisitRow, PartVisit?) added)
    {
        var (visit, judged) = added;
        return WithOutcome(insert, visit)
            .With(visit.Assignment).With(visit.TagId).With(visit.ArrivedAt).With(visit.ArrivedAfter).With(visit.Rssi)
            .With(visit.Id - (judged?.Part ?? visit.Part)).With(judged is { IsStray: true });
    }

    private void NoteChange(VisitRow visit)
    {
        var isStored = _new.Count == 0 || visit.Id < _new[0].Row.Id;
        if (isStored)
        {
            _changed.Add(visit);
        }
    }
}
