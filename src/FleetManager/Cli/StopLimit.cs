namespace FleetManager.Cli;

/// <summary>How long a command may go on once it has been told to stop. The command may change that.</summary>
internal sealed class StopLimit
{
    /// <summary>By default, so that the process is gone within 5 s.</summary>
    public TimeSpan Time { get; set; } = TimeSpan.FromSeconds(4.5);

    /// <summary>Blocks rather than awaits, so that it holds even if the thread pool is stuck.</summary>
    /// <returns>Whether the command has ended, which it may take as long as it likes to do until the stop.</returns>
    public bool WaitFor(Task command, CancellationToken stop)
    {
        WaitHandle.WaitAny([((IAsyncResult)command).AsyncWaitHandle, stop.WaitHandle]);
        return Task.WaitAny([command], Time) == 0;
    }
}
