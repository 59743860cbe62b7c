using System.Globalization;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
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
public sealed record Health(HealthStatus Status, IReadOnlyList<HealthProblem> Problems, int Backlog, Instant? AsOf);

public sealed record HealthProblem(string Code, HealthStatus Status, string Detail);

/// <summary>A part of the program that knows its own problems.</summary>
public interface IHealthSource
{
    IEnumerable<HealthProblem> Problems { get; }
}

/// <summary>Gathers what is wrong, and tells a sick program from a sick reader.</summary>
public sealed class HealthCheck(Fleet fleet, Node node, Projection projection, IEnumerable<IHealthSource> others)
{
    private static readonly TimeSpan LongestJournalWait = TimeSpan.FromSeconds(2);

    public async Task<Health> CheckAsync(CancellationToken cancel)
    {
        var history = projection.Status;
        HealthProblem[] problems =
        [
            .. OfNode(await fleet.GetNodeStatusAsync(cancel)),
            .. OfHistory(history),
            .. others.SelectMany(source => source.Problems),
        ];
        var worst = problems.Select(problem => problem.Status).DefaultIfEmpty(HealthStatus.Healthy).Max();
        return new Health(worst, problems, node.Backlog.Count, history.AsOf);
    }

    private static IEnumerable<HealthProblem> OfHistory(ProjectionStatus history)
    {
        if (history.Error is { } error)
        {
            yield return new("history-stalled", HealthStatus.Unhealthy, $"The history cannot be written: {error}");
        }
        else if (!history.IsComplete)
        {
            yield return new(
                "history-rebuilding", HealthStatus.Degraded, "The history is catching up with the journal.");
        }
    }

    private IEnumerable<HealthProblem> OfNode(NodeStatus status)
    {
        if (!fleet.Started.IsCompleted)
        {
            yield return new(
                "starting", HealthStatus.Unhealthy, "The line is not yet in the journal. Is the journal locked?");
        }

        if (status.JournalWait >= LongestJournalWait)
        {
            var seconds = status.JournalWait.TotalSeconds.ToString("0", CultureInfo.InvariantCulture);
            yield return new(
                "journal-stalled",
                HealthStatus.Unhealthy,
                $"A write to the journal has waited for {seconds} s. Is it locked, or the disk full? "
                + "Observations wait in memory.");
        }

        if (node.Backlog.IsFull)
        {
            yield return new(
                "overflow", HealthStatus.Unhealthy, "No more observations can wait. Channels record a gap.");
        }

        if (status.WatermarkError is { } error)
        {
            yield return new("watermark-stalled", HealthStatus.Unhealthy, $"The watermark cannot be stored: {error}");
        }

        if (node.Clock.HostIsUnset)
        {
            yield return new(
                "clock-unset",
                HealthStatus.Degraded,
                "The host's clock is unset. Times go on from the last one stored.");
        }

        if (status.Offline > 0)
        {
            yield return new("readers-offline", HealthStatus.Degraded, $"Readers offline: {status.Offline}.");
        }
    }
}
