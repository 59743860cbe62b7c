namespace FleetManager.Storage;

/// <summary>
/// Whether this node does what must be done once for a database: the projection, the alerts and the outputs. A lone
/// node always does. In a cluster it falls to the oldest, which keeps it for the rest of its run.
/// </summary>
public sealed class Lead
{
    private readonly TaskCompletionSource _begun = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="isShared">Whether other nodes use the database too.</param>
    public Lead(bool isShared)
    {
        IsShared = isShared;
        if (!isShared)
        {
            Begin();
        }
    }

    /// <summary>Raised before the new lead journals anything.</summary>
    public event Action? Beginning;

    public bool IsShared { get; }

    public Task Begun => _begun.Task;

    public bool HasBegun => _begun.Task.IsCompleted;

    public void Begin()
    {
        if (_begun.TrySetResult())
        {
            Beginning?.Invoke();
        }
    }
}
