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
}
