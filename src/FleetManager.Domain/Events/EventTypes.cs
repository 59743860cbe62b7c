namespace FleetManager.Domain.Events;

/// <summary>The public names of the kinds of event, by which a configuration or a client selects them.</summary>
public static class EventTypes
{
    public const string OfImportedVisit = "visit.imported";

    private static readonly (string Name, Type Record)[] Declared =
    [
        ("tag.arrived", typeof(TagArrived)),
        ("tag.departed", typeof(TagDeparted)),
        ("tag.data", typeof(TagDataRead)),
        (AlertRaised.TypeOf(AlertKind.Overdue), typeof(AlertRaised)),
        (AlertRaised.TypeOf(AlertKind.Missing), typeof(AlertRaised)),
        ("input.changed", typeof(InputChanged)),
        ("command.started", typeof(CommandStarted)),
        ("command.ended", typeof(CommandEnded)),
        ("channel.down", typeof(ChannelDown)),
        ("channel.up", typeof(ChannelUp)),
        ("channel.added", typeof(ChannelAdded)),
        ("channel.removed", typeof(ChannelRemoved)),
        ("diagnostic", typeof(DiagnosticRaised)),
        ("line.configured", typeof(LineConfigured)),
        ("label.set", typeof(LabelSet)),
        ("part.result", typeof(ResultReported)),
        ("part.scrapped", typeof(PartScrapped)),
        ("part.unscrapped", typeof(PartUnscrapped)),
        ("part.packed", typeof(PartsPacked)),
        ("part.unpacked", typeof(PartsUnpacked)),
        ("label.corrected", typeof(LabelCorrected)),
        ("deviation.accepted", typeof(DeviationAccepted)),
        ("quarantine.opened", typeof(QuarantineOpened)),
        ("quarantine.released", typeof(QuarantineReleased)),
        ("permit.decided", typeof(PermitDecided)),
        (OfImportedVisit, typeof(VisitImported)),
        ("history.imported", typeof(HistoryImported)),
        ("history.withdrawn", typeof(HistoryWithdrawn)),
        ("history.restored", typeof(HistoryRestored)),
        ("journal.sealed", typeof(JournalSealed)),
        ("clock.stepped", typeof(ClockStepped)),
    ];

    private static readonly Dictionary<Type, string> Names =
        Declared.DistinctBy(type => type.Record).ToDictionary(type => type.Record, type => type.Name);

    public static IReadOnlyList<string> All { get; } = [.. Declared.Select(type => type.Name)];

    public static string Of(FleetEvent happened) => happened switch
    {
        AlertRaised alert => alert.Type,
        ImportNote => "import.note",
        _ => Names.GetValueOrDefault(happened.GetType())
            ?? throw new UnknownEventException(happened, nameof(EventTypes)),
    };

    /// <summary>
    /// Whether it is published at its own position. A channel's note of a clock step is its own bookkeeping, and the
    /// line's record announces it.
    /// </summary>
    public static bool IsPublished(FleetEvent happened, bool isOfLine) =>
        isOfLine ? happened is not (ImportNote or VisitImported) : happened is not ClockStepped;
}
