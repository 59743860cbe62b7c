namespace FleetManager.Simulator.Traffic;

/// <summary>
/// Plays a log, one visit a row. Each arrival and each departure is sent to the host before the next one happens, so
/// the replay waits for a host, pauses while it is away, and slows down rather than lose a row.
/// </summary>
public sealed class Replay(ReplayLog log)
{
    /// <summary>Divides the log's times.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>The host's longest hold. A tag that comes back to a head within it stays away for longer.</summary>
    public TimeSpan Hold { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Ends when the host has been sent the last departure.</summary>
    /// <param name="progress">Given the rows played: 0 once a host watches every head, and then after each row.</param>
    /// <exception cref="SimulatorException">The speed is not above 0.</exception>
    public async Task RunAsync(Action<int>? progress, CancellationToken cancel)
    {
        var pace = new Pace(Time, Speed);
        foreach (var head in log.Visits.Select(visit => visit.Head).Distinct())
        {
            await head.WhenWatchedAsync(cancel).ConfigureAwait(false);
        }

        pace.Postpone(pace.Elapsed);
        var stage = new ReplayStage(pace, Hold, cancel);
        progress?.Invoke(0);
        for (var row = 0; row < log.Rows; row++)
        {
            await stage.PlayAsync(log.Visits[row]).ConfigureAwait(false);
            progress?.Invoke(row + 1);
        }

        await stage.ClearAsync(TimeSpan.MaxValue).ConfigureAwait(false);
    }
}
