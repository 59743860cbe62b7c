using FleetManager.Actors;
using FleetManager.Actors.Fleets;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Imports;
using FleetManager.History.Projecting;
using FleetManager.Storage;
using Microsoft.Extensions.Logging;

namespace FleetManager.Hosting.Imports;

/// <summary>
/// Publishes the visits of a large import, a page at each of its looks. All at once, they would stand in front of the
/// live events in every stream and output.
/// </summary>
internal sealed class ImportPublisher(
    Fleet fleet, Node node, Lead lead, Projection projection, ImportQueries imports, ILogger<ImportPublisher> log)
    : DueWatcher(fleet, node, lead, projection, log)
{
    protected override string Subject => "The events of imported visits";

    protected override bool HasDue(FleetPlan plan, Instant before) => imports.HasUnpublished();

    protected override (ValueList<FleetEvent> Events, bool HasMore) ReadDue(Instant before) =>
        ([.. imports.Unpublished(ImportState.Imported, most: 1)], false);
}
