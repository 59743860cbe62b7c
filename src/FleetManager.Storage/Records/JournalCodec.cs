using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using Google.Protobuf;

namespace FleetManager.Storage.Records;

/// <summary>
/// Records and snapshots as Protobuf, under fixed manifests. <c>journal.proto</c> describes the bytes.
/// </summary>
public static class JournalCodec
{
    /// <summary>What Akka knows this format by. It is stored with every row.</summary>
    public const int SerializerId = 101;

    public const string RecordManifest = "events";
    public const string ChannelManifest = "channel";

    private static readonly MessageParser<Proto.RecordTime> TimeParser =
        Proto.RecordTime.Parser.WithDiscardUnknownFields(true);

    public static byte[] Encode(JournalRecord record)
    {
        var proto = new Proto.Record
        {
            Post = record.Assignment is { } assignment ? LineCodec.Encode(assignment) : null,
            Batch = record.Batch.Microseconds,
            Holds = { record.Holds.Select(Encode) },
            Dropouts = { record.Dropouts.Select(Encode) },
        };
        var previous = record.Batch;
        foreach (var happened in record.Events)
        {
            proto.Events.Add(EventCodec.Encode(happened, previous));
            previous = happened.At;
        }

        return Checksum.Prepend(proto);
    }

    /// <exception cref="StorageException">
    /// The bytes are damaged, or hold something that this release does not know.
    /// </exception>
    public static JournalRecord DecodeRecord(ReadOnlySpan<byte> bytes)
    {
        var proto = Parse(Proto.Record.Parser, bytes);
        var events = new FleetEvent[proto.Events.Count];
        var previous = Stored.Time(proto.Batch);
        for (var i = 0; i < events.Length; i++)
        {
            events[i] = EventCodec.Decode(proto.Events[i], previous);
            previous = events[i].At;
        }

        return new JournalRecord(
            proto.Post is { } assignment ? LineCodec.Decode(assignment) : null,
            Stored.Time(proto.Batch),
            [.. events],
            [.. proto.Holds.Select(Decode)],
            [.. proto.Dropouts.Select(Decode)]);
    }

    /// <summary>A record's time. It passes over the events, but for the checksum.</summary>
    /// <exception cref="StorageException">The bytes are damaged.</exception>
    public static Instant DecodeBatch(ReadOnlySpan<byte> bytes) => Stored.Time(Parse(TimeParser, bytes).Batch);

    public static byte[] Encode(ChannelState state) => Checksum.Prepend(new Proto.ChannelSnapshot
    {
        Batch = state.LastBatch.Microseconds,
        Holds = { state.Holds.Select(Encode) },
        Posted = state.Presence.IsAssigned,
        Visits = { state.Presence.Visits.Select(Encode) },
        Outage = state.Presence.Outage is { } outage ? Encode(outage) : null,
        Run = state.Presence.Run.Value,
        LastEventAt = state.Presence.LastEventAt.Microseconds,
        InputsOn = { state.Presence.InputsOn },
        Commands = { state.Presence.Commands.Select(CommandCodec.Encode) },
    });

    public static ChannelState DecodeChannel(ReadOnlySpan<byte> bytes)
    {
        var proto = Parse(Proto.ChannelSnapshot.Parser, bytes);
        var presence = new Presence
        {
            IsAssigned = proto.Posted,
            Visits = [.. proto.Visits.Select(Decode)],
            Outage = proto.Outage is { } outage ? Decode(outage) : null,
            Run = new RunId(proto.Run),
            LastEventAt = Stored.Time(proto.LastEventAt),
            InputsOn = [.. proto.InputsOn],
            Commands = [.. proto.Commands.Select(CommandCodec.Decode)],
        };
        return new ChannelState(presence, Stored.Time(proto.Batch), [.. proto.Holds.Select(Decode)]);
    }

    private static T Parse<T>(MessageParser<T> parser, ReadOnlySpan<byte> bytes)
        where T : IMessage<T>
    {
        try
        {
            return Checksum.Holds(bytes) ? parser.ParseFrom(bytes) : throw Stored.Damaged("it fails its checksum");
        }
        catch (InvalidProtocolBufferException e)
        {
            throw Stored.Damaged("it cannot be decoded", e);
        }
    }

    private static Proto.Hold Encode(Hold hold) => new()
    {
        MissedAt = hold.Departure.At.Microseconds,
        Due = hold.Due.Microseconds,
        Departure = EventCodec.Encode(hold.Departure),
    };

    private static Hold Decode(Proto.Hold hold) =>
        new(EventCodec.Decode(Stored.Required(hold.Departure), Stored.Time(hold.MissedAt)), Stored.Time(hold.Due));

    private static Proto.DropoutCount Encode(DropoutCount dropouts) =>
        new() { Arrival = dropouts.Arrival.Value, Count = dropouts.Count };

    private static DropoutCount Decode(Proto.DropoutCount dropouts) =>
        new(new EventSlot(dropouts.Arrival), dropouts.Count);

    private static Proto.OpenVisit Encode(OpenVisit visit) => new()
    {
        Tag = EventCodec.Encode(visit.Tag),
        Arrival = visit.Arrival.Value,
        Began = visit.Began.Microseconds,
        Unobserved = visit.Unobserved.ToMicroseconds(),
        Data = (int)visit.Data,
        Dropouts = visit.Dropouts,
    };

    private static OpenVisit Decode(Proto.OpenVisit visit) => new(
        Stored.Tag(visit.Tag),
        new EventSlot(visit.Arrival),
        Stored.Time(visit.Began),
        Stored.Span(visit.Unobserved),
        Stored.Known((DataState)visit.Data))
    {
        Dropouts = visit.Dropouts,
    };

    private static Proto.Outage Encode(Outage outage)
    {
        var proto = new Proto.Outage
        {
            Since = outage.Since.Microseconds,
            Detail = outage.Detail,
            Stepped = outage.Stepped.ToMicroseconds(),
        };
        if (outage.Reason is { } reason)
        {
            proto.Reason = (Proto.GapReason)reason;
        }

        return proto;
    }

    private static Outage Decode(Proto.Outage outage) => new(
        Stored.Time(outage.Since),
        outage.HasReason ? Stored.Known((GapReason)outage.Reason) : null,
        outage.Detail,
        Stored.Span(outage.Stepped));
}
