using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Clocks;

/// <summary>
/// Release 1.0 noted the steps of the line's clock, and no eras. This makes them up: one from each step, and one from
/// the start of each run that had a step.
/// </summary>
internal static class ReconstructedEras
{
    /// <summary>A step back while the program was stopped was noted within this of the next start.</summary>
    private const long Starting = 60_000_000;

    /// <returns>Each with the position at which it began, in order.</returns>
    public static List<(long Position, ClockEra Era)> Read(SqlSession session, long before)
    {
        var steps = session.Rows("SELECT id, at, span FROM step WHERE id < @before ORDER BY id", new { before })
            .Select(row => (Id: row.Number(0), At: row.Number(1), Span: row.Number(2)))
            .ToList();
        List<(long Position, ClockEra Era)> eras = [];
        foreach (var (id, at, span) in steps)
        {
            var after = eras is [.., var previous] ? previous.Position : 0;
            if (FindStart(session, after, before: id, setBackAt: span < 0 ? at : null) is var (position, startedAt))
            {
                eras.Add((position, new ClockEra(startedAt, default, default, default) { Run = new RunId(-position) }));
            }

            var (last, by) = (eras[^1].Era, TimeSpan.FromMicroseconds(span));
            var length = Instant.Max(new Instant(at) - by, last.At) - last.At;
            eras.Add((id, last with { At = new Instant(at), By = by, Uptime = last.Uptime + length }));
        }

        return eras;
    }

    /// <summary>A start journals the line while no channel sees, and a change of the file while some do.</summary>
    private static (long Position, Instant At)? FindStart(SqlSession session, long after, long before, long? setBackAt)
    {
        var lines = session
            .Rows("SELECT id, at FROM line WHERE id > @after AND id < @before ORDER BY id DESC", new { after, before })
            .Select(row => (Position: row.Number(0), At: new Instant(row.Number(1))))
            .ToList();
        var gaps = new GapQuery(session);
        foreach (var line in lines)
        {
            var isAfterStep = Math.Abs(line.At.Microseconds - setBackAt ?? Starting) < Starting;
            if ((after == 0 && line == lines[^1]) || (!isAfterStep && gaps.ReadSeeing(line.At).Count == 0))
            {
                return line;
            }
        }

        return null;
    }
}
