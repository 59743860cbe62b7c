using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.Storage;
using static FleetManager.Domain.Tracking.Observation;

namespace FleetManager.Benchmark.Speed;

/// <summary>
/// A journal of labelled parts, each on a route past the first 20 stations. Every channel has a gap each day, in which
/// one part passes unseen.
/// </summary>
internal sealed class LongHistory(int days, int partsPerDay)
{
    private const int Stations = 20;
    private const int PartsPerRecord = 250;

    /// <summary>Leaves out the route and the labels, so that its history is built sooner.</summary>
    public bool IsPlain { get; init; }

    public int Days => days;

    public int PartsPerDay => partsPerDay;

    public int Visits => days * (partsPerDay - 1) * Stations;

    public Instant Start { get; } = Instant.From(DateTimeOffset.UtcNow.AddDays(-days - 1));

    private TimeSpan Cycle => TimeSpan.FromDays(1) / partsPerDay;

    /// <summary>Ids are scattered, as real ones are, so that the index of tags is too.</summary>
    public static TagId TagOf(int part) => TagId.Parse($"E004{(part * 0x9E3779B97F4AL) & 0xFFFFFFFFFFFF:X12}");

    /// <summary>When the second station goes blind on some day.</summary>
    public Instant GapOn(int day) => Start + (Cycle * ((day * partsPerDay) + 4));

    public void Write(string path, IReadOnlyList<StationAssignment> line)
    {
        var assignments = line.Take(Stations).ToList();
        using var journal = new JournalWriter(new SqliteAddress(path));
        var route = new Route("main", [.. assignments.Select(assignment => assignment.Station!)]);
        var setup = new Line("fleet", [.. assignments], IsPlain ? [] : [route]) { Rules = RuleSet.Parts };
        journal.Append([new LineConfigured(Start, setup)]);
        foreach (var parts in Enumerable.Range(0, days * PartsPerDay).Chunk(PartsPerRecord))
        {
            var at = Start + (Cycle * parts[0]);
            if (!IsPlain)
            {
                journal.Append(
                    [.. parts.Select(part => new LabelSet(at, TagOf(part), $"SN{part}", null, "benchmark"))]);
            }

            foreach (var (index, assignment) in assignments.Index())
            {
                journal.Observe(assignment, [.. parts.SelectMany(part => Pass(part, index))]);
            }
        }
    }

    private IEnumerable<Observation> Pass(int part, int station)
    {
        var at = Start + (Cycle * (part + station + 1)) + TimeSpan.FromMilliseconds(station);
        if (part == 0)
        {
            yield return new Resumed(Start, []);
            yield return new Sampled(Start, []);
        }

        if (part % PartsPerDay == station + 1)
        {
            yield return new Blind(at, at - TimeSpan.FromSeconds(2), GapReason.Unreachable, "a short outage");
        }
        else
        {
            yield return new Sampled(at, [TagOf(part)]);
        }

        yield return new Sampled(at + TimeSpan.FromMilliseconds(5000 + (part * 37L % 9000)), []);
    }
}
