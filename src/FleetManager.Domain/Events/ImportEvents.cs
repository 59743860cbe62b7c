using FleetManager.Domain.Time;

namespace FleetManager.Domain.Events;

/// <summary>
/// An event about history from before this program. An import is journaled a page at a time, between the line's live
/// events, and counts for nothing until its <see cref="HistoryImported"/> follows.
/// </summary>
public abstract record ImportEvent(Instant At) : FleetEvent(At);

/// <summary>
/// One visit of a page. Its position there is its id. It is published only once its import is whole, at the
/// position that an <see cref="ImportPagePublished"/> gives it.
/// </summary>
/// <param name="At">Its arrival.</param>
public sealed record VisitImported(Instant At, TagId Tag, string Station, Instant DepartedAt, string? Label)
    : ImportEvent(At);

/// <summary>All pages of an import are in the journal, and its visits count from now on.</summary>
/// <param name="Source">What the import is called. Its visits have that for their reader.</param>
/// <param name="From">The first arrival.</param>
/// <param name="To">The last departure.</param>
public sealed record HistoryImported(
    Instant At, Guid Import, string Source, long Visits, Instant From, Instant To, string By) : ImportEvent(At);

/// <summary>The visits of all imports from a source cease to count. An unfinished import is given up too.</summary>
public sealed record HistoryWithdrawn(Instant At, string Source, long Visits, string? Reason, string By)
    : ImportEvent(At);

/// <summary>The bookkeeping of an import, which is never published.</summary>
public abstract record ImportNote(Instant At) : ImportEvent(At);

/// <summary>Only one import is under way at a time, so this gives up any other.</summary>
/// <param name="Visits">How many are to come.</param>
public sealed record ImportBegun(Instant At, Guid Import, string Source, long Visits, string By) : ImportNote(At);

/// <summary>The first event of a record whose others are visits. Its position names the page.</summary>
public sealed record ImportPageStaged(Instant At, Guid Import, int Visits) : ImportNote(At);

/// <summary>Stands for the visits of a page. It is alone in its record, whose other positions they take.</summary>
public sealed record ImportPagePublished(Instant At, long Page, int Visits, string Source) : ImportNote(At);

/// <summary>A page that has been withdrawn or given up leaves the history.</summary>
public sealed record ImportPageDropped(Instant At, long Page) : ImportNote(At);
