using FleetManager.Storage;

namespace FleetManager.History.Projecting;

/// <summary>
/// Sees that no writer's record is missing before its next. A history that passed over the hole would lack visits, and
/// have no gap to say so.
/// </summary>
internal sealed class SequenceCheck
{
    private readonly Dictionary<string, long> _last = [];

    /// <exception cref="StorageException">The record before it is missing.</exception>
    public void Take(StoredRecord stored, JournalReader journal)
    {
        if (_last.GetValueOrDefault(stored.Writer) != stored.SequenceNumber - 1)
        {
            // Unless it is missing, it came before this writer of the history began.
            journal.RequireRecordBefore(stored);
        }

        _last[stored.Writer] = stored.SequenceNumber;
    }
}
