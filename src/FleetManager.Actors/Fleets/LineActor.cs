using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetManager.Actors.Journal;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Records;

namespace FleetManager.Actors.Fleets;

/// <summary>Journals what concerns the whole line, and remembers how it was last configured.</summary>
internal sealed class LineActor : WriterActor
{
    private LineConfigured? _configured;
    private Instant _lastBatch;

    public LineActor(IActorRef owner, Progress commits)
        : base(PersistenceIds.Line, commits)
    {
        Recover<SnapshotOffer>(offer => Apply((JournalRecord)offer.Snapshot));
        Recover<JournalRecord>(Apply);
        Recover<RecoveryCompleted>(_ => owner.Tell(new Ready(Self, _configured?.Line)));

        Command<Append>(append => append.Batch == _lastBatch, append => owner.Tell(new Appended(append.Batch)));
        Command<Append>(append => Write(post: null, append.Batch, [append.Event], holds: [], () =>
        {
            var record = new JournalRecord(Post: null, append.Batch, [append.Event]);
            Apply(record);
            owner.Tell(new Appended(append.Batch));
            if (append.Event is LineConfigured)
            {
                SaveSnapshot(record);
            }
        }));
    }

    private void Apply(JournalRecord record)
    {
        _lastBatch = record.Batch;
        _configured = record.Events.OfType<LineConfigured>().LastOrDefault() ?? _configured;
    }

    public sealed record Append(Instant Batch, FleetEvent Event) : IDeadLetterSuppression;

    public sealed record Appended(Instant Batch);

    /// <param name="Line">As last journaled, if ever.</param>
    public sealed record Ready(IActorRef Writer, Line? Line);
}
