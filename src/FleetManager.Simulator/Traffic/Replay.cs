namespace FleetManager.Simulator.Traffic;

/// <summary>
/// Plays a log, visit by visit. Each arrival and each departure is sent to the host before the next one happens, so
/// the replay waits for a host, pauses while it is away, and slows down rather than lose a row.
/// </summary>
public sealed class Replay(ReplayLog log)
{
    /// <summary>A longer wait is no poll interval: the host was away.</summary>
    private static readonly TimeSpan LongestPoll = TimeSpan.FromSeconds(1);

    /// <summary>Divides the log's times.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>The host's longest hold. A tag that comes back to a head within it stays away for longer.</summary>
    public TimeSpan Hold { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>
    /// How long it takes with a host that is told of each move at once. No speed shortens a wait for the hold.
    /// </summary>
    public double LeastMilliseconds()
    {
        var (held, elapsed) = (new HeldTags(Hold), 0.0);
        foreach (var move in ReplayScript.Of(log.Visits))
        {
            elapsed = Math.Max(elapsed, move.At.TotalMilliseconds / Speed);
            if (move.IsArrival)
            {
                elapsed = Math.Max(elapsed, held.AwayUntil(move).TotalMilliseconds);
            }
            else
            {
                held.Add(move, TimeSpan.FromMilliseconds(Math.Min(elapsed, TimeSpan.MaxValue.TotalMilliseconds / 2)));
            }
        }

        return elapsed;
    }

    /// <summary>Ends when the host has been sent the last departure.</summary>
    /// <param name="progress">Given the visits begun: 0 once a host watches every head, and then each.</param>
    /// <exception cref="SimulatorException">The speed is not above 0.</exception>
    public async Task RunAsync(Action<int>? progress, CancellationToken cancel)
    {
        var pace = new Pace(Time, Speed);
        foreach (var head in log.Visits.Select(visit => visit.Head).Distinct())
        {
            await head.WhenWatchedAsync(cancel).ConfigureAwait(false);
        }

        pace.Postpone(pace.Elapsed);
        var (held, played) = (new HeldTags(Hold), 0);
        progress?.Invoke(played);
        foreach (var move in ReplayScript.Of(log.Visits))
        {
            await pace.UntilScheduledAsync(move.At, cancel).ConfigureAwait(false);
            if (move.IsArrival)
            {
                await pace.UntilElapsedAsync(held.AwayUntil(move), cancel).ConfigureAwait(false);
                await WhenWatchedAsync(move.Head, pace, cancel).ConfigureAwait(false);
                move.Head.Place(move.Tag);
                await WhenWatchedAsync(move.Head, pace, cancel).ConfigureAwait(false);
                progress?.Invoke(++played);
            }
            else
            {
                move.Head.Remove();
                await WhenWatchedAsync(move.Head, pace, cancel).ConfigureAwait(false);
                held.Add(move, pace.Elapsed);
            }
        }
    }

    private static async Task WhenWatchedAsync(SimulatedHead head, Pace pace, CancellationToken cancel)
    {
        var before = pace.Elapsed;
        await head.WhenWatchedAsync(cancel).ConfigureAwait(false);
        if (pace.Elapsed - before is var waited && waited > LongestPoll)
        {
            pace.Postpone(waited);
        }
    }
}
