using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>An alert whose part has not moved on yet.</summary>
internal sealed record OpenAlert(long Id, AlertKind Kind, long Visit, string Route, string Station);

/// <summary>Keeps the table <c>alert</c>.</summary>
internal sealed class AlertWriter(SqlSession session)
{
    private readonly Statement _insert = session.Prepare(
        """
        INSERT INTO alert (
            id, kind, at, tag, route, station, reader, channel,
            visit, since, time_limit, blind_stations, next, ended_at)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
        """);

    private readonly Statement _open = session.Prepare(
        "SELECT id, kind, visit, route, station FROM alert INDEXED BY alert_open WHERE tag = ? AND ended_at IS NULL");

    private readonly Statement _raised = session.Prepare(
        "SELECT 1 FROM alert WHERE visit = ? AND kind = ? AND route = ?");

    private readonly Statement _end = session.Prepare("UPDATE alert SET ended_at = ? WHERE id = ?");

    /// <summary>False only if no alert is open.</summary>
    public bool MayHaveOpen { get; private set; } = session.Exists("SELECT 1 FROM alert WHERE ended_at IS NULL");

    public void Add(long position, AlertRaised alert)
    {
        MayHaveOpen = true;
        _insert.With(position).With((long)alert.Kind).With(alert.At.Microseconds).With(alert.Tag.Hex).With(alert.Route)
            .With(alert.Post.Station).With(alert.Post.Channel.Reader).With(alert.Post.Channel.Number)
            .With(alert.VisitId).With(alert.Since.Microseconds).With(alert.Limit.ToMicroseconds())
            .With(StationList.ToJson(alert.BlindStations)).With(StationList.ToJson(alert.Next))
            .With(alert.EndedAt?.Microseconds).Run();
    }

    public List<OpenAlert> OpenOf(string tag) => !MayHaveOpen ? [] :
    [
        .. _open.With(tag).Rows().Select(
            row => new OpenAlert(row.Number(0), (AlertKind)row.Number(1), row.Number(2), row.Text(3)!, row.Text(4)!)),
    ];

    public bool WasRaised(long visit, AlertKind kind, string route) =>
        _raised.With(visit).With((long)kind).With(route).Rows().Any();

    public void End(OpenAlert alert, Instant at) => _end.With(at.Microseconds).With(alert.Id).Run();
}
