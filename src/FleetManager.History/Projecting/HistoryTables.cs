using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.History.Projecting.Clocks;
using FleetManager.History.Projecting.Parts;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>Hands each event to the tables and the parts that it bears on, within the caller's transaction.</summary>
internal sealed class HistoryTables
{
    private readonly SqlSession _session;
    private readonly LineState _line;
    private readonly AssignmentWriter _assignments;
    private readonly VisitWriter _visits;
    private readonly LineWriter _lines;
    private readonly ClockWriter _clocks;
    private readonly PartProjector _parts;
    private readonly ImportWriter _imports;

    public HistoryTables(SqlSession session, JournalReader journal, int cachedParts)
    {
        _session = session;
        _visits = new VisitWriter(session);
        _clocks = new ClockWriter(session, _visits);
        _line = new LineState(new CoverageReader(session, _clocks.EraOf));
        _assignments = new AssignmentWriter(session, _line);
        AssignmentWriter.Load(session, _line);
        _lines = new LineWriter(session, journal, _line);
        _parts = new PartProjector(session, _line, _visits, cachedParts);
        _imports = new ImportWriter(session);
    }

    /// <summary>These events are about to be applied.</summary>
    public void BeginPage(IEnumerable<FleetEvent> events) => _parts.Expect(events);

    /// <summary>Ends one page and begins the next.</summary>
    public void TurnPage(IEnumerable<FleetEvent> next) => _parts.TurnPage(next);

    /// <summary>Writes what has been held back.</summary>
    public void EndPage()
    {
        _parts.Settle();
        _parts.Expect([]);
    }

    public void Apply(StationAssignment? assignment, FleetEvent happened, long position)
    {
        if (happened is ImportEvent imported)
        {
            _imports.Apply(imported, position);
            return;
        }

        _parts.Begin(position, happened.At);
        switch (assignment, happened)
        {
            case (not null, TagArrived arrived):
                _clocks.AfterVisit(_parts.OnArrival(_assignments.IdOf(assignment), arrived, position));
                break;
            case (not null, TagDeparted departed):
                _clocks.AfterVisit(_parts.OnDeparture(_assignments.IdOf(assignment), departed));
                break;
            case (not null, TagDataRead read):
                _parts.OnData(_assignments.IdOf(assignment), read);
                break;
            case (_, CommandStarted { IdempotencyKey: { } key } started):
                _session.Run(
                    """
                    INSERT INTO keyed_command (key, command, started) VALUES (@key, @id, @position)
                    ON CONFLICT DO NOTHING
                    """,
                    new { key, id = started.Id.ToString(), position });
                break;
            case (_, CommandEnded ended):
                _session.Run(
                    "UPDATE keyed_command SET ended = @position WHERE command = @id",
                    new { id = ended.Id.ToString(), position });
                break;
            case (not null, ChannelDown or ChannelUp or ChannelAdded or ChannelRemoved):
                ChangeSight(assignment, happened, position);
                break;
            case (_, LineConfigured configured):
                Configure(configured, position);
                break;
            case (_, ClockStepped step):
                Step(assignment, step, position);
                break;
            case (_, AlertRaised alert):
                _parts.OnAlert(alert, position);
                break;
            case (_, PermitDecided decided):
                _parts.Statements.OnPermit(decided, position);
                break;
            case (_, StatedEvent said):
                _parts.Statements.OnStatement(said, position);
                break;
            case (_, CommandStarted or InputChanged or DiagnosticRaised or HistoryRestored or JournalSealed):
                break;
            default:
                throw new UnknownEventException(happened, nameof(HistoryTables));
        }

        // A channel's note of a step is not published, so it must not be the event that revises a deviation.
        if (EventTypes.IsPublished(happened, isOfLine: assignment is null) && _clocks.TakeChangeOfSight() is { } since)
        {
            _parts.OnCoverageChanged(since);
        }
    }

    private void Configure(LineConfigured configured, long position)
    {
        var isNewVersion = _line.IsNewVersion(configured.Line);
        if (isNewVersion)
        {
            _parts.Forget();
        }

        _lines.Configure(position, configured);
        if (isNewVersion)
        {
            _parts.OnLineChanged();
        }
    }

    private void ChangeSight(StationAssignment assignment, FleetEvent happened, long position)
    {
        switch (happened)
        {
            case ChannelDown down:
                _assignments.GoDown(assignment, position, down);
                _clocks.AfterChangeOfSight(_assignments.IdOf(assignment), down.At);
                break;
            case ChannelUp up:
                _assignments.ComeUp(assignment, up.At);
                _clocks.AfterChangeOfSight(_assignments.IdOf(assignment), up.At);
                _visits.SpanGap(_assignments.IdOf(assignment), up.Unobserved);
                break;
            case ChannelAdded:
                _assignments.Add(assignment, happened.At);
                break;
            default:
                _clocks.AfterChangeOfSight(_assignments.Remove(assignment, happened.At), happened.At);
                break;
        }

        _line.ForgetCoverage();
        _parts.OnCoverageChanged(happened.At);
        if (happened is ChannelDown or ChannelUp)
        {
            _parts.OnSightChanged(_visits.OpenAt(_assignments.IdOf(assignment)));
        }
    }

    private void Step(StationAssignment? assignment, ClockStepped step, long position)
    {
        var isChannelsNote = assignment is not null;
        if (_line.Steps.IsNews(step, isChannelsNote) || (step.Era is not null && _clocks.IsNew(step.Era)))
        {
            _parts.Forget();
        }

        if (step.Era is { } era)
        {
            _clocks.Note(assignment is null ? null : _assignments.IdOf(assignment), position, step, era);
            _line.ForgetCoverage();
        }

        if (_lines.Step(position, step, isChannelsNote))
        {
            _parts.OnLineChanged();
        }
    }
}
