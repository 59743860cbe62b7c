using System.Runtime.InteropServices;
using FleetManager.Actors.Fleets;
using FleetManager.Storage;

namespace FleetManager.Serving;

/// <summary>
/// Gives back the memory that a start has used up, once, at a quiet moment. A line at rest allocates too little for the
/// runtime ever to do that by itself. It stops all threads for a moment, so it is only for a process of our own.
/// </summary>
internal sealed class StartGarbage(Fleet fleet, CommitSignal commits, TimeProvider time) : BackgroundService
{
    private const int FewCommits = 100;

    private static readonly TimeSpan Watched = TimeSpan.FromSeconds(10);

    private delegate int Trim(nuint bytesToKeep);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await fleet.Started.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        long before;
        do
        {
            before = commits.Value;
            await Task.Delay(Watched, time, stoppingToken);
        }
        while (commits.Value - before > FewCommits);

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        TrimNativeHeap();
    }

    /// <summary>The GNU C library keeps what the compiler has freed. No other has this function, or needs it.</summary>
    private static void TrimNativeHeap()
    {
        if (OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "malloc_trim", out var trim))
        {
            _ = Marshal.GetDelegateForFunctionPointer<Trim>(trim)(bytesToKeep: 0);
        }
    }
}
