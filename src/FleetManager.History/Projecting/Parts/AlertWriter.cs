using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Parts;

/// <summary>Writes the table <c>alert</c>, and <c>wait</c>, which holds the pending ones.</summary>
internal sealed class AlertWriter(SqlSession session)
{
    private readonly Statement _insert = session.Prepare(
        """
        INSERT INTO alert (
            id, kind, at, tag_id, route, station, reader, channel,
            visit, since, time_limit, blind_stations, next, ended_at)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
        """);

    private readonly Statement _end = session.Prepare("UPDATE alert SET ended_at = ? WHERE id = ?");

    private readonly BulkInsert _expect =
        new(session, "wait (tag_id, visit, kind, route, time_limit, due, ended_at)", "(?, ?, ?, ?, ?, ?, ?)");

    private readonly Statement _drop = session.Prepare(
        "DELETE FROM wait WHERE tag_id = ? AND visit = ? AND kind = ? AND route = ?");

    private readonly List<(PartState Part, PendingAlert Alert)> _added = [];

    public void Add(long position, long tagId, AlertRaised alert) =>
        _insert.With(position).With((long)alert.Kind).With(alert.At.Microseconds).With(tagId).With(alert.Route)
            .With(alert.Assignment.Station).With(alert.Assignment.Channel.Reader).With(alert.Assignment.Channel.Number)
            .With(alert.VisitId).With(alert.Since.Microseconds).With(alert.Limit.ToMicroseconds())
            .With(StationList.ToJson(alert.BlindStations)).With(StationList.ToJson(alert.Next))
            .With(alert.EndedAt?.Microseconds).Run();

    public void Write(PartChanges changes)
    {
        foreach (var (alert, at) in changes.EndedAlerts)
        {
            _end.With(at.Microseconds).With(alert).Run();
        }

        foreach (var (part, before) in changes.PendingBefore)
        {
            foreach (var gone in Except(before, part.PendingAlerts))
            {
                WithKey(_drop, part, gone).Run();
            }

            foreach (var added in Except(part.PendingAlerts, before))
            {
                _added.Add((part, added));
            }
        }

        _expect.Write(_added, static (insert, each) => WithKey(insert, each.Part, each.Alert)
            .With(each.Alert.Limit.ToMicroseconds()).With(each.Alert.Due?.Microseconds)
            .With(each.Alert.EndedAt?.Microseconds));
        _added.Clear();
    }

    private static ValueList<PendingAlert> Except(ValueList<PendingAlert> alerts, ValueList<PendingAlert> others) =>
        alerts.Without(others, static (alert, all) => all.Contains(alert));

    private static Statement WithKey(Statement statement, PartState part, PendingAlert alert) =>
        statement.With(part.Id).With(alert.Visit.Position).With((long)alert.Kind).With(alert.Route);
}
