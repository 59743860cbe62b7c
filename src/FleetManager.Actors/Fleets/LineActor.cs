using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetManager.Actors.Journal;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Storage.Records;

namespace FleetManager.Actors.Fleets;

/// <summary>Journals what concerns the whole line, and remembers how it was last configured.</summary>
internal sealed class LineActor : WriterActor
{
    private const int EventsPerSnapshot = 1000;

    private int _eventsSinceSnapshot;
    private LineConfigured? _configured;
    private Instant _lastBatch;

    public LineActor(IActorRef owner, Commits commits)
        : base(PersistenceIds.Line, commits)
    {
        RecoverBy<JournalRecord>(restore: Apply, Apply);
        Recover<RecoveryCompleted>(_ => owner.Tell(new Ready(Self, _configured?.Line)));

        Command<Append>(append => append.Batch == _lastBatch, append =>
        {
            ForgetFault();
            owner.Tell(new Appended(append.Batch));
        });
        Command<Append>(append => Write(new JournalRecord(Assignment: null, append.Batch, append.Events), () =>
        {
            Apply(new JournalRecord(Assignment: null, append.Batch, append.Events));
            owner.Tell(new Appended(append.Batch));
            if (_configured is not null
                && (_eventsSinceSnapshot >= EventsPerSnapshot || append.Events.Contains(_configured)
                    || append.Events is [ImportPageStaged, ..]))
            {
                _eventsSinceSnapshot = 0;
                SaveSnapshot(new JournalRecord(Assignment: null, append.Batch, [_configured]));
            }
        }));
    }

    private void Apply(JournalRecord record)
    {
        _lastBatch = record.Batch;
        _eventsSinceSnapshot += record.Events.Count;
        _configured = record.Events.OfType<LineConfigured>().LastOrDefault() ?? _configured;
    }

    public sealed record Append(Instant Batch, ValueList<FleetEvent> Events) : IDeadLetterSuppression;

    public sealed record Appended(Instant Batch);

    /// <param name="Line">As last journaled, if ever.</param>
    public sealed record Ready(IActorRef Writer, Line? Line);
}
