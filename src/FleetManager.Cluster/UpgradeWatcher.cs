using FleetManager.Actors.Fleets;
using FleetManager.Hosting;
using FleetManager.Storage.Postgres;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.Cluster;

/// <summary>Upgrades a database that is held back, as soon as the last node of an older release has gone.</summary>
internal sealed class UpgradeWatcher(
    PostgresDatabase database, Fleet fleet, ClusterView view, ILogger<UpgradeWatcher> log)
    : BackgroundService, IHealthSource
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    /// <summary>An attempt that fails has held up the journal for a moment.</summary>
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(3);

    private volatile string? _failure;

    public IEnumerable<HealthProblem> Problems =>
        database.IsHeldBack ? [new(HealthCode.UpgradeWaiting, HealthStatus.Degraded, Explanation)] : [];

    private string Explanation => _failure is { } failure
        ? $"The database is yet to be upgraded: {failure}. This node tracks, and tries again."
        : "A node of an older release is running. Until the last has gone, this node tracks, and leaves the history "
        + "and its queries to them.";

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => database.IsHeldBack
        ? Task.Factory.StartNew(
            () => Run(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        : Task.CompletedTask;

    private void Run(CancellationToken stop)
    {
        while (!stop.WaitHandle.WaitOne(_failure is null ? Interval : AfterFailure))
        {
            _failure = database.TryUpgrade();
            if (!database.IsHeldBack)
            {
                log.LogInformation("The last node of the older release has gone, and the database is upgraded");

                // The lead has journaled the line as the older release could read it.
                _ = fleet.ApplyAsync(view.OwnPlan, stop);
                return;
            }
        }
    }
}
