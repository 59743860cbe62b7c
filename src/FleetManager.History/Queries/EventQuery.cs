using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Fields;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

/// <summary>An event with all that the public is told about it.</summary>
/// <param name="Source">The line's name at the time.</param>
/// <param name="VisitId">For an event of one visit.</param>
public sealed record PublishedEvent(
    long Position, string Source, StationAssignment? Assignment, FleetEvent Event, long? VisitId)
{
    /// <summary>When it was sent to the journal. Its own time may be much earlier, as that of a gap is.</summary>
    public Instant RecordedAt { get; init; }

    /// <summary>For an event of a tag at a channel: its part's, as known at its position.</summary>
    public string? Label { get; init; }

    /// <inheritdoc cref="Label"/>
    public string? Variant { get; init; }

    /// <summary>For an imported visit.</summary>
    public string? ImportSource { get; init; }

    /// <summary>Those that its data covers.</summary>
    public ValueList<FieldValue> Fields { get; init; }

    /// <summary>The deviations that it has raised.</summary>
    public ValueList<Deviation> Deviations { get; init; }

    /// <summary>The ids of the earlier deviations that no longer hold because of it.</summary>
    public ValueList<string> Revises { get; init; }
}

/// <summary>Reads events straight from the journal, so the history needs no copy of them.</summary>
/// <param name="lastOrdering">
/// How far the history has come. Nothing later is shown, so that every answer agrees.
/// </param>
internal sealed class EventQuery(SqlSession session, JournalReader journal, LineQuery lines, long lastOrdering)
{
    private const int CharactersOfAssignment = 100;
    private const int CharactersOfPart = 20;

    /// <summary>How many events a page with a filter looks at, so that it ends soon even if none match.</summary>
    private const int MostLookedAt = 500_000;

    private readonly Dictionary<(ChannelId, long SequenceNumber), long> _orderings = [];
    private (long From, long Until, string Name) _line;

    public Page<PublishedEvent> Read(long after, Paging paging, EventFilter? filter = null)
    {
        var (first, last) = (after + 1, Position.LastOf(lastOrdering));
        if (paging.After is { Id: var cursor })
        {
            (first, last) =
                paging.Descending ? (first, Math.Min(last, cursor - 1)) : (Math.Max(first, cursor + 1), last);
        }

        var events = journal.Read(Position.OrderingOf(first), Position.OrderingOf(last), paging.Descending)
            .Select(stored => stored.Record.Events is [ImportPagePublished page]
                ? filter?.Takes(EventTypes.OfImportedVisit) is false ? [] : VisitsOf(page, stored)
                : Unpack(stored))
            .SelectMany(found => paging.Descending ? found.Reverse() : found)
            .Where(found => found.Position >= first && found.Position <= last);
        long? stoppedAt = null;
        var published = filter is null
            ? events.Select(Publish)
            : Matching(events.TakeWhile(IsWithinBudget).Where(found => filter.MayMatch(found.Event)), filter);
        var page = paging.CutByWeight(
            published, each => Weigh(each.Event), each => new Cursor(0, each.Position), each => each);
        var items = page.Items.Count == 0 ? [] : WithDeviations(WithLabels(page.Items));
        return new(items, page.Next ?? (stoppedAt is { } position ? new Cursor(0, position).ToString() : null));

        bool IsWithinBudget(Found found, int index)
        {
            stoppedAt = index < MostLookedAt ? null : found.Position + (paging.Descending ? 1 : -1);
            return stoppedAt is null;
        }
    }

    private IEnumerable<PublishedEvent> Matching(IEnumerable<Found> candidates, EventFilter filter) =>
        filter.Part.Label is null
            ? candidates.Select(Publish)
            : candidates.Chunk(Paging.MaxLimit)
                .SelectMany(chunk => WithLabels([.. chunk.Select(Bare)]).Zip(chunk))
                .Where(pair => filter.Matches(pair.First))
                .Select(pair => Publish(pair.Second));

    private static PublishedEvent Bare(Found found) => new(found.Position, "", found.Assignment, found.Event, null);

    private IReadOnlyList<PublishedEvent> WithLabels(IReadOnlyList<PublishedEvent> events) =>
        new EventLabelQuery(session).AddTo(events);

    private static int Weigh(FleetEvent happened) => happened switch
    {
        TagDataRead read => read.Data?.Length ?? 0,
        CommandStarted started => started.Arguments.Length,
        CommandEnded ended => ended.Outcome.Result?.Length ?? 0,
        LineConfigured configured => configured.Line.Assignments.Count * CharactersOfAssignment,
        StatedEvent said and not PartEvent => said.Mentions.Count * CharactersOfPart,
        _ => 0,
    };

    private List<PublishedEvent> WithDeviations(IReadOnlyList<PublishedEvent> events)
    {
        var (raised, revised) = new DeviationQuery(session)
            .ReadChanges(events.Min(each => each.Position), events.Max(each => each.Position));
        return
        [
            .. events.Select(each => each with
            {
                Deviations = [.. raised[each.Position]],
                Revises = [.. revised[each.Position]],
            }),
        ];
    }

    private IEnumerable<Found> Unpack(StoredRecord stored)
    {
        var assignment = stored.Record.Assignment;
        if (assignment is not null)
        {
            _orderings[(assignment.Channel, stored.SequenceNumber)] = stored.Ordering;
        }

        return stored.Record.Events
            .Select((each, at) => new Found(Position.Of(stored.Ordering, at), assignment, each, stored.Record.Batch))
            .Where(found => EventTypes.IsPublished(found.Event, isOfLine: assignment is null));
    }

    private IEnumerable<Found> VisitsOf(ImportPagePublished page, StoredRecord stored)
    {
        var ordering = Position.OrderingOf(page.Page);
        var staged = journal.Read(ordering, ordering).SingleOrDefault()?.Record.Events
            ?? throw new StorageException($"The journal lacks the imported visits at ordering {ordering}.");
        return staged.Index().Skip(1).Select(visit =>
            new Found(Position.Of(stored.Ordering, visit.Index), Assignment: null, visit.Item, stored.Record.Batch)
            {
                Import = (page.Source, page.Page + visit.Index),
            });
    }

    private PublishedEvent Publish(Found found)
    {
        long? visitId = found.Event switch
        {
            TagArrived => found.Position,
            TagDeparted departed => PositionOf(departed.Arrival, found),
            TagDataRead { Arrival: { } arrival } => PositionOf(arrival, found),
            AlertRaised alert => alert.VisitId,
            _ => found.Import?.VisitId,
        };
        var assignment = (found.Event as AlertRaised)?.Assignment ?? found.Assignment;
        return new PublishedEvent(found.Position, SourceAt(found.Position), assignment, found.Event, visitId)
        {
            RecordedAt = found.RecordedAt,
            ImportSource = found.Import?.Source,
            Fields = found.Event is TagDataRead { Data: { } data } read
                ? lines.At(_line.From).Parts.Decode(read.Offset, data)
                : [],
        };
    }

    private long PositionOf(EventSlot slot, Found referrer)
    {
        var channel = referrer.Assignment!.Channel;
        if (!_orderings.TryGetValue((channel, slot.SequenceNumber), out var ordering))
        {
            ordering = journal.OrderingOf(channel, slot.SequenceNumber, Position.OrderingOf(referrer.Position));
            _orderings[(channel, slot.SequenceNumber)] = ordering;
        }

        return Position.Of(ordering, slot.Index);
    }

    private string SourceAt(long position)
    {
        if (position < _line.From || position >= _line.Until)
        {
            var rows = session.Rows(
                $"""
                SELECT id, coalesce((SELECT min(id) FROM line WHERE id > @position), {long.MaxValue}), name
                FROM line WHERE id <= @position ORDER BY id DESC LIMIT 1
                """,
                new { position });
            _line = rows.Select(row => (row.Number(0), row.Number(1), row.Text(2)!)).Single();
        }

        return _line.Name;
    }

    private readonly record struct Found(
        long Position, StationAssignment? Assignment, FleetEvent Event, Instant RecordedAt)
    {
        public (string Source, long VisitId)? Import { get; init; }
    }
}
