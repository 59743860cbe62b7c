using System.Data.Common;
using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;

namespace FleetManager.Storage.Sealing;

/// <summary>
/// Packs the oldest rows of a journal into blocks, one at a time. All the work on a block comes before its transaction,
/// so the journal's writers wait only while it is put in and its rows are taken out.
/// </summary>
/// <param name="mostRecords">For a block. Taking that many rows out takes a few milliseconds.</param>
public sealed class Sealer(Store journal, int mostRecords = 4096)
{
    /// <summary>A block ends with the record that brings it to this size, so that reading one costs little.</summary>
    private const int MostBytes = 1 << 20;

    /// <summary>Seals one block of the oldest records, which ends before the first that is not old enough.</summary>
    /// <param name="last">No later ordering is sealed.</param>
    /// <returns>Null if none is old enough.</returns>
    /// <exception cref="StorageException">One of them is damaged or missing. Nothing is sealed then.</exception>
    public Block? SealNext(Instant before, long last = long.MaxValue)
    {
        using var reader = new JournalReader(journal);
        var (previous, end) = (reader.LastBlock, reader.ConfirmLastOrdering());
        var after = previous?.LastOrdering ?? 0;
        var (records, states) = Gather(reader, after, Math.Min(last, end), before);
        if (records is [])
        {
            return null;
        }

        using var connection = journal.Open();
        var rows = ReadKeptRows(connection, after);
        var links = states.SelectMany(each => each.Value.Before.OpenArrivals.Select(number => (each.Key, number)))
            .ToDictionary(key => key, key => OrderingOf(key));
        var content = new BlockContent(after, records, links);
        var packed = BlockCodec.Pack(content);
        var block = Block.Of(content, packed, previous?.Digest ?? Block.NoDigest) with { JournalEnd = end };
        RequireSameRecords(block.Unpack(packed), content);

        var kept = rows.Where(row => !states.ContainsKey(row.Key.Writer)).Select(row => row.Value).Concat(
            from each in states
            from number in each.Value.After.KeptRecords
            select content.OrderingOf(each.Key, number)!.Value);
        Store(connection, new Sealed(block, packed, [.. kept]), states);
        return block;

        long OrderingOf((string Writer, long Number) key) =>
            rows.TryGetValue(key, out var ordering) ? ordering : throw reader.Missing(key.Writer, key.Number);
    }

    /// <returns>The last block, unless a <c>journal.sealed</c> has made its digest known.</returns>
    public Block? FindUnannounced()
    {
        using var reader = new JournalReader(journal);
        if (reader.LastBlock is not { } block)
        {
            return null;
        }

        var events = reader.Read(block.JournalEnd + 1, long.MaxValue).SelectMany(stored => stored.Record.Events);
        return events.OfType<JournalSealed>().Any(each => each.Digest == block.Digest) ? null : block;
    }

    internal static void Insert(DbConnection connection, Block block, byte[] packed) =>
        connection.Execute(
            $"""
            INSERT INTO journal_block ({BlockReader.Columns}, content)
            VALUES (@FirstOrdering, @LastOrdering, @Records, @from, @until, @previous, @digest, @JournalEnd, @packed)
            """,
            new
            {
                block.FirstOrdering,
                block.LastOrdering,
                block.Records,
                from = block.From.Microseconds,
                until = block.Until.Microseconds,
                previous = Convert.FromHexString(block.Previous),
                digest = Convert.FromHexString(block.Digest),
                block.JournalEnd,
                packed,
            });

    private static Dictionary<(string Writer, long Number), long> ReadKeptRows(DbConnection connection, long after) =>
        connection.Query<(string Writer, long Number, long Ordering)>(
                "SELECT persistence_id, sequence_number, ordering FROM journal WHERE ordering <= @after", new { after })
            .ToDictionary(row => (row.Writer, row.Number), row => row.Ordering);

    /// <summary>The rows are about to go, and with them the only other copy.</summary>
    private static void RequireSameRecords(BlockContent unpacked, BlockContent content)
    {
        if (!unpacked.Records.SequenceEqual(content.Records))
        {
            throw new StorageException("A block did not give back the records that went into it. Nothing was sealed.");
        }
    }

    private (List<RawRecord>, Dictionary<string, Change>) Gather(
        JournalReader reader, long after, long last, Instant before)
    {
        List<(StoredRecord Stored, RawRecord Raw)> due = [];
        var (bytes, now) = (0L, reader.LastWrittenAt);
        foreach (var row in reader.ReadRows(after, last))
        {
            // What a clock wrote while it was far ahead would otherwise hold up all that came after it, for years.
            var at = row.Stored.Record.Batch;
            if (due.Count == mostRecords || bytes >= MostBytes || (at >= before && !(at - now > TimeSpan.FromDays(1))))
            {
                break;
            }

            due.Add(row);
            bytes += row.Raw.Message.Length;
        }

        Dictionary<string, Change> states = [];
        foreach (var (stored, _) in due)
        {
            if (!states.TryGetValue(stored.Writer, out var state))
            {
                var first = stored.SequenceNumber == 1 ? WriterState.Initial : reader.ReadSealedState(stored.Writer);
                state = new Change(first, first);
            }

            states[stored.Writer] = stored.SequenceNumber == state.After.SequenceNumber + 1
                ? state with { After = state.After.Apply(stored.Record) }
                : throw reader.Missing(stored.Writer, state.After.SequenceNumber + 1);
        }

        return (due.ConvertAll(row => row.Raw), states);
    }

    private void Store(DbConnection connection, Sealed result, Dictionary<string, Change> states)
    {
        var block = result.Block;
        var writers = states
            .Select(each => (each.Key, each.Value.After.SequenceNumber, Form: each.Value.After.Encode()))
            .Select(each => new { Writer = each.Key, each.SequenceNumber, each.Form.Manifest, each.Form.Bytes })
            .ToList();
        journal.ThrowIfLost();
        using var transaction = connection.BeginTransaction();
        Insert(connection, block, result.Packed);
        connection.Execute(
            $"DELETE FROM journal WHERE ordering <= @last AND ordering NOT IN ({string.Join(',', result.Kept)})",
            new { last = block.LastOrdering });
        connection.Execute(
            """
            INSERT INTO sealed_writer (persistence_id, sequence_number, manifest, snapshot)
            VALUES (@Writer, @SequenceNumber, @Manifest, @Bytes)
            ON CONFLICT (persistence_id) DO UPDATE SET
                sequence_number = excluded.sequence_number, manifest = excluded.manifest, snapshot = excluded.snapshot
            """,
            writers);
        transaction.CommitConfirmed();
    }

    /// <summary>A writer's state before a block, and after it.</summary>
    private readonly record struct Change(WriterState Before, WriterState After);

    /// <param name="Kept">The orderings of all sealed records that stay as rows.</param>
    private sealed record Sealed(Block Block, byte[] Packed, List<long> Kept);
}
