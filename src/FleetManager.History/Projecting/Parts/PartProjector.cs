using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Parts;

/// <summary>Finds the parts that an event bears on, and gives it to their rules in memory.</summary>
internal sealed class PartProjector
{
    /// <summary>How many parts are loaded at once, for an event that bears on many.</summary>
    private const int PartsAtOnce = 4096;

    private static readonly DeviationKind[] Passings = [DeviationKind.Skipped, DeviationKind.Unconfirmed];

    /// <summary>Those that a gap may explain, or turn into the start of another part.</summary>
    private static readonly string Explicable = string.Join(
        ", ", Passings.Concat([DeviationKind.Joined, DeviationKind.Incomplete, DeviationKind.Backward]).Cast<int>());

    private readonly SqlSession _session;
    private readonly LineState _line;
    private readonly VisitWriter _visits;
    private readonly PartStore _store;
    private readonly PartRules _rules;

    public PartProjector(SqlSession session, LineState line, VisitWriter visits, int cachedParts)
    {
        (_session, _line, _visits) = (session, line, visits);
        _store = new PartStore(session, line, visits, cachedParts);
        _rules = new PartRules(line, _store, _store.Changes);
        Statements = new StatementProjector(_store, line, _rules);
    }

    public StatementProjector Statements { get; }

    /// <inheritdoc cref="PartStore.Expect"/>
    public void Expect(IEnumerable<FleetEvent> page) => _store.Expect(page);

    /// <inheritdoc cref="PartRules.Begin"/>
    public void Begin(long position, Instant at) => _rules.Begin(position, at);

    public VisitRow OnArrival(long assignment, TagArrived arrived, long position)
    {
        var tag = _store.TagOf(arrived.Tag.Hex);
        var isJudged = _store.IsJudged(tag);
        if (arrived.IsIso)
        {
            _store.MarkIso(tag);
        }

        var row = new VisitRow
        {
            Id = position,
            Assignment = assignment,
            TagId = tag.Id,
            ArrivedAt = arrived.At.Microseconds,
            ArrivedAfter = arrived.After?.Microseconds,
            Rssi = arrived.Rssi,
            Part = isJudged ? 0 : tag.FirstVisit ??= position,
        };
        var visit = Record(tag, row);
        _visits.Arrive(tag.Hex, row, visit);
        visit?.Part = row.Part;
        if (isJudged)
        {
            _rules.OnVisit(visit!);
        }
        else if (row.Part == position)
        {
            _store.Summaries.AddUnjudged(row);
        }

        return row;
    }

    public VisitRow OnDeparture(long assignment, TagDeparted departed)
    {
        // Its state is loaded before its visit changes.
        var tag = _store.TagOf(departed.Tag.Hex);
        var row = _visits.Depart(assignment, departed);
        if (Record(tag, row) is { } visit && _store.IsJudged(tag))
        {
            _rules.OnVisit(visit);
        }

        if (_line.At(row.Id).Parts is { PackingStations: not [] } setup
            && setup.PackingAt(_line.StationOf(assignment))?.IsContainer(tag.Hex) is true)
        {
            _store.Statements.Contents.Expect(row.Id);
        }

        return row;
    }

    public void OnData(long assignment, TagDataRead read)
    {
        var fields = read.Data is null ? [] : _line.Current.Parts.Decode(read.Offset, read.Data);
        if (read is { Arrival: not null, Data: not null })
        {
            _visits.Fill(assignment, read, fields);
        }

        if (_store.TagOf(read.Tag.Hex) is var tag && _store.IsJudged(tag))
        {
            _rules.OnData(tag.State!, assignment, read, fields);
        }
    }

    public void OnAlert(AlertRaised alert, long position)
    {
        var part = _store.PartOf(_store.TagOf(alert.Tag.Hex).Hex);
        _store.Alerts.Add(position, part.Id, alert);
        _rules.OnAlert(part, alert);
    }

    /// <summary>Gaps have changed from that time on, which bears on every station that was passed over since.</summary>
    public void OnCoverageChanged(Instant since)
    {
        if (!_line.HasEverHadRoutes)
        {
            return;
        }

        Write();
        var rows = _session.Rows(
            $"""
            SELECT {Names.Tag("deviation.tag_id")}, arrived_at, visit.id, kind
            FROM deviation {_session.Index("deviation_by_time")}
                {_session.JoinInOrder} visit ON visit.id = deviation.visit
            WHERE revised_by IS NULL AND at >= @Microseconds AND kind IN ({Explicable})
            ORDER BY at, deviation.id
            """,
            new { since.Microseconds });
        ForEach(
            from row in rows
            where Passings.Contains((DeviationKind)row.Number(3)) || _line.At(row.Number(2)).Rules != RuleSet.Tags
            select (row.Text(0)!, KeyOf(row.Number(1), row.Number(2))),
            _rules.OnCoverageChanged);
    }

    /// <summary>The channel of these open visits has lost or gained sight.</summary>
    public void OnSightChanged(IEnumerable<(string Tag, VisitRow Row)> open) => ForEach(
        open.Where(visit => _line.Judges(visit.Tag))
            .Select(visit => (visit.Tag, KeyOf(visit.Row.ArrivedAt, visit.Row.Id))),
        _rules.OnSightChanged);

    /// <summary>The routes or the clock have changed, which bears on every part that is awaited or present.</summary>
    public void OnLineChanged()
    {
        if (_line.AlertingRoutes.Count == 0)
        {
            _session.Run("DELETE FROM wait");
            return;
        }

        var tags = _session.Rows(
            $"""
            SELECT {Names.Tag("tag_id")}, tag_id FROM wait
            UNION SELECT {Names.Tag("tag_id")}, tag_id FROM visit {_session.Index("visit_open")}
            WHERE departed_at IS NULL
            """);
        ForEach(tags.Select(row => (row.Text(0)!, row.Number(1))), (part, _) => _rules.OnLineChanged(part));
    }

    /// <summary>Writes, and lets go of the parts and the pasts that are not needed.</summary>
    public void Settle()
    {
        Write();
        _store.Settle();
    }

    /// <inheritdoc cref="PartStore.TurnPage"/>
    public void TurnPage(IEnumerable<FleetEvent> next)
    {
        _rules.SumUp();
        _store.TurnPage(next);
    }

    /// <summary>Writes, and lets go of every part, since what they were read from is about to change.</summary>
    public void Forget()
    {
        Write();
        _store.Forget();
    }

    private void Write()
    {
        _rules.SumUp();
        _store.Write();
    }

    /// <summary>A state that is held must stay true, even while no rule is about its tag.</summary>
    private PartVisit? Record(KnownTag tag, VisitRow row)
    {
        if (tag.State is null)
        {
            return null;
        }

        var (visit, dwell) = row.ForRules(tag.Hex, _line);
        return tag.State.Record(visit, dwell);
    }

    private PathKey KeyOf(long arrivedAt, long visit) => _line.Steps.KeyOf(new Instant(arrivedAt), visit);

    private void ForEach<T>(IEnumerable<(string Tag, T Item)> items, Action<PartState, T> apply)
    {
        foreach (var (index, chunk) in items.ToList().Chunk(PartsAtOnce).Index())
        {
            if (index > 0)
            {
                Settle();
            }

            _store.Load(chunk.Select(each => (each.Tag, true)));
            Array.ForEach(chunk, each => apply(_store.PartOf(each.Tag), each.Item));
        }
    }
}
