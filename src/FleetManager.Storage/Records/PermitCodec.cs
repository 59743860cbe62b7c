using FleetManager.Domain.Events;
using FleetManager.Domain.Permits;
using FleetManager.Domain.Time;

namespace FleetManager.Storage.Records;

/// <summary>A permit, to and from its stored form.</summary>
internal static class PermitCodec
{
    public static Proto.PermitDecided Encode(PermitDecided e) => new Proto.PermitDecided
    {
        By = e.By,
        Station = e.Station,
        Reasons = { e.Reasons.Select(Encode) },
        Part = e.Part is null ? null : PartListCodec.Encode(e.Part),
        Visits = { e.Visits.Select(each => PartListCodec.Encode(new PartMention(each.Tag, Label: null, each.Visit))) },
    }
        .With(e.Variant, (proto, variant) => proto.Variant = variant)
        .With(e.Register, (proto, register) => proto.Register = register)
        .With(e.Sequence, (proto, sequence) => proto.Sequence = sequence);

    public static PermitDecided Decode(Proto.PermitDecided e, Instant at) =>
        new(at, e.Station, [.. e.Reasons.Select(Decode)], e.By)
        {
            Part = e.Part is null ? null : PartListCodec.Decode(e.Part),
            Variant = e.HasVariant ? e.Variant : null,
            Visits = [.. e.Visits.Select(each => (Stored.Tag(each.Tag), each.Visit))],
            Register = e.HasRegister ? e.Register : null,
            Sequence = e.HasSequence ? e.Sequence : null,
        };

    private static Proto.PermitReason Encode(PermitReason reason) =>
        new Proto.PermitReason { Code = (int)reason.Code, Text = reason.Text }
            .With(reason.WaitMs, (proto, wait) => proto.WaitMs = wait);

    private static PermitReason Decode(Proto.PermitReason reason) =>
        new(Stored.Known((PermitCode)reason.Code), reason.Text, reason.HasWaitMs ? reason.WaitMs : null);
}
