using System.Buffers.Binary;
using System.IO.Compression;
using FleetManager.Storage.Records;
using Google.Protobuf;
using Proto = FleetManager.Storage.Records.Proto;

namespace FleetManager.Storage.Sealing;

/// <summary>A block's content to and from its stored form, which <c>blocks.proto</c> describes.</summary>
internal static class BlockCodec
{
    private const byte PostKey = (Proto.Record.PostFieldNumber << 3) | 2;
    private const byte BatchKey = (Proto.Record.BatchFieldNumber << 3) | 1;
    private const int BatchLength = 1 + sizeof(long);

    /// <summary>Higher qualities take many times as long, and save a few in a hundred.</summary>
    private const int Quality = 5;

    public static byte[] Pack(BlockContent content)
    {
        var block = new Proto.Block { After = content.After };
        Dictionary<string, int> writers = [];
        Dictionary<Proto.BlockSource, int> sources = [];
        using var bodies = new MemoryStream();
        var (lastOrdering, lastBatch) = (content.After, 0L);
        foreach (var (ordering, writer, sequenceNumber, message) in content.Records)
        {
            if (writers.TryAdd(writer, writers.Count))
            {
                block.Writers.Add(new Proto.BlockWriter { Name = writer, FirstSequenceNumber = sequenceNumber });
            }

            var body = Split(message, out var source, out var ownBatch);
            source.WriterIndex = writers[writer];
            if (sources.TryAdd(source, sources.Count))
            {
                block.Sources.Add(source);
            }

            var batch = ownBatch ?? lastBatch;
            block.Orderings.Add(ordering - lastOrdering);
            block.SourceIndexes.Add(sources[source]);
            block.Batches.Add(batch - lastBatch);
            block.Lengths.Add(body.Length);
            bodies.Write(body);
            (lastOrdering, lastBatch) = (ordering, batch);
        }

        foreach (var ((writer, sequenceNumber), ordering) in content.Links.OrderBy(link => link.Value))
        {
            block.Writers[writers[writer]].Links.Add(
                new Proto.BlockLink { SequenceNumber = sequenceNumber, Ordering = ordering });
        }

        block.Bodies = UnsafeByteOperations.UnsafeWrap(bodies.GetBuffer().AsMemory(0, (int)bodies.Length));
        return Compress(block.ToByteArray());
    }

    /// <exception cref="InvalidDataException">The bytes are no block.</exception>
    public static BlockContent Unpack(byte[] packed)
    {
        try
        {
            using var plain = new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress);
            var block = Proto.Block.Parser.ParseFrom(plain);
            var links =
                from writer in block.Writers
                from link in writer.Links
                select KeyValuePair.Create((writer.Name, link.SequenceNumber), link.Ordering);
            return new BlockContent(block.After, RecordsOf(block), links.ToDictionary());
        }
        catch (Exception e) when (
            e is InvalidProtocolBufferException or InvalidOperationException or ArgumentException or OverflowException)
        {
            throw new InvalidDataException(e.Message, e);
        }
    }

    /// <returns>The body.</returns>
    private static ReadOnlySpan<byte> Split(ReadOnlyMemory<byte> message, out Proto.BlockSource source, out long? batch)
    {
        var hasChecksum = Checksum.IsIn(message.Span) && Checksum.Holds(message.Span);
        var rest = hasChecksum ? message[Checksum.Length..] : message;
        var head = rest[..LengthOfPost(rest.Span)];
        var body = rest.Span[head.Length..];
        var hasBatch = body is [BatchKey, ..] && body.Length >= BatchLength;
        source = new() { HasChecksum = hasChecksum, Head = UnsafeByteOperations.UnsafeWrap(head), HasBatch = hasBatch };
        batch = hasBatch ? BinaryPrimitives.ReadInt64LittleEndian(body[1..]) : null;
        return hasBatch ? body[BatchLength..] : body;
    }

    /// <summary>Its own length is a varint, of one byte or two. Any cut would give the same bytes back.</summary>
    private static int LengthOfPost(ReadOnlySpan<byte> record) => Math.Min(record.Length, record switch
    {
        [PostKey, < 0x80 and var length, ..] => 2 + length,
        [PostKey, var low, < 0x80 and var high, ..] => 3 + (low & 0x7F) + (high << 7),
        _ => 0,
    });

    private static RawRecord[] RecordsOf(Proto.Block block)
    {
        var sources = block.SourceIndexes.Select(index => block.Sources[index]).ToList();
        var messages = new byte[checked(block.Bodies.Length + sources.Sum(LengthBeforeBody))].AsMemory();
        var sequenceNumbers = block.Writers.Select(writer => writer.FirstSequenceNumber).ToList();
        var records = new RawRecord[sources.Count];
        var bodies = block.Bodies.Span;
        var (ordering, batch) = (block.After, 0L);
        for (var i = 0; i < records.Length; i++)
        {
            var (source, length) = (sources[i], block.Lengths[i]);
            (ordering, batch) = (ordering + block.Orderings[i], batch + block.Batches[i]);
            var message = messages[..(LengthBeforeBody(source) + length)];
            Join(source, batch, bodies[..length], message.Span);
            records[i] = new RawRecord(
                ordering, block.Writers[source.WriterIndex].Name, sequenceNumbers[source.WriterIndex]++, message);
            messages = messages[message.Length..];
            bodies = bodies[length..];
        }

        return records is [] ? throw new InvalidDataException("It holds no record.") : records;
    }

    private static int LengthBeforeBody(Proto.BlockSource source) =>
        (source.HasChecksum ? Checksum.Length : 0) + source.Head.Length + (source.HasBatch ? BatchLength : 0);

    private static void Join(Proto.BlockSource source, long batch, ReadOnlySpan<byte> body, Span<byte> message)
    {
        var rest = source.HasChecksum ? message[Checksum.Length..] : message;
        source.Head.Span.CopyTo(rest);
        if (source.HasBatch)
        {
            rest[source.Head.Length] = BatchKey;
            BinaryPrimitives.WriteInt64LittleEndian(rest[(source.Head.Length + 1)..], batch);
        }

        body.CopyTo(message[^body.Length..]);
        if (source.HasChecksum)
        {
            Checksum.Fill(message);
        }
    }

    private static byte[] Compress(byte[] plain)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, new BrotliCompressionOptions { Quality = Quality }))
        {
            brotli.Write(plain);
        }

        return packed.ToArray();
    }
}
