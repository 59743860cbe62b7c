using FleetManager.Domain;
using FleetManager.Domain.Recalls;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Recalls;

/// <summary>Tells when a station, or some of its channels, could not see: in a gap, or for want of a channel.</summary>
internal sealed class BlindTimeQuery(SqlSession session, Instant now)
{
    /// <param name="place">A station with a range, and perhaps a reader or a channel.</param>
    /// <param name="withPrehistory">Whether the time before it could first see counts.</param>
    public BlindTime Read(Selection place, bool withPrehistory = true) => new(
        place.Station!,
        ReadGaps(place, withPrehistory).Select(gap => (gap.From.Microseconds, (gap.To ?? now).Microseconds)),
        new Instant(place.Start),
        new Instant(place.End));

    /// <summary>Those that touch the range, in no order.</summary>
    /// <inheritdoc cref="Read" path="/param"/>
    public IEnumerable<RecallGap> ReadGaps(Selection place, bool withPrehistory = true)
    {
        var assignments = ReadAssignments(place.Reader is null ? place : place with { Station = null });
        var firstSight = assignments.Min(each => each.FirstUpAt) ?? Selection.EndOfTime;
        var unserved = Ranges
            .Subtract([(place.Start, place.End)], assignments.Select(each => (each.AddedAt, each.RemovedAt)))
            .Select(span => Gap(assignment: null, span.From, span.To, "No channel served the station."));
        var starting = assignments.Where(each => each.Station == place.Station).Select(each =>
            Gap(each, each.AddedAt, each.FirstUpAt ?? each.RemovedAt, "The channel had yet to give its first sample."));
        return unserved.Concat(starting)
            .Where(gap => gap.From.Microseconds < place.End && !(gap.To <= place.From) && !(gap.To <= gap.From))
            .Where(gap => withPrehistory || gap.From.Microseconds >= firstSight)
            .Concat(ReadRecorded(place));

        RecallGap Gap(Assignment? assignment, long from, long to, string detail) => new(
            place.Station!,
            assignment?.Reader,
            assignment?.Channel,
            new Instant(from),
            to >= now.Microseconds ? null : new Instant(to),
            "unserved",
            detail);
    }

    public List<Assignment> ReadAssignments(Selection place) =>
    [
        .. session.Rows(
            $"""
            SELECT reader, channel, station, added_at, first_up_at, coalesce(removed_at, {Selection.EndOfTime})
            FROM assignment WHERE station IS NOT NULL {place.AssignmentsAsSql("id")} ORDER BY id
            """,
            new { place.Station, place.ReaderKey }).Select(row => new Assignment(
                row.Text(0)!, (int)row.Number(1), row.Text(2)!, row.Number(3), row.NumberOrNull(4), row.Number(5))),
    ];

    private IEnumerable<RecallGap> ReadRecorded(Selection place) =>
        from page in Paging.All(new Paging(Paging.Batch), paging => new GapQuery(session).Read(place, paging))
        from gap in page.Items
        where !(gap.To <= gap.From)
        select new RecallGap(
            gap.Station!, gap.Reader, gap.Channel, gap.From, gap.To, Spelling.Of(gap.Reason), gap.Detail);

    public sealed record Assignment(
        string Reader, int Channel, string Station, long AddedAt, long? FirstUpAt, long RemovedAt);
}
