using FleetManager.Actors.Journal;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using Microsoft.Extensions.Logging;

namespace FleetManager.Actors;

/// <summary>What all the actors of one running program share.</summary>
/// <param name="Membership">Null for a lone node.</param>
public sealed record Node(
    TimeProvider Time,
    EventClock Clock,
    RunLog Runs,
    Commits Commits,
    Backlog Backlog,
    Meters Meters,
    StallWatch Stalls,
    ILogger<Node> Log,
    IMembership? Membership = null);
