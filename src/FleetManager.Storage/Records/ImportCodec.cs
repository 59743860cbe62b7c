using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using Google.Protobuf;
using Kind = FleetManager.Storage.Records.Proto.Event.KindOneofCase;

namespace FleetManager.Storage.Records;

/// <summary>The events of imports, to and from their stored forms.</summary>
internal static class ImportCodec
{
    public static Proto.Event Encode(ImportEvent happened) => happened switch
    {
        VisitImported e => new() { VisitImported = Encode(e) },
        ImportBegun e => new()
        {
            ImportBegun = new() { Import = Encode(e.Import), Source = e.Source, Visits = e.Visits, By = e.By },
        },
        ImportPageStaged e => new() { ImportPageStaged = new() { Import = Encode(e.Import), Visits = e.Visits } },
        HistoryImported e => new() { HistoryImported = Encode(e) },
        ImportPagePublished e =>
            new() { ImportPagePublished = new() { Page = e.Page, Visits = e.Visits, Source = e.Source } },
        HistoryWithdrawn e => new() { HistoryWithdrawn = Encode(e) },
        ImportPageDropped e => new() { ImportPageDropped = new() { Page = e.Page } },
        _ => throw new UnknownEventException(happened, nameof(EventCodec)),
    };

    /// <returns>Null for an event of another kind.</returns>
    public static ImportEvent? Decode(Proto.Event e, Instant at) => e.KindCase switch
    {
        Kind.VisitImported => Decode(e.VisitImported, at),
        Kind.ImportBegun => Decode(e.ImportBegun, at),
        Kind.ImportPageStaged =>
            new ImportPageStaged(at, Stored.Id(e.ImportPageStaged.Import), e.ImportPageStaged.Visits),
        Kind.HistoryImported => Decode(e.HistoryImported, at),
        Kind.ImportPagePublished => Decode(e.ImportPagePublished, at),
        Kind.HistoryWithdrawn => Decode(e.HistoryWithdrawn, at),
        Kind.ImportPageDropped => new ImportPageDropped(at, e.ImportPageDropped.Page),
        _ => null,
    };

    private static ByteString Encode(Guid import) => ByteString.CopyFrom(import.ToByteArray(bigEndian: true));

    private static Proto.VisitImported Encode(VisitImported e) => new Proto.VisitImported
    {
        Tag = EventCodec.Encode(e.Tag),
        Station = e.Station,
        Dwell = e.DepartedAt.Microseconds - e.At.Microseconds,
    }.With(e.Label, (proto, label) => proto.Label = label);

    private static VisitImported Decode(Proto.VisitImported e, Instant at) =>
        new(at, Stored.Tag(e.Tag), e.Station, Stored.Time(at.Microseconds + e.Dwell), e.HasLabel ? e.Label : null);

    private static ImportBegun Decode(Proto.ImportBegun e, Instant at) =>
        new(at, Stored.Id(e.Import), e.Source, e.Visits, e.By);

    private static Proto.HistoryImported Encode(HistoryImported e) => new()
    {
        Import = Encode(e.Import),
        Source = e.Source,
        Visits = e.Visits,
        From = e.From.Microseconds,
        To = e.To.Microseconds,
        By = e.By,
    };

    private static HistoryImported Decode(Proto.HistoryImported e, Instant at) =>
        new(at, Stored.Id(e.Import), e.Source, e.Visits, Stored.Time(e.From), Stored.Time(e.To), e.By);

    private static ImportPagePublished Decode(Proto.ImportPagePublished e, Instant at) =>
        new(at, e.Page, e.Visits, e.Source);

    private static Proto.HistoryWithdrawn Encode(HistoryWithdrawn e) =>
        new Proto.HistoryWithdrawn { Source = e.Source, Visits = e.Visits, By = e.By }
            .With(e.Reason, (proto, reason) => proto.Reason = reason);

    private static HistoryWithdrawn Decode(Proto.HistoryWithdrawn e, Instant at) =>
        new(at, e.Source, e.Visits, e.HasReason ? e.Reason : null, e.By);
}
