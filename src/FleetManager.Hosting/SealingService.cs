using System.Data.Common;
using Akka.Actor;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.History.Projecting;
using FleetManager.Storage;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Sealing;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.Hosting;

/// <param name="After">How old a record must be. Null for never.</param>
internal sealed record SealingPlan(TimeSpan? After);

/// <summary>
/// Seals the old records after each start and then daily, and publishes the digest. It remembers nothing, so it may be
/// stopped at any point. In a cluster the lead does it.
/// </summary>
internal sealed class SealingService(
    SealingPlan plan,
    Database database,
    JournalGuard guard,
    Fleet fleet,
    Node node,
    Lead lead,
    Projection projection,
    ILogger<SealingService> log) : BackgroundService, IHealthSource
{
    private static readonly TimeSpan LongestInterval = TimeSpan.FromDays(1);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>Between two blocks, so that few of the line's own writes ever have to wait for one.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    /// <summary>Sealing years for the first time takes hours, and its digests should not wait for the end.</summary>
    private const int MostUnannounced = 1000;

    private readonly Sealer _sealer = new(database.Journal);
    private volatile string? _error;

    public IEnumerable<HealthProblem> Problems => _error is { } error
        ? [new(HealthCode.SealingFailed, HealthStatus.Degraded, $"Old records are not being sealed. {error}")]
        : [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await Task.WhenAll(lead.Begun, fleet.Started).WaitAsync(stoppingToken);
        var interval = plan.After is { } after && after < LongestInterval ? after : LongestInterval;
        while (true)
        {
            var wait = interval;
            try
            {
                wait = await SealAsync(stoppingToken) ? interval : Pause;
                _error = null;
            }
            catch (Exception e) when (!stoppingToken.IsCancellationRequested)
            {
                Report(e);
                wait = interval < RetryDelay ? interval : RetryDelay;
            }

            await Task.Delay(wait, stoppingToken);
        }
    }

    /// <summary>
    /// Only what the history holds is sealed: no block is made of a record that cannot be applied, or while an older
    /// release is at work.
    /// </summary>
    /// <returns>Whether all that is due is done.</returns>
    private async Task<bool> SealAsync(CancellationToken stop)
    {
        if (!await projection.CatchUpAsync(Patience, stop))
        {
            return false;
        }

        var (before, last, blocks) = (node.Clock.Read().At - plan.After, projection.Ordering.Value, 0);
        while (before is { } limit && blocks < MostUnannounced)
        {
            await guard.Writable.WaitAsync(stop);
            if (await OnOwnThread(() => _sealer.SealNext(limit, last)) is null)
            {
                break;
            }

            blocks++;
            await Task.Delay(Pause, stop);
        }

        return await AnnounceAsync(stop) && blocks < MostUnannounced;
    }

    private async Task<bool> AnnounceAsync(CancellationToken stop)
    {
        // An earlier attempt whose answer was lost may still be on its way to the journal.
        await fleet.FlushAsync(stop);
        return await OnOwnThread(_sealer.FindUnannounced) is not { } block
            || await fleet.RecordAsync([block.ToEvent(node.Clock.Read().At)]).WaitAsync(stop);
    }

    /// <summary>Packing a block would keep one of the few threads that the readers have.</summary>
    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Report(Exception cause)
    {
        if (cause.Message != _error && cause is not (StorageException or DbException or AskTimeoutException))
        {
            log.LogError(cause, "Sealing has failed unexpectedly");
        }

        _error = cause.Message;
    }
}
