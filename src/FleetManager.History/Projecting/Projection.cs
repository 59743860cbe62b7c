using System.Data.Common;
using System.Diagnostics;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.History.Projecting;

/// <summary>How the history stands against the journal.</summary>
/// <param name="IsComplete">False until it has reached the journal's end: at a start, or during a rebuild.</param>
/// <param name="AsOf">The watermark that it has caught up with.</param>
public sealed record ProjectionStatus(bool IsComplete, Instant? AsOf, string? Error);

/// <summary>
/// Follows the journal into the history, on a thread of its own. Each commit wakes it, and so does a slow timer. A
/// history that is lost or damaged is built anew, while tracking goes on. In a cluster one node does that, and the
/// others only watch how far it has come.
/// </summary>
public sealed class Projection(Database database, RunLog runs, Lead lead, Progress commits, ILogger<Projection> log)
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

    internal SharedHistory History { get; } = new(database.History);

    /// <summary>
    /// Waits until the history holds all that the journal holds now, but no longer than the caller's patience.
    /// </summary>
    /// <returns>Whether it does.</returns>
    public async Task<bool> CatchUpAsync(TimeSpan patience, CancellationToken cancel)
    {
        if (lead.IsShared)
        {
            // Word of another node's commit may still be on its way.
            commits.Increment();
        }

        var (wanted, began) = (commits.Value, Stopwatch.GetTimestamp());
        for (var seen = _caughtUp.Value; !Holds(seen) && _status.Error is null; seen = _caughtUp.Value)
        {
            var left = patience - Stopwatch.GetElapsedTime(began);
            if (left <= TimeSpan.Zero)
            {
                return false;
            }

            await _caughtUp.Beyond(seen).WaitAsync(left, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancel.ThrowIfCancellationRequested();
        }

        return Holds(_caughtUp.Value);

        bool Holds(long caughtUp) => caughtUp > wanted && _status.IsComplete;
    }

    public override void Dispose()
    {
        base.Dispose();
        History.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () => Run(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Run(CancellationToken stop)
    {
        while (!lead.HasBegun && !stop.IsCancellationRequested)
        {
            try
            {
                Watch(stop);
            }
            catch (Exception e) when (!stop.IsCancellationRequested)
            {
                Stall(e, stop);
            }
        }

        // A failure in a history that has just been built anew is not its fault.
        var isFresh = false;
        while (!stop.IsCancellationRequested)
        {
            try
            {
                using var journal = new JournalReader(database.Journal);
                using var history = HistoryWriter.Open(database.History, journal);
                Follow(journal, history, stop);
            }
            catch (HistoryMovedException e)
            {
                log.LogDebug("{Cause} Going on from there", e.Message);
            }
            catch (Exception e) when (SharedHistory.IsAtFault(e) && (_status.IsComplete || !isFresh))
            {
                log.LogWarning("Rebuilding the history from the journal, since it cannot be used: {Error}", e.Message);
                _status = new ProjectionStatus(IsComplete: false, AsOf: null, Error: null);
                isFresh = Discard(stop);
            }
            catch (Exception e) when (!stop.IsCancellationRequested)
            {
                Stall(e, stop);
            }
        }
    }

    private void Follow(JournalReader journal, HistoryWriter history, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            History.CheckNowAndThen();

            // Both are read first: whatever they vouch for is in the journal before this pass looks.
            var (commitCount, watermark) = (commits.Value, runs.Vouched);
            var atEnd = history.Advance(journal);
            Ordering.AdvanceTo(history.Ordering);
            if (atEnd)
            {
                Rest(commitCount, watermark);
            }
        }
    }

    /// <summary>Waits until the lead has brought the history as far as the journal is now.</summary>
    private void Watch(CancellationToken stop)
    {
        var (commitCount, watermark, end) = (commits.Value, runs.Vouched, ReadEndOfJournal());
        while (!lead.HasBegun && !stop.IsCancellationRequested)
        {
            var (seen, reached) = (commits.Value, SharedHistory.ReadOrdering(database.History));
            if (reached < Ordering.Value)
            {
                // The lead is building it anew.
                (History.IsWhole, _status) = (false, new ProjectionStatus(IsComplete: false, AsOf: null, Error: null));
            }

            Ordering.AdvanceTo(reached);
            if (reached >= end)
            {
                Rest(commitCount, watermark);
                return;
            }

            Task.WaitAny([commits.Beyond(seen)], IdleInterval);
        }
    }

    private long ReadEndOfJournal()
    {
        using var journal = new JournalReader(database.Journal);
        return journal.LastOrdering;
    }

    private void Rest(long commitCount, Instant? watermark)
    {
        History.IsWhole = true;
        _status = new ProjectionStatus(IsComplete: true, watermark, Error: null);
        _caughtUp.AdvanceTo(commitCount + 1);
        Task.WaitAny([commits.Beyond(commitCount)], IdleInterval);
    }

    private bool Discard(CancellationToken stop)
    {
        try
        {
            History.Discard();

            // Whoever waits for the history to catch up must be woken again, also if no other commit comes.
            commits.Increment();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or StorageException)
        {
            Stall(e, stop);
            return false;
        }
    }

    private void Stall(Exception cause, CancellationToken stop)
    {
        if (cause.Message != _status.Error)
        {
            var unexpected = cause is DbException or StorageException or IOException ? null : cause;
            log.LogError(unexpected, "The history is stalled: {Error}", cause.Message);
        }

        _status = _status with { Error = cause.Message };
        stop.WaitHandle.WaitOne(RetryDelay);
    }
}
