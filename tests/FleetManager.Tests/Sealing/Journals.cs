using Dapper;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sql;

namespace FleetManager.Tests.Sealing;

internal static class Journals
{
    public static readonly Instant Never = Instant.From(DateTimeOffset.MaxValue);

    public static List<Block> SealAll(this Store journal, int mostRecords = 4096, Instant? before = null)
    {
        var (sealer, blocks) = (new Sealer(journal, mostRecords), new List<Block>());
        while (sealer.SealNext(before ?? Never) is { } block)
        {
            blocks.Add(block);
        }

        return blocks;
    }

    public static List<StoredRecord> Records(
        this Store journal, long first = 1, long last = long.MaxValue, bool backwards = false)
    {
        using var reader = new JournalReader(journal);
        return [.. reader.Read(first, last, backwards)];
    }

    public static void Change(this Store journal, string sql, object? values = null)
    {
        using var connection = journal.Open(pooled: false);
        connection.Execute(sql, values);
    }

    public static T Ask<T>(this Store journal, string sql)
    {
        using var connection = journal.Open(pooled: false);
        return connection.QuerySingle<T>(sql);
    }

    public static void FlipBitIn(this Store journal, Block block)
    {
        var row = $"last_ordering = {block.LastOrdering}";
        var content = journal.Ask<byte[]>($"SELECT content FROM journal_block WHERE {row}");
        content[content.Length / 2] ^= 1;
        journal.Change($"UPDATE journal_block SET content = @content WHERE {row}", new { content });
    }
}
