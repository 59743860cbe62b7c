using System.Diagnostics;
using FleetManager.Domain.Time;
using FleetManager.History.Projecting.Rebuilding;
using FleetManager.Storage;
using FleetManager.Storage.Copying;

namespace FleetManager.History.Projecting;

/// <summary>
/// Replaces a history that the projection cannot go on with. The old one stays until a new one is finished, and is then
/// set aside, since nothing proves that the journal still gives all that it held.
/// </summary>
internal sealed class HistoryRepair(Database database, SharedHistory history) : IDisposable
{
    /// <summary>After a failure it rests this many times as long as it has worked, so that it costs little.</summary>
    private const int RestPerWork = 10;

    /// <summary>A finished one only waits for somebody to make way, who should then not wait for it.</summary>
    private static readonly TimeSpan LongestRestOnceBuilt = TimeSpan.FromSeconds(30);

    private NextHistory? _next;
    private long _failedAt;
    private TimeSpan _rest;
    private bool _isUnproven;

    /// <summary>Why the last attempt failed, until the history works again.</summary>
    public StorageException? Failure { get; private set; }

    /// <summary>A failure in a history that has only just been built anew is not that history's fault.</summary>
    public bool IsDue => !_isUnproven && (Failure is null || Stopwatch.GetElapsedTime(_failedAt) >= _rest);

    /// <param name="fault">Why the projection cannot go on.</param>
    /// <returns>Where the old history has been kept, if there was one.</returns>
    /// <exception cref="StorageException">It has failed, and the old history is as it was.</exception>
    public string? Run(Exception fault, JobProgress progress)
    {
        var (began, isBuilt) = (Stopwatch.GetTimestamp(), false);
        try
        {
            using var journal = new JournalReader(database.Journal);
            (_next ??= new NextHistory(database)).Build(progress, journal.ConfirmLastOrdering());
            isBuilt = true;
            var kept = history.Replace(() => _next.Install(keepsOld: true, TimeProvider.System, progress));
            (Failure, _isUnproven) = (null, true);
            Dispose();
            return kept;
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            // One that is finished waits for its place, and one that is not would only take room from the journal.
            if (!isBuilt)
            {
                Dispose();
            }

            var unusable = e.InnerException as EventException;
            _failedAt = Stopwatch.GetTimestamp();
            _rest = unusable is null ? Stopwatch.GetElapsedTime(began) * RestPerWork : TimeSpan.MaxValue;
            _rest = isBuilt ? Spans.Min(_rest, LongestRestOnceBuilt) : _rest;
            throw Failure = new StorageException(
                unusable is null
                    ? $"{fault.Message} It has been left as it is, since no new one can take its place: {e.Message}"
                    : $"{unusable.Message} {EventException.Remedy}",
                e);
        }
    }

    /// <summary>The history has reached the journal's end, so its next fault is a new one.</summary>
    public void OnCaughtUp()
    {
        (Failure, _isUnproven) = (null, false);
        Dispose();
    }

    public void Dispose()
    {
        _next?.Dispose();
        _next = null;
    }
}
