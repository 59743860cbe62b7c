using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Clocks;

/// <summary>
/// Keeps the table <c>assignment_era</c>, and brings an assignment's gaps and bounds up to date whenever its eras, or
/// what is known of them, have changed. It rewrites no visit, so a step costs the same however many the clock had
/// stamped.
/// </summary>
internal sealed class ClockWriter(SqlSession session, VisitWriter visits)
{
    private readonly EraWriter _eras = new(session);
    private readonly ClockGapWriter _gaps = new(session);
    private readonly BoundsWriter _bounds = new(session);
    private readonly SettingMover _settings = new(session);
    private readonly Dictionary<long, AssignmentEra> _current = [];
    private bool _hasEras = session.Exists("SELECT 1 FROM era");
    private bool _hasDoubts = session.Exists("SELECT 1 FROM era_shift");
    private long? _sightChangedSince = session.Number("SELECT min(since) FROM changed_sight");

    /// <summary>Whether this era is noted for the first time. Only then can noting it move labels.</summary>
    public bool IsNew(ClockEra era) => _eras.Find(era) is null;

    /// <summary>If the era <see cref="IsNew"/>, the visits and labels must have been written.</summary>
    /// <param name="assignment">Null for the line's own note.</param>
    public void Note(long? assignment, long position, ClockStepped note, ClockEra era)
    {
        if (!_hasEras)
        {
            _hasEras = true;
            Reconstruct(before: position);
        }

        if (_eras.Find(era) is not { } id)
        {
            Begin(id = position, era);
        }

        if (assignment is { } served && Current(served).Era != id)
        {
            // At a start, the clock's own account of a step back stands for that of each channel.
            var step = note.By == TimeSpan.Zero && era is { Node: "", By.Ticks: < 0 } && Current(served).Era != 0
                ? era.By
                : note.By;
            Enter(served, position, id, note.At, step);
        }
    }

    /// <summary>A visit has begun or ended.</summary>
    public void AfterVisit(VisitRow visit)
    {
        if (_hasEras && Current(visit.Assignment) is var current && BoundsWriter.Concerns(visit, current))
        {
            _bounds.Put(visit, visit.DepartedAt is null ? null : current.Id, ErasFor(visit));
        }
    }

    /// <summary>A gap has begun or ended. It may have other shifts, or reach back into the span of a step.</summary>
    public void AfterChangeOfSight(long assignment, Instant at)
    {
        if (_hasDoubts && Current(assignment) is var current
            && (current.IsDoubted || at.Microseconds <= current.At + AssignmentEra.Settling))
        {
            UpdateGaps(assignment, AssignmentEra.Read(session, assignment));
        }
    }

    /// <returns>The earliest time at which gaps have changed since the last call, if any have.</returns>
    public Instant? TakeChangeOfSight()
    {
        var since = Instant.OrNull(_sightChangedSince);
        if (since is not null)
        {
            session.Run("DELETE FROM changed_sight");
            _sightChangedSince = null;
        }

        return since;
    }

    /// <returns>Null if no clock has ever been in doubt.</returns>
    public AssignmentEra? EraOf(long assignment, long position) =>
        !_hasDoubts ? null
        : Current(assignment).Id < position ? Current(assignment)
        : AssignmentEra.Read(session, assignment, position)[0];

    private AssignmentEra Current(long assignment) => _current.TryGetValue(assignment, out var current)
        ? current
        : _current[assignment] = AssignmentEra.Read(session, assignment, from: long.MaxValue)[0];

    /// <summary>An arrival that was seen needs only the era before its own.</summary>
    private List<AssignmentEra> ErasFor(VisitRow visit) => AssignmentEra.Read(
        session,
        visit.Assignment,
        from: visit.ArrivedAfter is null ? AssignmentEra.Read(session, visit.Assignment, visit.Id)[0].Id : 0);

    private void Begin(long id, ClockEra era)
    {
        _settings.After(era);
        var changed = _eras.Add(id, era);
        _current.Clear();
        _hasDoubts = session.Exists("SELECT 1 FROM era_shift");
        var assignments = changed.SelectMany(
            each => session.Rows("SELECT assignment FROM assignment_era WHERE era = @each", new { each })
                .Select(row => row.Number(0)));
        foreach (var assignment in assignments.Distinct().Order().ToList())
        {
            Update(assignment);
        }
    }

    private void Enter(long assignment, long position, long era, Instant at, TimeSpan step)
    {
        var left = Current(assignment);
        Insert(assignment, position, era, at, step);
        foreach (var (_, visit) in visits.OpenAt(assignment))
        {
            _bounds.Put(visit, endedIn: null, ErasFor(visit));
        }

        if (step > TimeSpan.Zero || left.IsDoubted || Current(assignment).IsDoubted)
        {
            UpdateGaps(assignment, AssignmentEra.Read(session, assignment));
        }
    }

    private void Insert(long assignment, long position, long era, Instant at, TimeSpan step)
    {
        _current.Remove(assignment);
        session.Run(
            """
            INSERT INTO assignment_era (assignment, id, era, at, step)
            VALUES (@assignment, @position, @era, @at, @step)
            """,
            new { assignment, position, era, at = at.Microseconds, step = step.ToMicroseconds() });
    }

    private void Update(long assignment)
    {
        var eras = AssignmentEra.Read(session, assignment);
        _bounds.Update(assignment, eras);
        UpdateGaps(assignment, eras);
    }

    private void UpdateGaps(long assignment, List<AssignmentEra> eras)
    {
        if (eras.Count > 1 && _gaps.Update(assignment, eras) is { } since && !(_sightChangedSince <= since))
        {
            _sightChangedSince = since;
            session.Run("INSERT INTO changed_sight (since) VALUES (@since)", new { since });
        }
    }

    /// <summary>
    /// Makes eras for what release 1.0 wrote. This waits for the first real era, so that the events of 1.0 go on saying
    /// what they said, also after a rebuild.
    /// </summary>
    private void Reconstruct(long before)
    {
        if (ReconstructedEras.Read(session, before) is not [_, ..] eras)
        {
            return;
        }

        var assignments = session.Rows("SELECT id FROM assignment ORDER BY id").Select(row => row.Number(0)).ToList();
        foreach (var (position, era) in eras)
        {
            _settings.After(era);
            _eras.Add(position, era);
            assignments.ForEach(assignment => Insert(assignment, position, position, era.At, era.By));
        }

        // The position of an end is not in the history, so all that were not plainly seen throughout are taken.
        session.Run(
            """
            INSERT INTO visit_bounds (visit, assignment) SELECT id, assignment FROM visit
            WHERE coalesce(departed_at - arrived_at <> dwell, true) OR unobserved > 0
                OR coalesce(arrived_after, departed_before) IS NOT NULL
            """);
        assignments.ForEach(Update);
    }
}
