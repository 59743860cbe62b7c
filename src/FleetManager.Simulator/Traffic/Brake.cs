namespace FleetManager.Simulator.Traffic;

/// <summary>Holds a schedule still. Safe to use from any thread.</summary>
internal sealed class Brake
{
    private readonly Lock _lock = new();
    private TaskCompletionSource? _released;
    private long _appliedAt;
    private TimeSpan _stood;

    public bool IsApplied => Volatile.Read(ref _released) is not null;

    /// <summary>Once this returns, no move is made until <see cref="Release"/>.</summary>
    public void Apply(TimeProvider time)
    {
        lock (_lock)
        {
            if (_released is null)
            {
                _released = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                _appliedAt = time.GetTimestamp();
            }
        }
    }

    public void Release(TimeProvider time)
    {
        lock (_lock)
        {
            if (_released is not null)
            {
                _stood += time.GetElapsedTime(_appliedAt);
                _released.SetResult();
                _released = null;
            }
        }
    }

    /// <summary>Makes a move when it is due, which is later by all the time that the brake has been on.</summary>
    public async Task MoveAsync(Pace pace, TimeSpan at, Action move, CancellationToken cancel)
    {
        while (true)
        {
            await pace.UntilScheduledAsync(at, cancel).ConfigureAwait(false);
            Task released;
            lock (_lock)
            {
                if (_released is null && _stood == TimeSpan.Zero)
                {
                    move();
                    return;
                }

                pace.Postpone(_stood);
                (_stood, released) = (TimeSpan.Zero, _released?.Task ?? Task.CompletedTask);
            }

            await released.WaitAsync(cancel).ConfigureAwait(false);
        }
    }
}
