using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using static FleetManager.Domain.Tracking.Observation;

namespace FleetManager.Benchmark.Speed;

/// <summary>
/// Last year's journal of a quiet line, on which each event has a record of its own. New parts follow a route past the
/// first 20 stations, at times that are random down to the microsecond, as real ones are.
/// </summary>
internal sealed class QuietHistory(int parts)
{
    private const int Stations = 20;

    private static readonly TimeSpan Cycle = TimeSpan.FromSeconds(17);

    public int Visits => parts * Stations;

    public void Write(DatabaseAddress address, IEnumerable<StationAssignment> line)
    {
        var (random, assignments) = (new Random(1), line.Take(Stations).ToList());
        var start = Instant.From(DateTimeOffset.UtcNow.AddYears(-1));
        using var journal = new JournalWriter(address);
        var route = new Route("main", [.. assignments.Select(assignment => assignment.Station!)]);
        var routed = new Line("fleet", [.. assignments], [route]) { Rules = RuleSet.Parts };
        journal.Append([new LineConfigured(start, routed)]);
        assignments.ForEach(each => journal.Observe(each, [new Resumed(start, []), new Sampled(start, [])]));
        for (var cycle = 0; cycle < parts + Stations - 1; cycle++)
        {
            var at = start + (Cycle * (cycle + 1));
            var moves =
                from station in assignments.Index()
                let part = cycle - station.Index
                where part >= 0 && part < parts
                from sample in (Sampled[])
                [
                    new(at + UpTo(Cycle / 4), [LongHistory.TagOf(part)]), new(at + Cycle - UpTo(Cycle / 2), []),
                ]
                orderby sample.At
                select (station.Item, sample);
            foreach (var (assignment, sample) in moves)
            {
                journal.Observe(assignment, [sample], delay: UpTo(TimeSpan.FromMilliseconds(1)));
            }
        }

        TimeSpan UpTo(TimeSpan most) => TimeSpan.FromMicroseconds(random.NextInt64(most.ToMicroseconds()));
    }
}
