using FleetManager.Domain.Events;
using FleetManager.Domain.Time;

namespace FleetManager.Domain.Tracking;

/// <summary>What a channel's events add up to: who is there, and whether it can see.</summary>
public sealed record Presence
{
    public static Presence Vacant { get; } = new();

    /// <summary>False before the channel is added, and after it is removed.</summary>
    public bool IsAssigned { get; init; }

    public ValueList<OpenVisit> Visits { get; init; }

    /// <summary>Null while the channel sees.</summary>
    public Outage? Outage { get; init; }

    /// <summary>The run that last brought the channel up.</summary>
    public RunId Run { get; init; }

    public Instant LastEventAt { get; init; }

    /// <summary>The digital inputs that are on.</summary>
    public ValueList<int> InputsOn { get; init; }

    /// <summary>The commands that have started and not ended.</summary>
    public ValueList<(Guid Id, string Name)> Commands { get; init; }

    /// <summary>Those of the visits that have any. No event tells of them before a departure.</summary>
    public ValueList<DropoutCount> Dropouts => Visits.FindIndex(static visit => visit.Dropouts > 0) < 0
        ? default(ValueList<DropoutCount>)
        : [.. from visit in Visits where visit.Dropouts > 0 select new DropoutCount(visit.Arrival, visit.Dropouts)];

    /// <summary>The same, with these dropouts and no others.</summary>
    public Presence With(ValueList<DropoutCount> dropouts) =>
        dropouts == Dropouts ? this : this with { Visits = [.. Visits.Select(visit => visit.With(dropouts))] };

    public Presence Apply(FleetEvent happened, EventSlot slot)
    {
        var latest = Instant.Max(LastEventAt, happened.At);
        return happened switch
        {
            TagArrived e => this with { LastEventAt = latest, Visits = Visits.Add(new OpenVisit(e.Tag, slot, e.At)) },
            TagDeparted e => this with { LastEventAt = latest, Visits = Visits.RemoveAt(IndexOf(e.Tag)) },
            _ => ApplyRare(happened, latest),
        };
    }

    internal Presence AfterDropoutOf(TagId tag) => this with
    {
        Visits = [.. Visits.Select(visit => visit.Tag == tag ? visit with { Dropouts = visit.Dropouts + 1 } : visit)],
    };

    internal int IndexOf(TagId tag)
    {
        for (var i = 0; i < Visits.Count; i++)
        {
            if (Visits[i].Tag == tag)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>These are apart so that an arrival or a departure does not pay for their closures.</summary>
    private Presence ApplyRare(FleetEvent happened, Instant latest) =>
        happened switch
        {
            ChannelAdded e => Vacant with { LastEventAt = e.At, IsAssigned = true, Outage = new Outage(e.At) },
            ChannelRemoved => Vacant,
            ChannelDown e => this with
            {
                LastEventAt = latest,
                Outage = (Outage ?? new Outage(e.At)) with { Reason = e.Reason, Detail = e.Detail },
            },
            ChannelUp e => this with
            {
                LastEventAt = latest,
                Outage = null,
                Run = e.Run,
                Visits = [.. Visits.Select(visit => visit with { Unobserved = visit.Unobserved + e.Unobserved })],
            },

            // Follows a departure that bears the stamp of a clock which has since been set back.
            ClockStepped { By.Ticks: 0, Era: null } e => this with { LastEventAt = Instant.Min(LastEventAt, e.At) },
            ClockStepped e => this with
            {
                LastEventAt = LastEventAt + e.By,
                Outage = Outage is null ? null : Outage with { Stepped = Outage.Stepped + e.By },
                Visits = [.. Visits.Select(visit => visit with { Began = visit.Began + e.By })],
            },

            InputChanged e => this with
            {
                LastEventAt = latest,
                InputsOn = e.On ? InputsOn.Add(e.Input) : InputsOn.Without(input => input == e.Input),
            },

            // The rest are no samples, so a gap may still be dated back to before them.
            TagDataRead e => this with { Visits = [.. Visits.Select(visit => visit.After(e))] },
            CommandStarted e => this with { Commands = Commands.Add((e.Id, e.Name)) },
            CommandEnded e => this with { Commands = Commands.Without(command => command.Id == e.Id) },
            DiagnosticRaised or AlertRaised or StatedEvent or ImportEvent => this,
            LineConfigured or HistoryRestored or JournalSealed => this,
            _ => throw new UnknownEventException(happened, nameof(Presence)),
        };
}

/// <param name="Began">The time of arrival as today's clock would give it: it moves with every clock step.</param>
public readonly record struct OpenVisit(
    TagId Tag, EventSlot Arrival, Instant Began, TimeSpan Unobserved = default, DataState Data = DataState.Unread)
{
    /// <summary>How often its tag has vanished and come back within the hold.</summary>
    public int Dropouts { get; init; }

    internal OpenVisit With(ValueList<DropoutCount> dropouts)
    {
        var arrival = Arrival;
        return this with { Dropouts = dropouts.FirstOrDefault(each => each.Arrival == arrival).Count };
    }

    internal OpenVisit After(TagDataRead read) =>
        read.Arrival == Arrival && read.Source == DataSource.Arrival
            ? this with { Data = DataStateOf(read.Data) }
            : this;

    internal static DataState DataStateOf(string? data) => data is null ? DataState.Failed : DataState.Read;
}

/// <summary>The dropouts of one open visit so far.</summary>
public readonly record struct DropoutCount(EventSlot Arrival, int Count);

/// <summary>
/// How far the reading of a tag on its arrival has come. It only goes forward; the numbers are stored.
/// </summary>
public enum DataState
{
    Unread = 0,
    Failed = 1,
    Read = 2,
}

/// <summary>The time from a channel's last good contact on. It is one gap, or several if its cause changes.</summary>
/// <param name="Reason">Null while a new channel awaits its first sample, which is no gap.</param>
/// <param name="Stepped">The clock steps since it began.</param>
public sealed record Outage(Instant Since, GapReason? Reason = null, string Detail = "", TimeSpan Stepped = default)
{
    /// <summary><see cref="Since"/> as today's clock would give it.</summary>
    public Instant Began => Since + Stepped;
}

/// <summary>
/// A tag that has been missed, with the departure to record unless it is back before <paramref name="Due"/>.
/// Holds are no events, so a tag that flickers at the edge of the field writes nothing.
/// </summary>
public readonly record struct Hold(TagDeparted Departure, Instant Due);
