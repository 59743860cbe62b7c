using System.Data.Common;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Storage.Continuity;

/// <summary>
/// Notices a journal that is gone, swapped or cut under a running line, and sets its <see cref="Store.Loss"/>. From
/// then on nothing is written to what is in its place, or published from it. One thread calls <see cref="Check"/>.
/// </summary>
public sealed class JournalGuard : IDisposable
{
    private readonly Database _database;
    private readonly Store _journal;
    private readonly Store _state;
    private readonly TimeProvider _time;
    private readonly HeldJournal? _held;
    private volatile TaskCompletionSource? _doubt;
    private volatile JournalMark _mark;
    private long _storedOrdering;
    private string? _removal;
    private bool _isRescued;

    /// <exception cref="StorageException">It is swapped or cut already.</exception>
    public JournalGuard(Database database, TimeProvider time)
    {
        (_database, _journal, _state, _time) = (database, database.Journal, database.State, time);
        JournalContinuity.Require(_journal, _state, database.History);
        using var journal = new JournalReader(_journal);
        _mark = new JournalMark { Journal = journal.Identity };
        _held = database is SqliteDatabase { Files: var files } ? new HeldJournal(files) : null;
    }

    /// <summary>
    /// Complete while the journal may be written. A server that has been away may come back with less than it had, so
    /// writes wait until it has been looked at. After a loss it never completes.
    /// </summary>
    public Task Writable => _doubt?.Task ?? Task.CompletedTask;

    /// <summary>Why the server could not be looked at, while that holds the writes up.</summary>
    public string? Outage { get; private set; }

    /// <summary>Whether the state's mark is behind ours.</summary>
    public bool HasMarkToStore => _mark.Ordering > _storedOrdering && !_state.HasGone && !_database.IsHeldBack;

    /// <param name="published">The last record that anybody has been shown.</param>
    public void Check(long published)
    {
        if ((_removal ??= _held?.FindRemoval()) is { } removal)
        {
            Rescue(removal);
        }
        else if (_journal.Loss is null)
        {
            Inspect(published);
        }
    }

    /// <summary>Notes in the state how far the journal has come, for the next start to hold it to.</summary>
    public void StoreMark()
    {
        var mark = _mark;
        mark.StoreIn(_state);
        _storedOrdering = mark.Ordering;
    }

    public void Dispose() => _held?.Dispose();

    private void Inspect(long published)
    {
        try
        {
            if (_held?.IsOverwritten() is true)
            {
                Lose($"{_journal.Place} has been cut short or written over. {Remedies.ForDamage(_journal)}");
            }
            else if (JournalContinuity.Check(_journal, MoveMarkTo(published), "this run") is { } finding)
            {
                Lose($"{finding.Problem} {finding.Remedy}");
            }
            else
            {
                Outage = null;
                Interlocked.Exchange(ref _doubt, null)?.SetResult();
            }
        }
        catch (StorageException e) when (e.IsDamageOfJournal)
        {
            Lose(e.Message);
        }
        catch (DbException e) when (e.IsDamage())
        {
            Lose($"{_journal.Place} is damaged: {e.Message} {Remedies.ForDamage(_journal)}");
        }
        catch (Exception e) when (e is DbException or StorageException)
        {
            // A file that cannot be opened just now is still the one that we hold.
            if (_held is null)
            {
                Outage = e.Message;
                HoldWrites();
            }
        }
    }

    /// <returns>The mark to check: the old one, unless it has just been found still to hold.</returns>
    private JournalMark MoveMarkTo(long published)
    {
        if (published > _mark.Ordering)
        {
            using var journal = new JournalReader(_journal.ForOnlooker());
            var batch = journal.BatchAt(published)?.Microseconds;
            _mark = _mark.IsIn(journal) ? _mark with { Ordering = published, Batch = batch } : _mark;
        }

        return _mark;
    }

    /// <summary>It is tried at each check until it succeeds, since somebody may yet make room on the disk.</summary>
    private void Rescue(string removal)
    {
        if (_isRescued)
        {
            return;
        }

        const string Stay = "Leave the line running, since it has the last copy open.";
        Lose(_journal.Loss ?? $"{removal} {Stay} That is being saved.");
        try
        {
            Lose($"{removal} {Remedies.ForRescued(JournalRescue.Run(_held!, _time))}");
            _isRescued = true;
        }
        catch (StorageException e)
        {
            Lose($"{removal} {Stay} {e.Message} Mend that, and it is tried again.");
        }
    }

    private void Lose(string why)
    {
        HoldWrites();
        (_journal.Loss, Outage) = (why, null);
    }

    private void HoldWrites() => _doubt ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
}
