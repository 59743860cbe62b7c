using System.Diagnostics;
using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Storage;

namespace FleetManager.Hosting;

/// <summary>
/// Finds out whether the line's own events, such as results and permits, wait for a journal that fails. The node's
/// status knows only of what its readers have observed.
/// </summary>
internal sealed class LineWriteWatch(Fleet fleet, Node node, Lead lead)
{
    private readonly Lock _lock = new();
    private Task _flush = Task.CompletedTask;
    private long _began;

    /// <summary>Counted from the first look since the failure. A fault by itself may be one that is over.</summary>
    public TimeSpan ReadWait()
    {
        lock (_lock)
        {
            if (node.Commits.Fault is null || !lead.HasBegun || !fleet.Started.IsCompleted)
            {
                _flush = Task.CompletedTask;
                return TimeSpan.Zero;
            }

            if (_flush.IsCompleted)
            {
                (_flush, _began) = (fleet.FlushAsync(CancellationToken.None), Stopwatch.GetTimestamp());
            }

            return Stopwatch.GetElapsedTime(_began);
        }
    }
}
