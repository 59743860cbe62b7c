using FleetManager.Domain;
using FleetManager.Domain.Events;

namespace FleetManager.Actors.Fleets;

/// <summary>
/// Lets only the import that began last go on. Each has looked for its rows among the imported ones, so two at once,
/// on two nodes, could double them. It forgets at a restart, which ends the import under way with nothing imported.
/// </summary>
internal sealed class ImportGate
{
    private Guid? _underWay;
    private bool _hasWithdrawn;

    /// <summary>Events that it admits must be journaled, and in that order.</summary>
    public bool Admit(ValueList<FleetEvent> events)
    {
        // The page may have been chosen before a withdrawal. Its sender looks at the history anew after a refusal.
        if (events is [ImportPagePublished] && _hasWithdrawn)
        {
            _hasWithdrawn = false;
            return false;
        }

        _hasWithdrawn |= events is [HistoryWithdrawn];
        (var isAdmitted, _underWay) = events switch
        {
            [ImportBegun begun] => (true, begun.Import),
            [ImportPageStaged page, ..] => (page.Import == _underWay, _underWay),
            [HistoryImported whole, ..] => whole.Import == _underWay ? (true, null) : (false, _underWay),
            [HistoryWithdrawn] => (true, null),
            _ => (true, _underWay),
        };
        return isAdmitted;
    }
}
