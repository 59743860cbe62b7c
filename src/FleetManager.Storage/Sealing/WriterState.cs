using FleetManager.Domain.Events;
using FleetManager.Storage.Records;

namespace FleetManager.Storage.Sealing;

/// <summary>What a writer's records add up to, as far as one of them.</summary>
/// <param name="Snapshot">
/// In the form that its actor saves: a <see cref="ChannelState"/>, or for the line a <see cref="JournalRecord"/>.
/// </param>
public sealed record WriterState(long SequenceNumber, object? Snapshot)
{
    public static WriterState Initial { get; } = new(0, null);

    /// <summary>The sequence numbers of its records that hold the arrival of an open visit.</summary>
    internal IEnumerable<long> OpenArrivals => Snapshot is ChannelState channel
        ? channel.Presence.Visits.Select(visit => visit.Arrival.SequenceNumber).Distinct()
        : [];

    /// <summary>Those that stay as rows once they are sealed. The last tells where the writer goes on.</summary>
    internal IEnumerable<long> KeptRecords => OpenArrivals.Union([SequenceNumber]);

    /// <exception cref="StorageException">It is damaged, or from a newer release.</exception>
    internal static WriterState Decode(long sequenceNumber, string? manifest, ReadOnlySpan<byte> bytes) =>
        new(sequenceNumber, manifest switch
        {
            JournalCodec.ChannelManifest => JournalCodec.DecodeChannel(bytes),
            JournalCodec.RecordManifest => JournalCodec.DecodeRecord(bytes),
            _ => throw new StorageException($"Its kind '{manifest}' is from a newer release."),
        });

    internal (string Manifest, byte[] Bytes) Encode() => Snapshot is ChannelState channel
        ? (JournalCodec.ChannelManifest, JournalCodec.Encode(channel))
        : (JournalCodec.RecordManifest, JournalCodec.Encode((JournalRecord)Snapshot!));

    /// <param name="record">Its next.</param>
    internal WriterState Apply(JournalRecord record)
    {
        var next = SequenceNumber + 1;
        if (record.Assignment is not null)
        {
            return new(next, (Snapshot as ChannelState ?? ChannelState.Initial).Apply(record, next));
        }

        var configured = record.Events.OfType<LineConfigured>().LastOrDefault();
        var kept = configured is null ? (Snapshot as JournalRecord)?.Events ?? [] : [configured];
        return new(next, new JournalRecord(Assignment: null, record.Batch, kept));
    }
}
