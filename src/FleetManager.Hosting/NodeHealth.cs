using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.History.Projecting;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;

namespace FleetManager.Hosting;

/// <summary>What is wrong with the program's own recording: its journal, its history, its disk and its clock.</summary>
public sealed class NodeHealth(
    Fleet fleet,
    Node node,
    Lead lead,
    Database database,
    Projection projection,
    DatabaseWatcher watcher,
    DiskWatcher disk)
{
    private const long LeastFreeMb = 200;

    private readonly LineWriteWatch _lineWrites = new(fleet, node, lead);

    public IEnumerable<HealthProblem> ProblemsIn(NodeStatus status) =>
        [.. OfJournalAndHistory(status), .. OfFiles(), .. disk.Problems, .. OfNode(status)];

    /// <summary>Only the first cause is named, since all that comes after the journal waits with it.</summary>
    private List<HealthProblem> OfJournalAndHistory(NodeStatus status)
    {
        if (database.Journal.Loss is { } loss)
        {
            return [new(
                HealthCode.JournalLost, HealthStatus.Unhealthy, $"Nothing more is recorded or published. {loss}")];
        }

        var standby = (database as PostgresDatabase)?.StandbyProblem;
        var fault = standby is null ? node.Commits.Fault : "the server waits for its synchronous standby.";
        var hasWatermark = node.Runs.Watermarks.Any(watermark => watermark.Run == node.Runs.Run);
        var wait = TimeSpan.FromTicks(Math.Max(status.JournalWait.Ticks, _lineWrites.ReadWait().Ticks));
        var journal = new JournalHealth(wait, node.Commits.Silence, fault, fleet.Started.IsCompleted, hasWatermark)
            .Problems.ToList();
        if (standby is not null)
        {
            return [new(HealthCode.StandbyStalled, HealthStatus.Unhealthy, standby), .. journal];
        }

        // A node that waits for the upgrade builds no history, and says so itself.
        if (database.IsHeldBack)
        {
            return journal;
        }

        var isRecording = hasWatermark && journal is [] && status.WatermarkError is null;
        var holds = fleet.Plan.Readers.SelectMany(reader => reader.Channels).Select(channel => channel.Hold);
        var history = new HistoryHealth(
            projection.Status,
            projection.Lag,
            Standstill: isRecording ? projection.AsOfStandstill : TimeSpan.Zero,
            LongestHold: holds.DefaultIfEmpty().Max());
        return [.. journal, .. history.Problems];
    }

    private IEnumerable<HealthProblem> OfFiles()
    {
        if (database.State.HasGone)
        {
            yield return new(
                HealthCode.StateLost,
                HealthStatus.Degraded,
                $"{database.State.Place} has gone. The journal and the history can be trusted. Restart the line once "
                + "the outputs have caught up, since they then begin anew at the journal's end.");
        }

        if (watcher.HeldLogs is [_, ..] logs)
        {
            var sizes = logs.Select(log => $"{log.Bytes / 1_000_000} MB in {log.File.LogPath}");
            yield return new(
                HealthCode.LogGrowing,
                HealthStatus.Degraded,
                $"A query or a transaction that is still open keeps {string.Join(" and ", sizes)}, and that grows with "
                + "every event. Close it, or the program that has it. Do not delete the log: it holds data.");
        }

        if (database.FreeBytes() / 1_000_000 is < LeastFreeMb and var free)
        {
            yield return new(
                HealthCode.DiskLow,
                HealthStatus.Degraded,
                $"The database's disk has only {free} MB free. Make room on it.");
        }
    }

    private IEnumerable<HealthProblem> OfNode(NodeStatus status)
    {
        if (node.Backlog.IsFull)
        {
            yield return new(
                HealthCode.Overflow, HealthStatus.Unhealthy, "No more observations can wait. Channels record a gap.");
        }

        if (status.WatermarkError is { } error)
        {
            yield return new(
                HealthCode.WatermarkStalled, HealthStatus.Unhealthy, $"The watermark cannot be stored: {error}");
        }

        if (node.Clock.HostIsUnset)
        {
            yield return new(
                HealthCode.ClockUnset,
                HealthStatus.Degraded,
                "The host's clock is unset. Times go on from the last one stored.");
        }
    }
}
