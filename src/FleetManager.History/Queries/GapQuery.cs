using Dapper;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using Microsoft.Data.Sqlite;
using Row = (
    long Id, string Reader, int Channel, string? Station, long From, long? To,
    FleetManager.Domain.Tracking.GapReason Reason, string Detail);

namespace FleetManager.History.Queries;

/// <summary>A span in which a channel could not see, from its last good contact to its first good sample.</summary>
/// <param name="To">Null while it lasts.</param>
public sealed record Gap(
    string Reader, int Channel, string? Station, Instant From, Instant? To, GapReason Reason, string Detail);

internal sealed class GapQuery(SqliteConnection connection)
{
    /// <summary>
    /// SQL that is true if a post was in a gap at one instant, and did not come up again before another.
    /// </summary>
    public static string BlindThroughout(string post, string from, string to) => $"""
        ({BlindAt(post, from)} AND NOT EXISTS (
            SELECT 1 FROM gap AS ending
            WHERE ending.post = {post} AND ending.from_at < {to} AND ending.to_at > {from} AND ending.to_at < {to}
                AND NOT {BlindAt(post, "ending.to_at")}))
        """;

    public Page<Gap> Read(Selection selection, Paging paging)
    {
        var rows = connection.Query<Row>(
            $"""
            SELECT gap.id, reader, channel, station, from_at, to_at, reason, detail
            FROM gap CROSS JOIN post ON post.id = gap.post
            WHERE from_at < @End AND (to_at IS NULL OR to_at > @Start OR from_at >= @Start)
                {selection.PostsAsSql("gap.post")} {paging.ToSql("from_at", "gap.id")}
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
        return paging.Cut(rows, row => new Cursor(row.From, row.Id), ToGap);
    }

    /// <summary>The posts whose channels could see at an instant, or can now.</summary>
    public HashSet<Post> ReadSeeing(Instant? at)
    {
        var condition = at is null
            ? """
              first_up_at IS NOT NULL AND removed_at IS NULL
              AND NOT EXISTS (SELECT 1 FROM gap INDEXED BY gap_open WHERE gap.post = post.id AND to_at IS NULL)
              """
            : $"first_up_at <= @at AND coalesce(removed_at > @at, true) AND NOT {BlindAt("post.id", "@at")}";
        return
        [
            .. connection.Query<(string Reader, int Channel, string? Station)>(
                    $"SELECT reader, channel, station FROM post WHERE {condition}", new { at = at?.Microseconds })
                .Select(post => new Post(new ChannelId(post.Reader, post.Channel), post.Station)),
        ];
    }

    /// <summary>When the channel of a visit last saw, if it cannot see now.</summary>
    public Instant? ReadBlindSince(long visitId)
    {
        var gaps = connection.Query<(long From, long? To)>(
            """
            SELECT from_at, to_at FROM gap WHERE post = (SELECT post FROM visit WHERE id = @visitId)
            ORDER BY from_at DESC, id DESC
            """,
            new { visitId },
            buffered: false);
        long? since = null;
        foreach (var gap in gaps.TakeWhile(gap => gap.To == since))
        {
            since = gap.From;
        }

        return Instant.OrNull(since);
    }

    private static Gap ToGap(Row row) => new(
        row.Reader, row.Channel, row.Station, new Instant(row.From), Instant.OrNull(row.To), row.Reason, row.Detail);

    /// <summary>A post's gaps never overlap, so only the last one to begin can hold an instant.</summary>
    private static string BlindAt(string post, string instant) => $"""
        coalesce((
            SELECT to_at IS NULL OR to_at > {instant} FROM gap
            WHERE gap.post = {post} AND from_at <= {instant} ORDER BY from_at DESC, gap.id DESC LIMIT 1), false)
        """;
}
