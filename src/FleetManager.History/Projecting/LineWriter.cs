using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>The routes that judge the visits whose ids lie in a range.</summary>
internal sealed record RouteEdition(ValueList<Route> Routes, long From, long Until = long.MaxValue);

/// <summary>
/// Keeps the tables <c>line</c> and <c>step</c>: how the line and its clock stood at each position.
/// </summary>
internal sealed class LineWriter
{
    /// <summary>The line and each channel note a step at slightly different times, and it is still one step.</summary>
    private static readonly TimeSpan SameStep = TimeSpan.FromMinutes(1);

    private readonly SqlSession _session;
    private readonly List<RouteEdition> _editions = [];
    private readonly List<(long Position, long At, long By)> _steps;

    public LineWriter(SqlSession session, JournalReader journal)
    {
        _session = session;
        var steps = session.Rows("SELECT id, at, span FROM step ORDER BY id");
        _steps = [.. steps.Select(row => (row.Number(0), row.Number(1), row.Number(2)))];
        foreach (var row in session.Rows("SELECT id FROM line WHERE changes_routes = 1 ORDER BY id"))
        {
            var position = row.Number(0);
            BeginEdition(position, journal.EventAt<LineConfigured>(position).Event.Line.Routes);
        }
    }

    /// <summary>Oldest first. A visit keeps the routes that held when it began.</summary>
    public IReadOnlyList<RouteEdition> Editions => _editions;

    /// <summary>
    /// Where the clock was set back. Between two of these positions times give the order, and across one the journal
    /// does.
    /// </summary>
    public IEnumerable<long> SetBacks => _steps.Where(step => step.By < 0).Select(step => step.Position);

    /// <summary>What today's clock would have read at the time of an event, had it never stepped since.</summary>
    public Instant Carry(Instant at, long position)
    {
        // A step forward leaves a hole in the times, so those tell on which side of it an event lies.
        var time = at.Microseconds;
        for (var i = _steps.FindLastIndex(step => step.By < 0 && step.Position < position) + 1; i < _steps.Count; i++)
        {
            time += _steps[i].By < 0 || time <= _steps[i].At - _steps[i].By ? _steps[i].By : 0;
        }

        return new Instant(time);
    }

    /// <returns>Whether the routes have changed.</returns>
    public bool Configure(long position, LineConfigured configured)
    {
        var changesRoutes = _editions is not [.., var current] || current.Routes != configured.Line.Routes;
        _session.Run(
            "INSERT INTO line (id, at, name, changes_routes) VALUES (@position, @at, @Name, @changesRoutes)",
            new { position, at = configured.At.Microseconds, configured.Line.Name, changesRoutes });
        if (changesRoutes)
        {
            BeginEdition(position, configured.Line.Routes);
        }

        return changesRoutes;
    }

    /// <summary>
    /// Of a step back a channel's note counts too, since it comes before that channel's first event in the new time.
    /// </summary>
    /// <returns>Whether this is the first word of the step.</returns>
    public bool Step(long position, ClockStepped step, bool isChannelsNote)
    {
        var (at, by) = (step.At.Microseconds, step.By.ToMicroseconds());
        var isNew = by > 0
            ? !isChannelsNote
            : step.By < -SameStep
                && !(_steps is [.., { By: < 0 } last] && (step.At - new Instant(last.At)).Duration() < SameStep);
        if (isNew)
        {
            _steps.Add((position, at, by));
            _session.Run(
                "INSERT INTO step (id, at, span) VALUES (@position, @at, @by)", new { position, at, by });
        }

        return isNew;
    }

    private void BeginEdition(long position, ValueList<Route> routes)
    {
        if (_editions.Count > 0)
        {
            _editions[^1] = _editions[^1] with { Until = position };
        }

        _editions.Add(new RouteEdition(routes, position));
    }
}
