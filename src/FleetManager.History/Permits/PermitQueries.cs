using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Parts;
using FleetManager.History.Projecting;
using FleetManager.History.Queries;
using FleetManager.Storage;

namespace FleetManager.History.Permits;

/// <summary>The latest permit that was asked for in a block of Modbus registers.</summary>
/// <param name="Visit">Null if it was refused.</param>
public sealed record BlockPermit(long Position, long? Visit);

/// <summary>Decides permits, each on one consistent state of the history.</summary>
public sealed class PermitQueries(Database database, Projection projection, EventClock clock)
{
    private readonly PartHistory _history = new(database, projection, clock);
    private readonly LineStates _lines = new(database.Journal);

    /// <param name="sights">Of each of the station's channels. The history must have all that led up to them.</param>
    public PermitDraft Decide(PermitQuestion question, ValueList<ChannelSight> sights) => _history.Ask(
        view => _lines.Use(view.Session, line => new PermitQuery(view, line, question, sights).Decide()));

    /// <summary>Looks in the journal, so that the answer need not wait for the history.</summary>
    /// <param name="after">An ordering that came before it.</param>
    public long PositionOf(PermitDecided stored, long after)
    {
        using var journal = new JournalReader(database.Journal);
        var found = journal.Read(after + 1, long.MaxValue).First(each => each.Record.Events[^1] == stored);
        return Position.Of(found.Ordering, found.Record.Events.Count - 1);
    }

    /// <returns>Null if none has been asked for there.</returns>
    public BlockPermit? LatestOf(int register) => _history.Ask(view => view.Session
        .Rows("SELECT position, visit FROM block_permit WHERE register = @register", new { register })
        .Select(row => new BlockPermit(row.Number(0), row.NumberOrNull(1))).FirstOrDefault());

    /// <summary>Looks in the journal.</summary>
    public PermitDecided DecisionAt(long position)
    {
        using var journal = new JournalReader(database.Journal);
        return journal.EventAt<PermitDecided>(position).Event;
    }

    /// <summary>A result as the journal would have it, for whichever part has that visit.</summary>
    public ResultReported ResultOf(long visitId, bool passed, string values, string by) => _history.Ask(view =>
        new VisitQuery(view.Session, new Selection()).ReadByIds([visitId]).Single() is var visit
        && visit.Station is { } station
            ? new ResultReported(view.Now, TagId.Parse(visit.Tag), visit.Label, visitId, station, passed, values, by)
            {
                Variant = visit.Variant,
                WasSeen = true,
            }
            : throw new PartException(PartProblem.Conflict, $"The visit {visitId} was at no station."));
}
