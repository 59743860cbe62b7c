using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>A span in which a channel could not see, from its last good contact to its first good sample.</summary>
/// <param name="To">Null while it lasts.</param>
public sealed record Gap(
    string Reader, int Channel, string? Station, Instant From, Instant? To, GapReason Reason, string Detail);

internal sealed class GapQuery(SqlSession session)
{
    /// <summary>
    /// SQL that is true if an assignment was in a gap at one instant, and did not come up again before another.
    /// </summary>
    public static string BlindThroughout(string assignment, string from, string to) => $"""
        ({BlindAt(assignment, from)} AND NOT EXISTS (
            SELECT 1 FROM gap AS ending
            WHERE ending.assignment = {assignment} AND ending.from_at < {to} AND ending.to_at > {from}
                AND ending.to_at < {to}
                AND NOT {BlindAt(assignment, "ending.to_at")}))
        """;

    /// <summary>SQL for when an assignment's outage at <c>@at</c> began. It gives null if there is none.</summary>
    public static string BlindSince(string assignment) => $"""
        WITH RECURSIVE back (since) AS (
            SELECT CAST(@at AS BIGINT) + 1
            UNION SELECT from_at FROM back JOIN gap ON gap.id = {LastBefore(assignment, "since")}
            WHERE coalesce(to_at >= since, true))
        SELECT min(since) FROM back WHERE since <= @at
        """;

    /// <summary>SQL for the id of an assignment's last gap with any length to begin before an instant.</summary>
    public static string LastBefore(string assignment, string instant) => $"""
        (SELECT own.id FROM gap AS own
            WHERE own.assignment = {assignment} AND own.from_at < {instant} AND coalesce(own.to_at <> own.from_at, true)
            ORDER BY own.from_at DESC, own.id DESC LIMIT 1)
        """;

    public Page<Gap> Read(Selection selection, Paging paging)
    {
        var rows = session.Rows(
            $"""
            SELECT gap.id, reader, channel, station, from_at, to_at, reason, detail
            FROM gap {session.JoinInOrder} assignment ON assignment.id = gap.assignment
            WHERE from_at < @End AND (to_at IS NULL OR to_at > @Start OR from_at >= @Start)
                {selection.AssignmentsAsSql("gap.assignment")} {paging.ToSql("from_at", "gap.id")}
            """,
            new
            {
                selection.Start,
                selection.End,
                selection.Station,
                selection.ReaderKey,
                afterKey = paging.After?.Key,
                afterId = paging.After?.Id,
            });
        return paging.Cut(
            rows.Select(row => (Id: row.Number(0), Gap: ToGap(row))),
            row => new Cursor(row.Gap.From.Microseconds, row.Id),
            row => row.Gap);
    }

    /// <summary>The assignments whose channels could see at an instant, or can now.</summary>
    public HashSet<StationAssignment> ReadSeeing(Instant? at)
    {
        var condition = at is null
            ? $"""
              first_up_at IS NOT NULL AND removed_at IS NULL
              AND NOT EXISTS (
                  SELECT 1 FROM gap {session.Index("gap_open")} WHERE gap.assignment = assignment.id AND to_at IS NULL)
              """
            : $"first_up_at <= @at AND coalesce(removed_at > @at, true) AND NOT {BlindAt("assignment.id", "@at")}";
        return
        [
            .. session
                .Rows(
                    $"SELECT reader, channel, station FROM assignment WHERE {condition}",
                    new { at = at?.Microseconds })
                .Select(row => new StationAssignment(new ChannelId(row.Text(0)!, (int)row.Number(1)), row.Text(2))),
        ];
    }

    /// <summary>For each station that is in a gap: since when one or another of its channels has been.</summary>
    /// <param name="at">Null for now.</param>
    public Dictionary<string, Instant> ReadStationsBlindSince(Instant? at) => session.Rows(
        $"""
        WITH RECURSIVE back (station, since) AS (
            SELECT DISTINCT station, CAST(@at AS BIGINT) + 1 FROM assignment WHERE station IS NOT NULL
            UNION SELECT back.station, from_at FROM back
                JOIN assignment ON assignment.station = back.station
                JOIN gap ON gap.id = {LastBefore("assignment.id", "since")}
            WHERE coalesce(to_at >= since, true))
        SELECT station, min(since) FROM back WHERE since <= @at GROUP BY station
        """,
        new { at = at?.Microseconds ?? Selection.EndOfTime })
        .ToDictionary(row => row.Text(0)!, row => new Instant(row.Number(1)));

    /// <summary>When the channel of a visit last saw, if it cannot see now.</summary>
    public Instant? ReadBlindSince(long visitId) =>
        session.Number("SELECT assignment FROM visit WHERE id = @visitId", new { visitId }) is { } assignment
            ? ReadChannelBlindSince(assignment)
            : null;

    /// <inheritdoc cref="ReadBlindSince"/>
    public Instant? ReadChannelBlindSince(long assignment)
    {
        var gaps = session.Rows(
            "SELECT from_at, to_at FROM gap WHERE assignment = @assignment ORDER BY from_at DESC, id DESC",
            new { assignment },
            Fetch.First);
        long? since = null;
        foreach (var gap in gaps.TakeWhile(gap => gap.NumberOrNull(1) == since))
        {
            since = gap.Number(0);
        }

        return Instant.OrNull(since);
    }

    private static Gap ToGap(Statement row) => new(
        row.Text(1)!,
        (int)row.Number(2),
        row.Text(3),
        new Instant(row.Number(4)),
        Instant.OrNull(row.NumberOrNull(5)),
        (GapReason)row.Number(6),
        row.Text(7)!);

    /// <summary>
    /// An assignment's gaps never overlap, so of those with any length only the last one to begin can hold an instant.
    /// </summary>
    private static string BlindAt(string assignment, string instant) => $"""
        coalesce((
            SELECT to_at IS NULL OR to_at > {instant} FROM gap
            WHERE gap.assignment = {assignment} AND from_at <= {instant} AND coalesce(to_at <> from_at, true)
            ORDER BY from_at DESC, gap.id DESC LIMIT 1), false)
        """;
}
