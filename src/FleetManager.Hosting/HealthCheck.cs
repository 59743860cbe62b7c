using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting;

namespace FleetManager.Hosting;

public enum HealthStatus
{
    Healthy,

    /// <summary>The program works, but something wants attention: a reader is away, say.</summary>
    Degraded,

    /// <summary>The program cannot record, or cannot answer.</summary>
    Unhealthy,
}

/// <param name="Status">The worst of the problems.</param>
/// <param name="Backlog">Observations that wait in memory for the journal.</param>
/// <param name="AsOf">All that was observed before this time is in the history.</param>
/// <param name="Problems">All that is wrong now.</param>
/// <param name="LagMs">The age of asOf. Up to about 1,300 when all is well, and more while a hold runs.</param>
/// <param name="DaysUntilDiskFull">
/// If the database grows as in its busiest recent week. Null with less than a week to go by, and on PostgreSQL.
/// </param>
public sealed record Health(
    HealthStatus Status,
    IReadOnlyList<HealthProblem> Problems,
    int Backlog,
    Instant? AsOf,
    long? LagMs,
    long? DaysUntilDiskFull);

public sealed record HealthProblem(string Code, HealthStatus Status, string Detail);

/// <summary>A part of the program that knows its own problems.</summary>
public interface IHealthSource
{
    IEnumerable<HealthProblem> Problems { get; }
}

/// <summary>Gathers what is wrong, and tells a sick program from a sick reader.</summary>
public sealed class HealthCheck(
    Fleet fleet, Node node, NodeHealth own, Projection projection, DiskWatcher disk, IEnumerable<IHealthSource> others)
{
    private const int MostNamed = 5;

    public async Task<Health> CheckAsync(CancellationToken cancel)
    {
        var status = await fleet.GetNodeStatusAsync(cancel);
        HealthProblem[] problems =
            [.. own.ProblemsIn(status), .. OfReaders(status), .. others.SelectMany(source => source.Problems)];
        var worst = problems.Select(problem => problem.Status).DefaultIfEmpty(HealthStatus.Healthy).Max();
        var asOf = projection.Status.AsOf;
        long? lagMs = asOf is { } at ? (long)Math.Max(0, (node.Clock.Read().At - at).TotalMilliseconds) : null;
        return new Health(worst, problems, node.Backlog.Count, asOf, lagMs, disk.DaysLeft);
    }

    private static IEnumerable<HealthProblem> OfReaders(NodeStatus status)
    {
        if (status.Offline.Count > 0)
        {
            yield return new(
                HealthCode.ReadersOffline, HealthStatus.Degraded, $"Readers offline: {Some(status.Offline)}.");
        }

        if (status.Faulty.Count > 0)
        {
            yield return new(HealthCode.ChannelsDown, HealthStatus.Degraded, $"Channels down: {Some(status.Faulty)}.");
        }
    }

    private static string Some<T>(ValueList<T> all) =>
        string.Join(", ", all.Select(each => $"{each}").Order(StringComparer.Ordinal).Take(MostNamed))
        + (all.Count > MostNamed ? $" and {all.Count - MostNamed} more" : "");
}
