using FleetManager.Domain.Events;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.History.Statistics;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>Keeps the tables <c>line</c> and <c>step</c>, and the line's state in step with them.</summary>
internal sealed class LineWriter
{
    private readonly SqlSession _session;
    private readonly LineState _line;

    public LineWriter(SqlSession session, JournalReader journal, LineState line)
    {
        (_session, _line) = (session, line);
        Load(session, journal, line);
    }

    /// <summary>Tells the line's state of the steps and the versions that the history has.</summary>
    public static void Load(SqlSession session, JournalReader journal, LineState line)
    {
        foreach (var row in session.Rows("SELECT id, at, span FROM step ORDER BY id"))
        {
            line.Steps.Add(row.Number(0), new Instant(row.Number(1)), TimeSpan.FromMicroseconds(row.Number(2)));
        }

        foreach (var row in session.Rows("SELECT id FROM line WHERE changes_routes = 1 ORDER BY id"))
        {
            var position = row.Number(0);
            line.BeginVersion(position, journal.EventAt<LineConfigured>(position).Event.Line);
        }
    }

    /// <summary>If it is a new version, all that the rules have changed must have been written.</summary>
    public void Configure(long position, LineConfigured configured)
    {
        var changesRoutes = _line.IsNewVersion(configured.Line);
        var shifts = ShiftCalendar.ToText(configured.Line);
        _session.Run(
            """
            INSERT INTO line (id, at, name, changes_routes, shifts)
            VALUES (@position, @at, @Name, @changesRoutes, nullif(@shifts, ''))
            """,
            new { position, at = configured.At.Microseconds, configured.Line.Name, changesRoutes, shifts });
        new StationRenamer(_session).Apply(configured.Line);
        if (changesRoutes)
        {
            _line.BeginVersion(position, configured.Line);
        }
    }

    /// <returns>Whether this is the first word of the step.</returns>
    public bool Step(long position, ClockStepped step, bool isChannelsNote)
    {
        var isNews = _line.Steps.IsNews(step, isChannelsNote);
        if (isNews)
        {
            _line.Steps.Add(position, step.At, step.By);
            _session.Run(
                "INSERT INTO step (id, at, span) VALUES (@position, @at, @by)",
                new { position, at = step.At.Microseconds, by = step.By.ToMicroseconds() });
        }

        return isNews;
    }
}
