using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Permits;

namespace FleetManager.History.Permits;

/// <summary>May this part be worked here, now?</summary>
/// <param name="By">Who asks.</param>
public sealed record PermitQuestion(PermitStation Station, string By)
{
    /// <summary>Null for the part that is there.</summary>
    public TagId? Tag { get; init; }

    /// <summary>
    /// Whether it is asked in the station's Modbus registers, which the label and the variant must fit.
    /// </summary>
    public bool IsOnModbus { get; init; }

    /// <summary>The sequence number of a request on Modbus.</summary>
    public int? Sequence { get; init; }
}

/// <summary>What one of a station's channels has just reported.</summary>
/// <param name="Tags">Null if it cannot see.</param>
/// <param name="ReadsSerial">Whether it reads a part's serial at each arrival.</param>
public sealed record ChannelSight(ChannelId Channel, ValueList<TagId>? Tags, bool ReadsSerial);

/// <summary>A decision that has yet to be journaled.</summary>
/// <param name="IsSettled">False while a tag or its serial is about to be known.</param>
public sealed record PermitDraft(PermitDecided Decision, bool IsSettled);
