using System.ComponentModel;
using System.Text.Json.Nodes;
using FleetManager.Domain.Events;
using FleetManager.Domain.Fields;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.Contracts.Events;

public abstract class TagEvent(PublishedEvent published) : ChannelEvent(published)
{
    public string? Label => Published.Label;

    public string? Variant => Published.Variant;
}

public abstract class VisitEvent(PublishedEvent published) : TagEvent(published)
{
    public long VisitId => Published.VisitId!.Value;

    public override IReadOnlyList<Deviation> Deviations => base.Deviations ?? [];
}

[Description("A visit began.")]
public sealed class TagArrivedEvent(PublishedEvent published, TagArrived e) : VisitEvent(published)
{
    public string Tag => e.Tag.Hex;

    public Certainty Certainty => e.After is null ? Certainty.Seen : Certainty.Inferred;

    public Instant? ArrivedAfter => e.After;

    public int? Rssi => e.Rssi;
}

[Description("A visit ended.")]
public sealed class TagDepartedEvent(PublishedEvent published, TagDeparted e) : VisitEvent(published)
{
    public string Tag => e.Tag.Hex;

    public Certainty Certainty => e.Before is null ? Certainty.Seen : Certainty.Inferred;

    public Instant? DepartedBefore => e.Before;

    public long DwellMs => e.Dwell.ToMilliseconds();

    public long UnobservedMs => e.Unobserved.ToMilliseconds();

    /// <summary>With tag.departed: how often the tag vanished and came back within the hold, if it did.</summary>
    public int? Dropouts => e.Dropouts == 0 ? null : e.Dropouts;
}

[Description("A channel's ReadOnArrival has ended, or a command has read or written a field.")]
public sealed class TagDataEvent(PublishedEvent published, TagDataRead e) : TagEvent(published)
{
    public string Tag => e.Tag.Hex;

    public long? VisitId => Published.VisitId;

    public string? Data => e.Data;

    /// <summary>With tag.data: where the data begins in the tag's memory, unless that is at 0.</summary>
    public int? Offset => e.Offset == 0 ? null : e.Offset;

    /// <summary>With tag.data: each field that the data covers, with its value or null.</summary>
    public JsonObject? Fields =>
        Published.Fields is [] ? null : JsonNode.Parse(FieldValue.ToJson(Published.Fields))!.AsObject();

    /// <summary>With tag.data of a command: 'read' or 'write'.</summary>
    public string? Command => e.Source == DataSource.Arrival ? null : ApiJson.Spell(e.Source);

    /// <summary>'ok', or the code of the error.</summary>
    public string Outcome => e.Failure is { } failure ? ApiJson.Spell(failure.Code) : "ok";

    public string? Detail => e.Failure?.Detail;

    public string? DeviceCode => e.Failure?.DeviceCode;
}
