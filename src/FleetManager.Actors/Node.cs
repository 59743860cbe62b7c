using FleetManager.Domain.Time;
using FleetManager.Storage;
using Microsoft.Extensions.Logging;

namespace FleetManager.Actors;

/// <summary>What all the actors of one running program share.</summary>
/// <param name="Commits">Counts the journal's commits, to wake the projection.</param>
public sealed record Node(
    TimeProvider Time, EventClock Clock, RunLog Runs, Progress Commits, Backlog Backlog, ILogger<Node> Log);
