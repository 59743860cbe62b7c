using System.Data.Common;
using System.Diagnostics;
using FleetManager.History.Projecting;
using FleetManager.Storage;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Sqlite;
using Microsoft.Extensions.Hosting;

namespace FleetManager.Hosting;

/// <summary>
/// Looks at what other programs may do to the database under a running line. It has a thread of its own, since the
/// journal's writers may be waiting for its word.
/// </summary>
public sealed class DatabaseWatcher(Database database, JournalGuard guard, Projection projection) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    /// <summary>Each mark is a sync that the journal has to share the disk with.</summary>
    private static readonly TimeSpan MarkInterval = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan TimeForLastMark = TimeSpan.FromSeconds(0.5);

    private volatile IReadOnlyList<(SqliteFile File, long Bytes)> _heldLogs = [];
    private Task _marking = Task.CompletedTask;
    private long? _markedAt;

    /// <summary>The files whose logs some reader keeps from being reused.</summary>
    public IReadOnlyList<(SqliteFile File, long Bytes)> HeldLogs => _heldLogs;

    /// <summary>A server that has stopped answering must not hold up the end of the program.</summary>
    public override Task StopAsync(CancellationToken cancellationToken) => database is SqliteDatabase
        ? base.StopAsync(cancellationToken)
        : Task.WhenAny(base.StopAsync(cancellationToken), Task.Delay(TimeForLastMark, CancellationToken.None));

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () => Run(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Run(CancellationToken stop)
    {
        for (var isLast = false; !isLast;)
        {
            isLast = stop.WaitHandle.WaitOne(Interval);
            guard.Check(published: projection.Ordering.Value);
            var isMarkDue = isLast || _markedAt is not { } at || Stopwatch.GetElapsedTime(at) >= MarkInterval;
            if (isMarkDue && _marking.IsCompleted && guard.HasMarkToStore)
            {
                // A commit may wait for a standby, and the checks must not.
                (_markedAt, _marking) = (Stopwatch.GetTimestamp(), Task.Run(StoreMark, CancellationToken.None));
            }

            if (database is SqliteDatabase { Files.All: var files } sqlite && !isLast)
            {
                sqlite.KeepLock();
                _heldLogs = [.. files.Select(file => (file, Bytes: LogBacklog.Of(file))).Where(log => log.Bytes > 0)];
            }
        }

        _marking.Wait(TimeForLastMark, CancellationToken.None);
    }

    private void StoreMark()
    {
        try
        {
            guard.StoreMark();
        }
        catch (Exception e) when (e is DbException or StorageException)
        {
            // The watermark goes to the same place, and its failure is reported. The history keeps a mark too.
        }
    }
}
