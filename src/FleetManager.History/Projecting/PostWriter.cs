using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using Microsoft.Data.Sqlite;

namespace FleetManager.History.Projecting;

/// <summary>
/// Keeps the tables <c>post</c> and <c>gap</c>: which channel watched which station, and when it could not.
/// </summary>
internal sealed class PostWriter(SqliteConnection connection) : IDisposable
{
    private readonly Dictionary<ChannelId, long> _current = connection
        .Query<(long Id, string Reader, int Channel)>("SELECT id, reader, channel FROM post WHERE removed_at IS NULL")
        .ToDictionary(post => new ChannelId(post.Reader, post.Channel), post => post.Id);

    private readonly Dictionary<long, string?> _stations =
        connection.Query<(long, string?)>("SELECT id, station FROM post").ToDictionary();

    private readonly HashSet<string> _shared =
        [.. connection.Query<string>("SELECT station FROM post GROUP BY station HAVING count(station) > 1")];

    public SightReader Sight { get; } = new(connection);

    public long IdOf(Post post) => _current[post.Channel];

    public string? StationOf(long post) => _stations[post];

    /// <summary>Whether more than one channel has ever served the station.</summary>
    public bool IsShared(string station) => _shared.Contains(station);

    public void Add(Post post, Instant at)
    {
        var (reader, number) = post.Channel;
        var id = _current[post.Channel] = connection.ExecuteScalar<long>(
            """
            INSERT INTO post (reader, reader_key, channel, station, added_at)
            VALUES (@reader, @key, @number, @Station, @Microseconds) RETURNING id
            """,
            new { reader, key = reader.ToLowerInvariant(), number, post.Station, at.Microseconds });
        if (post.Station is { } station && _stations.ContainsValue(station))
        {
            _shared.Add(station);
        }

        _stations[id] = post.Station;
    }

    public void Remove(Post post, Instant at)
    {
        _current.Remove(post.Channel, out var id);
        EndGap(id, at);
        connection.Execute("UPDATE post SET removed_at = @at WHERE id = @id", new { id, at = at.Microseconds });
    }

    public void GoDown(Post post, long position, ChannelDown down)
    {
        EndGap(IdOf(post), down.At);
        connection.Execute(
            "INSERT INTO gap (id, post, from_at, reason, detail) VALUES (@position, @post, @at, @Reason, @Detail)",
            new { position, post = IdOf(post), at = down.At.Microseconds, down.Reason, down.Detail });
    }

    public void ComeUp(Post post, Instant at)
    {
        EndGap(IdOf(post), at);

        // The name is taken anew, since its case may have been changed in the configuration.
        connection.Execute(
            "UPDATE post SET first_up_at = coalesce(first_up_at, @at), reader = @Reader WHERE id = @id",
            new { id = IdOf(post), at = at.Microseconds, post.Channel.Reader });
    }

    public void Dispose() => Sight.Dispose();

    private void EndGap(long post, Instant at) => connection.Execute(
        "UPDATE gap INDEXED BY gap_open SET to_at = @at WHERE post = @post AND to_at IS NULL",
        new { post, at = at.Microseconds });
}
