using FleetManager.Domain.Events;
using FleetManager.Storage;

namespace FleetManager.Outputs;

/// <summary>Where the journal stands when outputs are added.</summary>
/// <param name="End">The highest position that it could hold.</param>
/// <param name="OfNewOutput">The position after which a new output begins.</param>
internal readonly record struct StartingPoint(long End, long OfNewOutput)
{
    public static StartingPoint In(JournalReader journal)
    {
        var last = journal.RecordAt(journal.ConfirmLastOrdering());
        var end = Position.LastOf(last?.Ordering ?? 0);

        // An output that a backup does not know may yet have sent events that the restore has lost, and must say so.
        return new(end, last?.Record.Events is [HistoryRestored restored] ? restored.LastPosition : end);
    }
}
