using FleetManager.Domain.Events;
using FleetManager.Domain.Time;

namespace FleetManager.Storage.Records;

/// <summary>An alert, to and from its stored form.</summary>
internal static class AlertCodec
{
    public static Proto.Alert Encode(AlertRaised e)
    {
        var proto = new Proto.Alert
        {
            Kind = (Proto.AlertKind)e.Kind,
            Tag = EventCodec.Encode(e.Tag),
            Post = LineCodec.Encode(e.Post),
            Route = e.Route,
            Visit = e.VisitId,
            Since = e.Since.Microseconds,
            Limit = e.Limit.ToMicroseconds(),
            BlindStations = { e.BlindStations },
            Next = { e.Next },
        };
        if (e.Label is { } label)
        {
            proto.Label = label;
        }

        if (e.EndedAt is { } ended)
        {
            proto.EndedAt = ended.Microseconds;
        }

        return proto;
    }

    public static AlertRaised Decode(Proto.Alert e, Instant at) => new(
        at,
        Stored.Known((AlertKind)e.Kind),
        Stored.Tag(e.Tag),
        LineCodec.Decode(Stored.Required(e.Post)),
        e.Route,
        e.Visit,
        Stored.Time(e.Since),
        Stored.Span(e.Limit))
    {
        Label = e.HasLabel ? e.Label : null,
        BlindStations = [.. e.BlindStations],
        Next = [.. e.Next],
        EndedAt = e.HasEndedAt ? Stored.Time(e.EndedAt) : null,
    };
}
