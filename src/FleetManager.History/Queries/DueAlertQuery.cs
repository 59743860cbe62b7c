using Dapper;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Queries;

/// <summary>Makes alerts of the waits whose limits have run out.</summary>
/// <param name="line">As it is configured now.</param>
internal sealed class DueAlertQuery(SqliteConnection connection, Line line)
{
    public static bool Any(SqliteConnection connection, Instant before) => connection.ExecuteScalar<bool>(
        "SELECT EXISTS (SELECT 1 FROM wait WHERE due < @Microseconds)", new { before.Microseconds });

    /// <summary>The earliest first.</summary>
    public ValueList<AlertRaised> Read(Instant before, int limit)
    {
        // At a station with several channels, a part may have moved on from the one where it arrived.
        var rows = connection.Query<Row>(
            $"""
            SELECT
                wait.kind, wait.tag, route, wait.visit, time_limit AS TimeLimit, due, ended_at AS EndedAt,
                iif(kind = {(int)AlertKind.Overdue}, arrived_at, departed_at) AS Since,
                departed_before IS NOT NULL OR still.id IS NOT NULL AS LeftUnseen,
                {LabelQuery.At("wait.tag", "due")} AS Label,
                own.station, place.reader, place.channel
            FROM wait INDEXED BY wait_by_due
                CROSS JOIN visit ON visit.id = wait.visit
                CROSS JOIN post AS own ON own.id = visit.post
                LEFT JOIN post AS still ON ended_at IS NULL AND still.id = (
                    SELECT min(post) FROM visit AS open INDEXED BY visit_open JOIN post ON post.id = open.post
                    WHERE open.tag = wait.tag AND open.departed_at IS NULL AND post.station = own.station)
                JOIN post AS place
                    ON place.id = iif(kind = {(int)AlertKind.Overdue}, coalesce(still.id, own.id), own.id)
            WHERE due < @Microseconds ORDER BY due LIMIT @limit
            """,
            new { before.Microseconds, limit });
        using var sight = new SightReader(connection);
        return [.. rows.Select(row => ToAlert(row, sight))];
    }

    private AlertRaised ToAlert(Row row, SightReader sight)
    {
        var route = line.Routes.Single(route => route.Name == row.Route);
        var (due, since) = (new Instant(row.Due), new Instant(row.Since));
        var limit = TimeSpan.FromMicroseconds(row.TimeLimit);
        IEnumerable<string> witnesses = row switch
        {
            { Kind: AlertKind.Overdue } => [row.Station],
            { LeftUnseen: true } => [row.Station, .. route.Beyond(row.Station)],
            _ => route.Beyond(row.Station),
        };

        // If the clock has been set back, the wait began at what now reads as a later time.
        var from = Instant.Min(since, due - limit);
        var post = new Post(new ChannelId(row.Reader, row.Channel), row.Station);
        return new AlertRaised(due, row.Kind, TagId.Parse(row.Tag), post, route.Name, row.Visit, since, limit)
        {
            Label = row.Label,
            BlindStations = [.. witnesses.Where(station => !sight.WasObserved(station, from, due))],
            Next = row.Kind == AlertKind.Missing ? [.. route.Next(row.Station)] : [],
            EndedAt = Instant.OrNull(row.EndedAt),
        };
    }

    private sealed class Row
    {
        public AlertKind Kind { get; init; }

        public string Tag { get; init; } = "";

        public string Route { get; init; } = "";

        public long Visit { get; init; }

        public long TimeLimit { get; init; }

        public long Due { get; init; }

        public long? EndedAt { get; init; }

        public long Since { get; init; }

        /// <summary>A channel of its own station was blind when it left.</summary>
        public bool LeftUnseen { get; init; }

        public string? Label { get; init; }

        public string Station { get; init; } = "";

        public string Reader { get; init; } = "";

        public int Channel { get; init; }
    }
}
