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

    private readonly Dictionary<string, int> _postsAt = connection
        .Query<(string, int)>("SELECT station, count(*) FROM post WHERE station IS NOT NULL GROUP BY station")
        .ToDictionary();

    private readonly Statement _add = new(
        connection,
        "INSERT INTO post (reader, reader_key, channel, station, added_at) VALUES (?, ?, ?, ?, ?) RETURNING id");

    private readonly Statement _comeUp = new(
        connection, "UPDATE post SET first_up_at = coalesce(first_up_at, ?), reader = ? WHERE id = ?");

    private readonly Statement _beginGap = new(
        connection, "INSERT INTO gap (id, post, from_at, reason, detail) VALUES (?, ?, ?, ?, ?)");

    private readonly Statement _endGap = new(
        connection, "UPDATE gap INDEXED BY gap_open SET to_at = ? WHERE post = ? AND to_at IS NULL");

    public SightReader Sight { get; } = new(connection);

    public long IdOf(Post post) => _current[post.Channel];

    public string? StationOf(long post) => _stations[post];

    /// <summary>Whether more than one channel has ever served the station.</summary>
    public bool IsShared(string station) => _postsAt.GetValueOrDefault(station) > 1;

    public void Add(Post post, Instant at)
    {
        var (reader, number) = post.Channel;
        var id = _current[post.Channel] = _add
            .With(reader).With(reader.ToLowerInvariant()).With(number).With(post.Station).With(at.Microseconds)
            .Rows().Select(row => row.Number(0)).Single();
        _stations[id] = post.Station;
        if (post.Station is { } station)
        {
            _postsAt[station] = _postsAt.GetValueOrDefault(station) + 1;
        }
    }

    public void Remove(Post post, Instant at)
    {
        _current.Remove(post.Channel, out var id);
        _endGap.With(at.Microseconds).With(id).Run();
        connection.Execute("UPDATE post SET removed_at = @at WHERE id = @id", new { id, at = at.Microseconds });
    }

    public void GoDown(Post post, long position, ChannelDown down)
    {
        _endGap.With(down.At.Microseconds).With(IdOf(post)).Run();
        _beginGap.With(position).With(IdOf(post)).With(down.At.Microseconds).With((long)down.Reason).With(down.Detail)
            .Run();
    }

    public void ComeUp(Post post, Instant at)
    {
        _endGap.With(at.Microseconds).With(IdOf(post)).Run();

        // The name is taken anew, since its case may have been changed in the configuration.
        _comeUp.With(at.Microseconds).With(post.Channel.Reader).With(IdOf(post)).Run();
    }

    public void Dispose()
    {
        Sight.Dispose();
        _add.Dispose();
        _comeUp.Dispose();
        _beginGap.Dispose();
        _endGap.Dispose();
    }
}
