using System.Text.Json.Serialization;
using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Queries;

/// <summary>A part that has outlasted a limit of its route.</summary>
/// <param name="Position">That of its event.</param>
/// <param name="Type">'tag.overdue' or 'tag.missing'.</param>
/// <param name="At">When the limit ran out.</param>
/// <param name="Station">Where the part stands, or last stood.</param>
/// <param name="Since">Its arrival there or, for a missing part, its departure.</param>
/// <param name="BlindStations">The stations whose gaps may explain it.</param>
/// <param name="EndedAt">When the part left, or turned up; null until then.</param>
public sealed record Alert(
    long Position,
    string Type,
    Instant At,
    string Tag,
    string Route,
    string Station,
    string Reader,
    int Channel,
    long VisitId,
    Instant Since,
    long LimitMs,
    IReadOnlyList<string> BlindStations,
    Instant? EndedAt)
{
    /// <summary>Whether a gap may explain it.</summary>
    public bool Uncertain => BlindStations.Count > 0;

    /// <summary>The part's label when the limit ran out, even if it was given later.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Label { get; init; }

    /// <summary>With tag.missing: the stations where the part was expected.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Next { get; init; }
}

internal sealed class AlertQuery(SqliteConnection connection)
{
    private static readonly string Label = LabelQuery.At("alert.tag", "alert.at");

    /// <summary>In order of time. A range selects those that were open in it.</summary>
    public Page<Alert> Read(Selection selection, string? route, AlertKind? kind, Paging paging)
    {
        string?[] conditions =
        [
            route is null ? null : "AND route = @route",
            kind is null ? null : "AND kind = @kind",
            selection.Station is null ? null : "AND station = @Station",
            selection.PartAsSql("alert.tag", Label),
        ];
        var rows = connection.Query<Row>(
            $"""
            SELECT
                id, kind, at, tag, route, station, reader, channel, visit, since, time_limit AS TimeLimit,
                blind_stations AS BlindStations, next, ended_at AS EndedAt, {Label} AS Label
            FROM alert INDEXED BY {(selection.NamesPart ? "alert_by_tag" : "alert_by_time")}
            WHERE at < @End AND (ended_at IS NULL OR ended_at > @Start OR at >= @Start)
                {string.Join(' ', conditions)} {paging.ToSql("at", "id")}
            """,
            new
            {
                selection.Start,
                selection.End,
                route,
                kind,
                selection.Station,
                selection.Label,
                tag = selection.Tag?.Hex,
                afterKey = paging.After?.Key,
                afterId = paging.After?.Id,
            });
        return paging.Cut(rows, row => new Cursor(row.At, row.Id), row => row.ToAlert());
    }

    private sealed class Row
    {
        public long Id { get; init; }

        public AlertKind Kind { get; init; }

        public long At { get; init; }

        public string Tag { get; init; } = "";

        public string Route { get; init; } = "";

        public string Station { get; init; } = "";

        public string Reader { get; init; } = "";

        public int Channel { get; init; }

        public long Visit { get; init; }

        public long Since { get; init; }

        public long TimeLimit { get; init; }

        public string BlindStations { get; init; } = "";

        public string Next { get; init; } = "";

        public long? EndedAt { get; init; }

        public string? Label { get; init; }

        public Alert ToAlert() => new(
            Id,
            AlertRaised.TypeOf(Kind),
            new Instant(At),
            Tag,
            Route,
            Station,
            Reader,
            Channel,
            Visit,
            new Instant(Since),
            TimeSpan.FromMicroseconds(TimeLimit).ToMilliseconds(),
            StationList.FromJson(BlindStations),
            Instant.OrNull(EndedAt))
        {
            Label = Label,
            Next = Kind == AlertKind.Missing ? [.. StationList.FromJson(Next)] : null,
        };
    }
}
