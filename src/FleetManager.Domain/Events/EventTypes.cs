namespace FleetManager.Domain.Events;

/// <summary>The public names of the kinds of event, by which a configuration or a client selects them.</summary>
public static class EventTypes
{
    public static IReadOnlyList<string> All { get; } =
    [
        "tag.arrived",
        "tag.departed",
        "tag.data",
        "tag.overdue",
        "tag.missing",
        "input.changed",
        "command.started",
        "command.ended",
        "channel.down",
        "channel.up",
        "channel.added",
        "channel.removed",
        "diagnostic",
        "line.configured",
        "label.set",
        "history.restored",
        "clock.stepped",
    ];

    public static string Of(FleetEvent happened) => happened switch
    {
        TagArrived => "tag.arrived",
        TagDeparted => "tag.departed",
        AlertRaised alert => alert.Type,
        TagDataRead => "tag.data",
        InputChanged => "input.changed",
        CommandStarted => "command.started",
        CommandEnded => "command.ended",
        LabelSet => "label.set",
        HistoryRestored => "history.restored",
        ChannelDown => "channel.down",
        ChannelUp => "channel.up",
        ChannelAdded => "channel.added",
        ChannelRemoved => "channel.removed",
        DiagnosticRaised => "diagnostic",
        ClockStepped => "clock.stepped",
        LineConfigured => "line.configured",
        _ => throw new ArgumentException($"{happened.GetType().Name} has no public name.", nameof(happened)),
    };

    /// <summary>A channel's note of a clock step is its own bookkeeping. The line's record announces it.</summary>
    public static bool IsPublished(FleetEvent happened, bool isOfLine) => isOfLine || happened is not ClockStepped;
}
