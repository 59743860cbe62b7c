using System.Data.Common;
using System.Diagnostics;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Copying;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetManager.History.Projecting;

/// <summary>How the history stands against the journal.</summary>
/// <param name="IsComplete">False until it has reached the journal's end: at a start, or during a rebuild.</param>
/// <param name="AsOf">The watermark that it has caught up with.</param>
public sealed record ProjectionStatus(bool IsComplete, Instant? AsOf, string? Error)
{
    /// <summary>While a new history is built beside the old: the step, with the share of it that is done.</summary>
    public string? Progress { get; init; }

    public static ProjectionStatus Building { get; } = new(IsComplete: false, AsOf: null, Error: null);
}

/// <summary>
/// Follows the journal into the history, on a thread of its own. Each commit wakes it, and so does a slow timer. A
/// history that is lost or damaged is built anew, while tracking goes on, and an event that cannot be applied stalls
/// it. In a cluster one node does all that, and the others only watch how far it has come.
/// </summary>
public sealed class Projection(Database database, RunLog runs, Lead lead, CommitSignal commits, ILogger<Projection> log)
    : BackgroundService
{
    private static readonly TimeSpan IdleInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>One more than the number of commits that the history is known to hold.</summary>
    private readonly CommitSignal _caughtUp = new();
    private volatile ProjectionStatus _status = ProjectionStatus.Building;
    private (string Step, int? Percent) _shown;
    private long _levelAt = Stopwatch.GetTimestamp();
    private long _asOfMovedAt = Stopwatch.GetTimestamp();

    /// <summary>The last record in the history. Nothing later is published.</summary>
    public CommitSignal Ordering { get; } = new();

    public ProjectionStatus Status => _status;

    /// <inheritdoc cref="Database.IsHeldBack"/>
    public bool IsHeldBack => database.IsHeldBack;

    /// <summary>How long ago the history last held all that the journal did. The host's clock plays no part.</summary>
    public TimeSpan Lag => Stopwatch.GetElapsedTime(Volatile.Read(ref _levelAt));

    /// <summary>For how long its watermark has not moved.</summary>
    public TimeSpan AsOfStandstill => Stopwatch.GetElapsedTime(Volatile.Read(ref _asOfMovedAt));

    internal SharedHistory History { get; } = new(database.History);

    /// <summary>
    /// Waits until the history holds all that the journal holds now, but no longer than the caller's patience.
    /// </summary>
    /// <returns>Whether it does.</returns>
    public async Task<bool> CatchUpAsync(TimeSpan patience, CancellationToken cancel)
    {
        if (database.IsHeldBack)
        {
            return false;
        }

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
        using var repair = new HistoryRepair(database, History);
        while (!stop.IsCancellationRequested)
        {
            try
            {
                if (database.IsHeldBack || (!lead.HasBegun && History.AwaitsUpgrade()))
                {
                    LeaveToOlderRelease();
                }
                else if (lead.HasBegun)
                {
                    Project(repair, stop);
                }
                else
                {
                    Watch(stop);
                }
            }
            catch (Exception e)
            {
                Stall(e, stop);
            }
        }
    }

    private void Project(HistoryRepair repair, CancellationToken stop)
    {
        try
        {
            Follow(repair, last: long.MaxValue, stop);
        }
        catch (HistoryMovedException e)
        {
            log.LogDebug("{Cause} Going on from there", e.Message);
        }
        catch (Exception e) when (e is EventException || SharedHistory.IsAtFault(e))
        {
            if (e is EventException unusable)
            {
                Follow(repair, last: Position.OrderingOf(unusable.Position) - 1, stop);
            }
            else
            {
                (History.IsWhole, _status) = (false, _status with { IsComplete = false, AsOf = null });
            }

            if (repair.IsDue)
            {
                Repair(repair, e, stop);
            }
            else
            {
                Stall(repair.Failure ?? e, stop);
            }
        }
    }

    /// <param name="last">The ordering at which to return, if there is one.</param>
    private void Follow(HistoryRepair repair, long last, CancellationToken stop)
    {
        ThrowUnlessJournalIsThere();
        using var journal = new JournalReader(database.Journal);
        using var history = HistoryWriter.Open(database.History, journal);
        while (!stop.IsCancellationRequested)
        {
            History.CheckNowAndThen();

            // These are read first: whatever they vouch for is in the journal before this pass looks.
            var pass = new Pass(commits.Value, runs.Vouched);
            ThrowUnlessJournalIsThere();
            var atEnd = history.Advance(journal, Math.Min(last, journal.ConfirmLastOrdering()));
            Ordering.AdvanceTo(history.Ordering);
            if (atEnd && last < long.MaxValue)
            {
                return;
            }

            if (atEnd)
            {
                repair.OnCaughtUp();
                Rest(pass);
            }
        }
    }

    /// <summary>A file that is deleted can still be written and read, but nothing in it may be published.</summary>
    private void ThrowUnlessJournalIsThere()
    {
        database.Journal.ThrowIfLost();
        if (database.Journal.HasGone)
        {
            throw new StorageException($"{database.Journal.Place} has gone.");
        }
    }

    private void Repair(HistoryRepair repair, Exception fault, CancellationToken stop)
    {
        if (repair.Failure is null)
        {
            log.LogWarning("Building a new history from the journal, beside the old one: {Error}", fault.Message);
            _status = _status with { Error = (fault as EventException)?.Message };
        }

        if (repair.Run(fault, new JobProgress(ShowProgress, stop)) is { } kept)
        {
            log.LogWarning("The new history is in place. The old one is kept as {Kept}, until you delete it", kept);
        }

        // Whoever waits for the history to catch up must be woken again, also if no other commit comes.
        _status = ProjectionStatus.Building;
        commits.Increment();
    }

    private void ShowProgress(string step, double? share)
    {
        var percent = (int?)(100 * share);
        if (_shown != (step, percent))
        {
            _status = _status with { Progress = percent is null ? $"{step}." : $"{step}: {percent}%." };
            if (percent / 10 > _shown.Percent / 10 && percent < 100)
            {
                log.LogInformation("{Progress}", _status.Progress);
            }

            _shown = (step, percent);
        }
    }

    /// <summary>Waits until the lead has brought the history as far as the journal is now.</summary>
    private void Watch(CancellationToken stop)
    {
        var (pass, end) = (new Pass(commits.Value, runs.Vouched), ReadEndOfJournal());
        while (!lead.HasBegun && !stop.IsCancellationRequested)
        {
            var (seen, reached) = (commits.Value, SharedHistory.ReadOrdering(database.History));
            if (reached < Ordering.Value)
            {
                // The lead is building it anew.
                (History.IsWhole, _status) = (false, ProjectionStatus.Building);
            }

            Ordering.AdvanceTo(reached);
            if (reached >= end)
            {
                Rest(pass);
                return;
            }

            Task.WaitAny([commits.Beyond(seen)], IdleInterval);
        }
    }

    /// <summary>Its tables are not ours yet, so all that we may know of them is how far they have come.</summary>
    private void LeaveToOlderRelease()
    {
        var seen = commits.Value;
        Ordering.AdvanceTo(SharedHistory.ReadOrdering(database.History));
        _status = ProjectionStatus.Building;
        Task.WaitAny([commits.Beyond(seen)], IdleInterval);
    }

    private long ReadEndOfJournal()
    {
        using var journal = new JournalReader(database.Journal);
        return journal.ConfirmLastOrdering();
    }

    private void Rest(Pass pass)
    {
        Volatile.Write(ref _levelAt, pass.BeganAt);
        if (pass.Watermark != _status.AsOf)
        {
            Volatile.Write(ref _asOfMovedAt, pass.BeganAt);
        }

        History.IsWhole = true;
        _status = new ProjectionStatus(IsComplete: true, pass.Watermark, Error: null);
        _caughtUp.AdvanceTo(pass.Commits + 1);
        Task.WaitAny([commits.Beyond(pass.Commits)], IdleInterval);
    }

    private void Stall(Exception cause, CancellationToken stop)
    {
        if (cause.Message != _status.Error && !stop.IsCancellationRequested && database.Journal.Loss is null)
        {
            var unexpected = cause is DbException or StorageException or IOException ? null : cause;
            log.LogError(unexpected, "The history is stalled: {Error}", cause.Message);
        }

        _status = _status with { Error = cause.Message };
        stop.WaitHandle.WaitOne(RetryDelay);
    }

    /// <summary>What the history holds once a pass that began now has reached the journal's end.</summary>
    private readonly record struct Pass(long Commits, Instant? Watermark)
    {
        public long BeganAt { get; } = Stopwatch.GetTimestamp();
    }
}
