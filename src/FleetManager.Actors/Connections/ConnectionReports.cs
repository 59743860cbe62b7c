using Akka.Actor;
using Akka.Event;
using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;

namespace FleetManager.Actors.Connections;

/// <summary>What a connection tells its reader.</summary>
internal abstract record ConnectionReport : IDeadLetterSuppression
{
    /// <summary>The device has answered for the first time on this connection.</summary>
    public sealed record Answered(IActorRef Connection) : ConnectionReport;

    /// <summary>What has changed at the channels, in wire order.</summary>
    public sealed record Changed(ValueList<ChannelChange> Changes) : ConnectionReport;

    public sealed record Diagnosed(int Channel, ValueList<Diagnostic> Diagnostics) : ConnectionReport;

    /// <summary>That many tags have come which the channel's filter keeps out.</summary>
    public sealed record Strayed(int Channel, int Count) : ConnectionReport;

    public sealed record CommandDone(Outcome Outcome) : ConnectionReport;

    /// <summary>The last message of every connection, however it ends.</summary>
    /// <param name="LastContacts">
    /// For each channel that could see: when it last did, as <see cref="Stamp.Steady"/>.
    /// </param>
    /// <param name="Reason">Whether the device failed, or we were not listening.</param>
    public sealed record Ended(GapReason Reason, string Why, ValueList<(int Channel, Instant Steady)> LastContacts)
        : ConnectionReport;
}

/// <param name="Stepped">The <see cref="Stamp.Stepped"/> of the observation's time.</param>
internal readonly record struct ChannelChange(int Channel, Observation Observation, TimeSpan Stepped);
