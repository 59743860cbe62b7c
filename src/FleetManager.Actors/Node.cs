using FleetManager.Actors.Journal;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using Microsoft.Extensions.Logging;

namespace FleetManager.Actors;

/// <summary>What all the actors of one running program share.</summary>
/// <param name="Membership">Null for a lone node.</param>
/// <param name="Stalls">With none, a device is blamed for every failure, however busy the program was.</param>
public sealed record Node(
    TimeProvider Time,
    EventClock Clock,
    RunLog Runs,
    Commits Commits,
    Backlog Backlog,
    Meters Meters,
    ILogger<Node> Log,
    IMembership? Membership = null,
    StallWatch? Stalls = null);
