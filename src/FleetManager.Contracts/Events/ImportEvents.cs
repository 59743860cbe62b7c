using System.ComponentModel;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.Contracts.Events;

[Description("A visit from before this program was imported. Its time is that of its arrival.")]
public sealed class VisitImportedEvent(PublishedEvent published, VisitImported e) : Event(published)
{
    public string Reader => Published.ImportSource!;

    public string Station => e.Station;

    public string Tag => e.Tag.Hex;

    public string? Label => e.Label;

    public long VisitId => Published.VisitId!.Value;

    /// <summary>With visit.imported: when the tag left.</summary>
    public Instant DepartedAt => e.DepartedAt;

    public long DwellMs => (e.DepartedAt - e.At).ToMilliseconds();
}

[Description("An import is whole. A visit.imported follows for each of its visits.")]
public sealed class HistoryImportedEvent(PublishedEvent published, HistoryImported e) : Event(published)
{
    public string Reader => e.Source;

    /// <summary>With history.imported and history.withdrawn: how many visits.</summary>
    public long Visits => e.Visits;

    public Instant From => e.From;

    public Instant To => e.To;

    public string By => e.By;
}

[Description("All visits that had been imported from a source were withdrawn.")]
public sealed class HistoryWithdrawnEvent(PublishedEvent published, HistoryWithdrawn e) : Event(published)
{
    public string Reader => e.Source;

    public long Visits => e.Visits;

    public string? Reason => e.Reason;

    public string By => e.By;
}
