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
    ReaderPlan Plan, ReaderState State, Instant Since, string? Error, ValueList<ChannelStatus> Channels)
{
    /// <summary>In a cluster, the node that runs it, if one does.</summary>
    public string? Owner { get; init; }
}

/// <param name="Tags">While the channel is down, those last known.</param>
/// <param name="Outage">Why it is down, once that is known.</param>
/// <param name="StrayReads">How often, in this run, a tag came that its filter keeps out.</param>
public sealed record ChannelStatus(
    ChannelPlan Plan,
    bool IsUp,
    ValueList<TagId> Tags,
    ValueList<int> InputsOn,
    Outage? Outage,
    ValueList<Diagnostic> Diagnostics,
    long StrayReads);
