using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;

namespace FleetManager.Actors.Readers;

public enum ReaderState
{
    /// <summary>The first attempt has not ended yet.</summary>
    Connecting,
    Online,
    Offline,
}

/// <summary>A reader as it is now. What it says of tags and gaps is durable.</summary>
/// <param name="Error">Why it is offline.</param>
public sealed record ReaderStatus(
    ReaderPlan Plan, ReaderState State, Instant Since, string? Error, ValueList<ChannelStatus> Channels);

/// <param name="Tags">While the channel is down, those last known.</param>
/// <param name="Outage">Why it is down, once that is known.</param>
public sealed record ChannelStatus(
    ChannelPlan Plan, bool IsUp, ValueList<TagId> Tags, Outage? Outage, ValueList<Diagnostic> Diagnostics);

/// <summary>A message for one reader, which the fleet and the link pass on.</summary>
internal abstract record ReaderRequest(string Reader);

internal sealed record GetStatus(string Reader) : ReaderRequest(Reader);

/// <summary>Let go of the devices, record that nobody is watching, and stop once that is durable.</summary>
internal sealed record Drain;
