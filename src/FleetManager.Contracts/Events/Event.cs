using System.Text.Json.Serialization;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.Contracts.Events;

/// <summary>
/// An event. Its <c>type</c> says which further fields it has. Ignore types and fields that you do not know.
/// </summary>
[OmitNulls]
public abstract class Event(PublishedEvent published)
{
    /// <summary>Only grows, may skip, and names this event for ever.</summary>
    public long Position => published.Position;

    /// <summary>The line's name.</summary>
    public string Source => published.Source;

    public string Type => EventTypes.Of(published.Event);

    public Instant At => published.Event.At;

    /// <summary>The deviations that this event has raised. They never change; /deviations has today's.</summary>
    [JsonPropertyOrder(1)]
    public virtual IReadOnlyList<Deviation>? Deviations =>
        published.Deviations is [] ? null : [.. published.Deviations];

    /// <summary>The ids of earlier deviations that no longer hold.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<string>? Revises => published.Revises is [] ? null : [.. published.Revises];

    private protected PublishedEvent Published => published;

    public static Event Create(PublishedEvent published) => published.Event switch
    {
        TagArrived e => new TagArrivedEvent(published, e),
        TagDeparted e => new TagDepartedEvent(published, e),
        TagDataRead e => new TagDataEvent(published, e),
        AlertRaised { Kind: AlertKind.Overdue } e => new TagOverdueEvent(published, e),
        AlertRaised { Kind: AlertKind.Missing } e => new TagMissingEvent(published, e),
        InputChanged e => new InputChangedEvent(published, e),
        CommandStarted e => new CommandStartedEvent(published, e),
        CommandEnded e => new CommandEndedEvent(published, e),
        ChannelDown e => new ChannelDownEvent(published, e),
        ChannelUp e => new ChannelUpEvent(published, e),
        ChannelAdded => new ChannelAddedEvent(published),
        ChannelRemoved => new ChannelRemovedEvent(published),
        DiagnosticRaised e => new DiagnosticEvent(published, e),
        LineConfigured e => new LineConfiguredEvent(published, e),
        LabelSet e => new LabelSetEvent(published, e),
        ResultReported e => new PartResultEvent(published, e),
        PartScrapped e => new PartScrappedEvent(published, e),
        PartUnscrapped e => new PartUnscrappedEvent(published, e),
        PartsPacked e => new PartPackedEvent(published, e),
        PartsUnpacked e => new PartUnpackedEvent(published, e),
        LabelCorrected e => new LabelCorrectedEvent(published, e),
        DeviationAccepted e => new DeviationAcceptedEvent(published, e),
        QuarantineOpened e => new QuarantineOpenedEvent(published, e),
        QuarantineReleased e => new QuarantineReleasedEvent(published, e),
        PermitDecided e => new PermitDecidedEvent(published, e),
        VisitImported e => new VisitImportedEvent(published, e),
        HistoryImported e => new HistoryImportedEvent(published, e),
        HistoryWithdrawn e => new HistoryWithdrawnEvent(published, e),
        HistoryRestored e => new HistoryRestoredEvent(published, e),
        JournalSealed e => new JournalSealedEvent(published, e),
        ClockStepped e => new ClockSteppedEvent(published, e),
        _ => throw new UnknownEventException(published.Event, nameof(Event)),
    };
}
