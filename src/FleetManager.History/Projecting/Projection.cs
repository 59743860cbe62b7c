using System.Diagnostics;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.History.Projecting;

/// <summary>How the history stands against the journal.</summary>
/// <param name="IsComplete">
/// False until it has first reached the journal's end: at a start, or during a rebuild.
/// </param>
/// <param name="AsOf">The watermark that it has caught up with.</param>
public sealed record ProjectionStatus(bool IsComplete, Instant? AsOf, string? Error);

/// <summary>
/// Follows the journal into the history, on a thread of its own. Each commit wakes it, and so does a slow timer.
/// </summary>
public sealed class Projection(Database database, RunLog runs, Progress commits, ILogger<Projection> log)
    : BackgroundService
{
    private static readonly TimeSpan IdleInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>One more than the number of commits that the history is known to hold.</summary>
    private readonly Progress _caughtUp = new();
    private volatile ProjectionStatus _status = new(IsComplete: false, AsOf: null, Error: null);

    /// <summary>The last record in the history. Nothing later is published.</summary>
    public Progress Ordering { get; } = new();

    public ProjectionStatus Status => _status;

    /// <summary>
    /// Waits until the history holds all that the journal holds now, but no longer than the caller's patience.
    /// </summary>
    /// <returns>Whether it does.</returns>
    public async Task<bool> CatchUpAsync(TimeSpan patience, CancellationToken cancel)
    {
        var (wanted, began) = (commits.Value, Stopwatch.GetTimestamp());
        for (var seen = _caughtUp.Value; seen <= wanted && _status.Error is null; seen = _caughtUp.Value)
        {
            var left = patience - Stopwatch.GetElapsedTime(began);
            if (left <= TimeSpan.Zero)
            {
                return false;
            }

            await _caughtUp.Beyond(seen).WaitAsync(left, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancel.ThrowIfCancellationRequested();
        }

        return _caughtUp.Value > wanted;
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () => Run(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static bool IsDamage(Exception e) =>
        e is StorageException { IsDamage: true } || (e is SqliteException sql && sql.IsDamage());

    private void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                using var journal = new JournalReader(database.Journal);
                using var history = OpenOrReplace(journal);
                Follow(journal, history, stop);
            }
            catch (Exception e) when (!stop.IsCancellationRequested)
            {
                if (e.Message != _status.Error)
                {
                    log.LogError(
                        e is SqliteException or StorageException ? null : e,
                        "The history is stalled: {Error}",
                        e.Message);
                }

                _status = _status with { Error = e.Message };
                stop.WaitHandle.WaitOne(RetryDelay);
            }
        }
    }

    private HistoryWriter OpenOrReplace(JournalReader journal)
    {
        try
        {
            return HistoryWriter.Open(database.History, journal);
        }
        catch (Exception e) when (IsDamage(e))
        {
            log.LogWarning("Rebuilding the history from the journal, since it cannot be used: {Error}", e.Message);
            _status = new ProjectionStatus(IsComplete: false, AsOf: null, Error: null);
            database.History.Delete();
            return HistoryWriter.Open(database.History, journal);
        }
    }

    private void Follow(JournalReader journal, HistoryWriter history, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            // Both are read first: whatever they vouch for is in the journal before this pass looks.
            var (commitCount, watermark) = (commits.Value, runs.Latest);
            var atEnd = history.Advance(journal);
            Ordering.AdvanceTo(history.Ordering);
            if (atEnd)
            {
                _status = new ProjectionStatus(IsComplete: true, watermark, Error: null);
                _caughtUp.AdvanceTo(commitCount + 1);
                Task.WaitAny([commits.Beyond(commitCount)], IdleInterval);
            }
        }
    }
}
