using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Clocks;

/// <summary>
/// Labels and lines hold from their time until the next one's. So those that a clock stamped before it was set back
/// are moved back with it, or they would hold from a time still to come. If it is set forward again, they return.
/// </summary>
internal sealed class SettingMover(SqlSession session)
{
    public void After(ClockEra era)
    {
        var (at, by) = (era.At.Microseconds, era.By.ToMicroseconds());
        if (by < 0)
        {
            MoveBack(at, by);
        }
        else
        {
            Return(at, by);
        }
    }

    private void MoveBack(long at, long by)
    {
        session.Run(
            "UPDATE line SET stamp = coalesce(stamp, at), at = at + @by WHERE at > @at AND at <= @at - @by",
            new { at, by });

        // A label from a later time than the clock had reached was given that time on purpose.
        var labels = session
            .Rows(
                "SELECT tag, from_at FROM label WHERE from_at > @at AND from_at <= @at - @by ORDER BY from_at, tag",
                new { at, by })
            .Select(row => (row.Text(0), row.Number(1)))
            .ToList();
        foreach (var (tag, from) in labels)
        {
            var previous = session.Number(
                "SELECT max(from_at) FROM label WHERE tag = @tag AND from_at < @from", new { tag, from });
            session.Run(
                "UPDATE label SET stamp = coalesce(stamp, from_at), from_at = @to WHERE tag = @tag AND from_at = @from",
                new { tag, from, to = Math.Max(from + by, previous + 1 ?? long.MinValue) });
        }
    }

    /// <summary>A label stays if its tag has been given another meanwhile, so that their order holds.</summary>
    private void Return(long at, long by)
    {
        const string JumpedOver = "stamp > @at - @by AND stamp <= @at";
        session.Run($"UPDATE line SET at = stamp, stamp = NULL WHERE {JumpedOver}", new { at, by });

        var labels = session
            .Rows($"SELECT tag, from_at FROM label WHERE {JumpedOver} ORDER BY from_at DESC, tag", new { at, by })
            .Select(row => (row.Text(0), row.Number(1)))
            .ToList();
        foreach (var (tag, from) in labels)
        {
            session.Run(
                """
                UPDATE label SET from_at = stamp, stamp = NULL WHERE tag = @tag AND from_at = @from AND NOT EXISTS (
                    SELECT 1 FROM label AS later
                    WHERE later.tag = @tag AND later.from_at > @from AND later.from_at <= label.stamp)
                """,
                new { tag, from });
        }
    }
}
