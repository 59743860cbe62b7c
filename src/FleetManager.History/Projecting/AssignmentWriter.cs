using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>
/// Keeps the tables <c>assignment</c> and <c>gap</c>: which channel watched which station, and when it could not.
/// </summary>
internal sealed class AssignmentWriter(SqlSession session, LineState line)
{
    private readonly Dictionary<ChannelId, long> _current = session
        .Rows("SELECT id, reader, channel FROM assignment WHERE removed_at IS NULL")
        .ToDictionary(row => new ChannelId(row.Text(1)!, (int)row.Number(2)), row => row.Number(0));

    private readonly Statement _add = session.Prepare(
        "INSERT INTO assignment (id, reader, reader_key, channel, station, added_at) VALUES (?, ?, ?, ?, ?, ?)");

    private readonly Statement _comeUp = session.Prepare(
        "UPDATE assignment SET first_up_at = coalesce(first_up_at, ?), reader = ? WHERE id = ?");

    private readonly Statement _beginGap = session.Prepare(
        "INSERT INTO gap (id, assignment, from_at, reason, detail) VALUES (?, ?, ?, ?, ?)");

    private readonly Statement _endGap = session.Prepare(
        $"""
        UPDATE gap {session.Index("gap_open")}
        SET to_at = ?, ended_in = (SELECT max(own.id) FROM assignment_era AS own WHERE own.assignment = gap.assignment)
        WHERE assignment = ? AND to_at IS NULL
        """);

    /// <summary>All the events of a record ask for the same.</summary>
    private (StationAssignment? Assignment, long Id) _last;

    /// <summary>Tells the line's state of the assignments that the history has.</summary>
    public static void Load(SqlSession session, LineState line)
    {
        foreach (var row in session.Rows("SELECT id, station FROM assignment"))
        {
            line.AddAssignment(row.Number(0), row.Text(1));
        }
    }

    public long IdOf(StationAssignment assignment)
    {
        if (!ReferenceEquals(_last.Assignment, assignment))
        {
            _last = (assignment, _current[assignment.Channel]);
        }

        return _last.Id;
    }

    public void Add(StationAssignment assignment, Instant at)
    {
        var (reader, number) = assignment.Channel;
        var id = _current[assignment.Channel] = line.AssignmentCount + 1;
        _last = default;
        _add.With(id).With(reader).With(reader.ToLowerInvariant()).With(number).With(assignment.Station)
            .With(at.Microseconds).Run();
        line.AddAssignment(id, assignment.Station);
    }

    /// <returns>The id that it had.</returns>
    public long Remove(StationAssignment assignment, Instant at)
    {
        _current.Remove(assignment.Channel, out var id);
        _last = default;
        _endGap.With(at.Microseconds).With(id).Run();
        session.Run("UPDATE assignment SET removed_at = @at WHERE id = @id", new { id, at = at.Microseconds });
        return id;
    }

    public void GoDown(StationAssignment assignment, long position, ChannelDown down)
    {
        _endGap.With(down.At.Microseconds).With(IdOf(assignment)).Run();
        _beginGap.With(position).With(IdOf(assignment)).With(down.At.Microseconds)
            .With((long)down.Reason).With(down.Detail).Run();
    }

    public void ComeUp(StationAssignment assignment, Instant at)
    {
        _endGap.With(at.Microseconds).With(IdOf(assignment)).Run();

        // The name is taken anew, since its case may have been changed in the configuration.
        _comeUp.With(at.Microseconds).With(assignment.Channel.Reader).With(IdOf(assignment)).Run();
    }
}
