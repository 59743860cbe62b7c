using System.Globalization;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Storage;

namespace FleetManager.Hosting;

/// <summary>What is wrong with the program's own recording: its journal, its disk and its clock.</summary>
public sealed class NodeHealth(Fleet fleet, Node node, Database database)
{
    public const string Starting = "starting";

    private const long LeastFreeMb = 200;

    private static readonly TimeSpan LongestJournalWait = TimeSpan.FromSeconds(2);

    public IEnumerable<HealthProblem> ProblemsIn(NodeStatus status)
    {
        var cause = node.Commits.Fault is { } fault ? $"The last attempt said: {fault}" : null;
        if (!fleet.Started.IsCompleted)
        {
            yield return new(
                Starting, HealthStatus.Unhealthy, $"The line is not yet in the journal. {cause ?? "Is it locked?"}");
        }

        if (status.JournalWait >= LongestJournalWait)
        {
            var seconds = status.JournalWait.TotalSeconds.ToString("0", CultureInfo.InvariantCulture);
            yield return new(
                "journal-stalled",
                HealthStatus.Unhealthy,
                $"A write to the journal has waited for {seconds} s, and observations wait in memory. "
                + (cause ?? "Is it locked, or the disk full?"));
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

        if (database.FreeBytes() / 1_000_000 is < LeastFreeMb and var free)
        {
            yield return new(
                "disk-low", HealthStatus.Degraded, $"The database's disk has only {free} MB free. Make room on it.");
        }

        if (node.Clock.HostIsUnset)
        {
            yield return new(
                "clock-unset",
                HealthStatus.Degraded,
                "The host's clock is unset. Times go on from the last one stored.");
        }
    }
}
