using FleetManager.Storage;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Hosting.Permits;

/// <summary>
/// Finds out whether another program has locked the journal's file. A quiet line would not notice before its next
/// write. A server that is away needs no probe, since the projection asks it all the time.
/// </summary>
public sealed class JournalProbe(Database database)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private readonly Lock _gate = new();
    private Task _probe = Task.CompletedTask;

    /// <summary>No more than one probe ever waits for the lock. Callers that come meanwhile share it.</summary>
    internal async Task<bool> IsWritableAsync(CancellationToken cancel)
    {
        var probe = Begin();
        await probe.WaitAsync(Patience, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return probe.IsCompletedSuccessfully;
    }

    private Task Begin()
    {
        lock (_gate)
        {
            return _probe.IsCompleted && database.Journal is SqliteFile { HasGone: false } file
                ? _probe = Task.Run(file.WaitUntilWritable, CancellationToken.None)
                : _probe;
        }
    }
}
