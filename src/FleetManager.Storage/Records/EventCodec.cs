using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using Google.Protobuf;
using Kind = FleetManager.Storage.Records.Proto.Event.KindOneofCase;

namespace FleetManager.Storage.Records;

/// <summary>Each kind of event, to and from its stored form.</summary>
internal static class EventCodec
{
    public static Proto.Event Encode(FleetEvent happened, Instant previous)
    {
        Proto.Event proto = happened switch
        {
            TagArrived e => new() { TagArrived = Encode(e) },
            TagDeparted e => new() { TagDeparted = Encode(e) },
            ChannelDown e => new() { ChannelDown = new() { Reason = (Proto.GapReason)e.Reason, Detail = e.Detail } },
            ChannelUp e =>
                new() { ChannelUp = new() { Run = e.Run.Value, Unobserved = e.Unobserved.ToMicroseconds() } },
            DiagnosticRaised e => new() { Diagnostic = new() { Code = e.Diagnostic.Code, Text = e.Diagnostic.Text } },
            TagDataRead e => new() { TagDataRead = CommandCodec.Encode(e) },
            InputChanged e => new() { InputChanged = new() { Input = e.Input, On = e.On } },
            CommandStarted e => new() { CommandStarted = CommandCodec.Encode(e) },
            CommandEnded e => new() { CommandEnded = CommandCodec.Encode(e) },
            LabelSet e => new() { LabelSet = PartCodec.Encode(e) },
            ResultReported e => new() { PartResult = PartCodec.Encode(e) },
            PartScrapped e => new() { PartScrapped = PartCodec.Encode(e) },
            PartUnscrapped e => new() { PartUnscrapped = PartCodec.Encode(e) },
            LabelCorrected e => new() { LabelCorrected = PartCodec.Encode(e) },
            DeviationAccepted e => new() { DeviationAccepted = PartCodec.Encode(e) },
            PartsPacked e => new() { PartsPacked = PartListCodec.Encode(e) },
            PartsUnpacked e => new() { PartsUnpacked = PartListCodec.Encode(e) },
            QuarantineOpened e => new() { QuarantineOpened = PartListCodec.Encode(e) },
            QuarantineReleased e => new() { QuarantineReleased = PartListCodec.Encode(e) },
            PermitDecided e => new() { PermitDecided = PermitCodec.Encode(e) },
            AlertRaised e => new() { Alert = AlertCodec.Encode(e) },
            HistoryRestored e => new()
            {
                HistoryRestored = new() { BackupAt = e.BackupAt.Microseconds, LastPosition = e.LastPosition },
            },
            ImportEvent e => ImportCodec.Encode(e),
            JournalSealed e => new() { JournalSealed = Encode(e) },
            ChannelAdded => new() { ChannelAdded = new() },
            ChannelRemoved => new() { ChannelRemoved = new() },
            LineConfigured e => new() { LineConfigured = LineCodec.Encode(e.Line) },
            ClockStepped e => new() { ClockStepped = new() { By = e.By.ToMicroseconds(), Era = Encode(e.Era) } },
            _ => throw new UnknownEventException(happened, nameof(EventCodec)),
        };
        proto.At = happened.At.Microseconds - previous.Microseconds;
        return proto;
    }

    public static FleetEvent Decode(Proto.Event e, Instant previous)
    {
        var at = Stored.Time(previous.Microseconds + e.At);
        return e.KindCase switch
        {
            Kind.TagArrived => Decode(e.TagArrived, at),
            Kind.TagDeparted => Decode(e.TagDeparted, at),
            Kind.ChannelDown =>
                new ChannelDown(at, Stored.Known((GapReason)e.ChannelDown.Reason), e.ChannelDown.Detail),
            Kind.ChannelUp => new ChannelUp(at, new RunId(e.ChannelUp.Run), Stored.Span(e.ChannelUp.Unobserved)),
            Kind.Diagnostic => new DiagnosticRaised(at, new Diagnostic(e.Diagnostic.Code, e.Diagnostic.Text)),
            Kind.TagDataRead => CommandCodec.Decode(e.TagDataRead, at),
            Kind.InputChanged => new InputChanged(at, e.InputChanged.Input, e.InputChanged.On),
            Kind.CommandStarted => CommandCodec.Decode(e.CommandStarted, at),
            Kind.CommandEnded => CommandCodec.Decode(e.CommandEnded, at),
            Kind.LabelSet => PartCodec.Decode(e.LabelSet, at),
            Kind.PartResult => PartCodec.Decode(e.PartResult, at),
            Kind.PartScrapped => PartCodec.Decode(e.PartScrapped, at),
            Kind.PartUnscrapped => PartCodec.Decode(e.PartUnscrapped, at),
            Kind.LabelCorrected => PartCodec.Decode(e.LabelCorrected, at),
            Kind.DeviationAccepted => PartCodec.Decode(e.DeviationAccepted, at),
            Kind.PartsPacked => PartListCodec.DecodePacking(e.PartsPacked, at),
            Kind.PartsUnpacked => PartListCodec.DecodeUnpacking(e.PartsUnpacked, at),
            Kind.QuarantineOpened => PartListCodec.Decode(e.QuarantineOpened, at),
            Kind.QuarantineReleased => PartListCodec.Decode(e.QuarantineReleased, at),
            Kind.PermitDecided => PermitCodec.Decode(e.PermitDecided, at),
            Kind.Alert => AlertCodec.Decode(e.Alert, at),
            Kind.HistoryRestored =>
                new HistoryRestored(at, Stored.Time(e.HistoryRestored.BackupAt), e.HistoryRestored.LastPosition),
            Kind.JournalSealed => Decode(e.JournalSealed, at),
            Kind.ChannelAdded => new ChannelAdded(at),
            Kind.ChannelRemoved => new ChannelRemoved(at),
            Kind.LineConfigured => new LineConfigured(at, LineCodec.Decode(e.LineConfigured)),
            Kind.ClockStepped => new ClockStepped(at, Stored.Span(e.ClockStepped.By), Decode(e.ClockStepped.Era)),
            _ => ImportCodec.Decode(e, at)
                ?? throw new StorageException("The journal holds an event from a newer release. Install that release."),
        };
    }

    public static Proto.TagDeparted Encode(TagDeparted e)
    {
        var proto = new Proto.TagDeparted
        {
            Tag = Encode(e.Tag),
            Arrival = e.Arrival.Value,
            Dwell = e.Dwell.ToMicroseconds(),
            Unobserved = e.Unobserved.ToMicroseconds(),
            Dropouts = e.Dropouts,
        };
        if (e.Before is { } before)
        {
            proto.Before = before.Microseconds;
        }

        return proto;
    }

    public static TagDeparted Decode(Proto.TagDeparted e, Instant at) => new(
        at,
        Stored.Tag(e.Tag),
        new EventSlot(e.Arrival),
        Stored.Span(e.Dwell),
        Stored.Span(e.Unobserved),
        e.HasBefore ? Stored.Time(e.Before) : null)
    {
        Dropouts = e.Dropouts,
    };

    public static ByteString Encode(TagId tag) => UnsafeByteOperations.UnsafeWrap(tag.ToBytes());

    private static Proto.TagArrived Encode(TagArrived e)
    {
        var proto = new Proto.TagArrived { Tag = Encode(e.Tag), IsIso = e.IsIso };
        if (e.After is { } after)
        {
            proto.After = after.Microseconds;
        }

        if (e.Rssi is { } rssi)
        {
            proto.Rssi = rssi;
        }

        return proto;
    }

    private static Proto.JournalSealed Encode(JournalSealed e) => new()
    {
        Digest = UnsafeByteOperations.UnsafeWrap(Convert.FromHexString(e.Digest)),
        LastPosition = e.LastPosition,
        Until = e.Until.Microseconds,
    };

    private static JournalSealed Decode(Proto.JournalSealed e, Instant at) =>
        new(at, Convert.ToHexStringLower(e.Digest.Span), e.LastPosition, Stored.Time(e.Until));

    private static Proto.ClockEra? Encode(ClockEra? era) => era is null ? null : new()
    {
        At = era.At.Microseconds,
        By = era.By.ToMicroseconds(),
        Lead = era.Lead.ToMicroseconds(),
        Uptime = era.Uptime.ToMicroseconds(),
        Node = era.Node,
        Run = era.Run.Value,
    };

    private static ClockEra? Decode(Proto.ClockEra? era) => era is null
        ? null
        : new(Stored.Time(era.At), Stored.Span(era.By), Stored.Span(era.Lead), Stored.Span(era.Uptime))
        {
            Node = era.Node,
            Run = new RunId(era.Run),
        };

    private static TagArrived Decode(Proto.TagArrived e, Instant at) =>
        new(at, Stored.Tag(e.Tag), e.HasAfter ? Stored.Time(e.After) : null, e.HasRssi ? e.Rssi : null)
        {
            IsIso = e.IsIso,
        };
}
