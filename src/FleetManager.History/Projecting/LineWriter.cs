using Dapper;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Projecting;

/// <summary>The routes that judge the visits whose ids lie in a range.</summary>
internal sealed record RouteEdition(ValueList<Route> Routes, long From, long Until = long.MaxValue);

/// <summary>
/// Keeps the tables <c>line</c> and <c>set_back</c>: how the line and its clock stood at each position.
/// </summary>
internal sealed class LineWriter
{
    /// <summary>The line and each channel note a step at slightly different times, and it is still one step.</summary>
    private static readonly TimeSpan SameStep = TimeSpan.FromMinutes(1);

    private readonly SqliteConnection _connection;
    private readonly List<RouteEdition> _editions = [];
    private readonly List<(long Position, long At)> _setBacks;

    public LineWriter(SqliteConnection connection, JournalReader journal)
    {
        _connection = connection;
        _setBacks = [.. connection.Query<(long, long)>("SELECT id, at FROM set_back ORDER BY id")];
        foreach (var position in connection.Query<long>("SELECT id FROM line WHERE changes_routes ORDER BY id"))
        {
            BeginEdition(position, journal.EventAt<LineConfigured>(position).Event.Line.Routes);
        }
    }

    /// <summary>Oldest first. A visit keeps the routes that held when it began.</summary>
    public IReadOnlyList<RouteEdition> Editions => _editions;

    /// <summary>
    /// Where the clock was set back. Between two of these positions times give the order, and across one the journal
    /// does.
    /// </summary>
    public IEnumerable<long> SetBacks => _setBacks.Select(step => step.Position);

    public void Configure(long position, LineConfigured configured)
    {
        var changesRoutes = _editions is not [.., var current] || current.Routes != configured.Line.Routes;
        _connection.Execute(
            "INSERT INTO line (id, at, name, changes_routes) VALUES (@position, @at, @Name, @changesRoutes)",
            new { position, at = configured.At.Microseconds, configured.Line.Name, changesRoutes });
        if (changesRoutes)
        {
            BeginEdition(position, configured.Line.Routes);
        }
    }

    /// <summary>
    /// A channel's note counts too, since it comes before that channel's first event in the new time.
    /// </summary>
    public void Step(long position, ClockStepped step)
    {
        var isKnown = _setBacks is [.., var last] && (step.At - new Instant(last.At)).Duration() < SameStep;
        if (step.By < -SameStep && !isKnown)
        {
            _setBacks.Add((position, step.At.Microseconds));
            _connection.Execute(
                "INSERT INTO set_back (id, at) VALUES (@position, @at)", new { position, at = step.At.Microseconds });
        }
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
