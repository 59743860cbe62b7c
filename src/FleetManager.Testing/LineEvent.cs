using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.History.Queries;

namespace FleetManager.Testing;

/// <summary>A published event, in the HTTP API's words. What does not apply to its type is null or false.</summary>
public sealed class LineEvent
{
    internal const string Arrived = "tag.arrived";
    internal const string Departed = "tag.departed";
    internal const string Overdue = "tag.overdue";
    internal const string Missing = "tag.missing";
    internal const string Down = "channel.down";
    internal const string Up = "channel.up";
    internal const string Stepped = "clock.stepped";

    private LineEvent(string type, PublishedEvent published)
    {
        (Type, Position, At) = (type, published.Position, published.Event.At.ToDateTimeOffset());
        Label = (published.Event as AlertRaised)?.Label ?? published.Label;
        var assignment = published.Assignment;
        (Reader, Channel, Station) = (assignment?.Channel.Reader, assignment?.Channel.Number, assignment?.Station);
    }

    /// <summary>
    /// <c>tag.arrived</c>, <c>tag.departed</c>, <c>tag.overdue</c>, <c>tag.missing</c>, <c>channel.down</c>,
    /// <c>channel.up</c> or <c>clock.stepped</c>.
    /// </summary>
    public string Type { get; }

    /// <summary>Grows with each event, and may skip.</summary>
    public long Position { get; }

    /// <summary>When it happened, which may be well before it was published.</summary>
    public DateTimeOffset At { get; }

    public string? Reader { get; }

    public int? Channel { get; }

    public string? Station { get; }

    /// <summary>In upper-case hex.</summary>
    public string? Tag { get; private init; }

    /// <summary>That of the tag's part, as far as it was known at this event.</summary>
    public string? Label { get; }

    /// <summary>The arrival or departure was not seen: it happened at some time in a gap.</summary>
    public bool Inferred { get; private init; }

    /// <summary>A gap may explain the alert.</summary>
    public bool Uncertain { get; private init; }

    /// <summary>Why the channel is down, as in <see cref="Gap.Reason"/>.</summary>
    public string? Reason { get; private init; }

    /// <summary>The cause, in words for people.</summary>
    public string? Detail { get; private init; }

    internal string? Subject => Tag ?? Reason;

    public override string ToString()
    {
        string?[] parts =
        [
            Type,
            Subject,
            Inferred ? "(inferred)" : null,
            Uncertain ? "(uncertain)" : null,
            Detail is null ? null : $"({Detail})",
            Reader is null ? null : $"on {Reader}/{Channel}",
            $"at {At:O}",
        ];
        return string.Join(' ', parts.OfType<string>());
    }

    /// <returns>Null for a type that probes do not get.</returns>
    internal static LineEvent? From(PublishedEvent published) => published.Event switch
    {
        TagArrived e => new(Arrived, published) { Tag = e.Tag.Hex, Inferred = e.After is not null },
        TagDeparted e => new(Departed, published) { Tag = e.Tag.Hex, Inferred = e.Before is not null },
        AlertRaised e => new(e.Type, published) { Tag = e.Tag.Hex, Uncertain = e.BlindStations.Count > 0 },
        ChannelDown e => new(Down, published) { Reason = Spelling.Of(e.Reason), Detail = e.Detail },
        ChannelUp => new(Up, published),
        ClockStepped => new(Stepped, published),
        _ => null,
    };
}
