using FleetManager.Domain.Time;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Sql;

namespace FleetManager.Storage.Sealing;

/// <summary>Finds and unpacks the sealed blocks of a journal. None is ever changed or removed.</summary>
internal sealed class BlockReader(Store journal, SqlSession session)
{
    public const string Columns =
        "first_ordering, last_ordering, records, from_at, until_at, previous, digest, journal_end";

    /// <summary>SQL for the last ordering that is sealed, or 0.</summary>
    public const string End = "(SELECT coalesce(max(last_ordering), 0) FROM journal_block)";

    /// <summary>A page of events has a reader of its own, and a block has many pages.</summary>
    private const int MostKept = 4;

    private static readonly List<(string Place, Block Block, BlockContent Content)> Recent = [];

    private (Block Block, BlockContent Content)? _current;
    private bool _hasTable = journal.IsKnownToHaveBlocks;

    /// <summary>False for the journal of release 1.0, which may be upgraded while it is being read.</summary>
    public bool HasTable => _hasTable = _hasTable || LookForTable();

    public Block? Last => AtOrBefore(long.MaxValue);

    /// <returns>Null if that ordering is not sealed.</returns>
    /// <exception cref="StorageException">Its block is missing.</exception>
    public Block? Holding(long ordering)
    {
        if (_current is var (known, _) && ordering >= known.FirstOrdering && ordering <= known.LastOrdering)
        {
            return known;
        }

        var block = Find("last_ordering >= @ordering ORDER BY last_ordering", ordering);
        return block is null || block.FirstOrdering <= Math.Max(ordering, 1)
            ? block
            : throw Damaged($"A block is missing before {block}.");
    }

    /// <summary>The block that ends last, of those that end no later than an ordering.</summary>
    public Block? AtOrBefore(long ordering) => Find("last_ordering <= @ordering ORDER BY last_ordering DESC", ordering);

    /// <summary>How many sealed records lie between two orderings, both included.</summary>
    public long Count(long first, long last)
    {
        var whole = session.Number(
            """
            SELECT CAST(sum(records) AS BIGINT) FROM journal_block
            WHERE last_ordering BETWEEN @first AND @last AND first_ordering >= @first
            """,
            new { first, last });
        var partly = new[] { Holding(first), Holding(last) }.OfType<Block>().Distinct()
            .Where(block => block.FirstOrdering < first || block.LastOrdering > last);
        return (whole ?? 0) + partly.Sum(block => Open(block).Between(first, last).Count());
    }

    /// <exception cref="StorageException">It is damaged.</exception>
    public BlockContent Open(Block block)
    {
        if (_current?.Block != block)
        {
            _current = (block, Recall(block) ?? Keep(block, Unpack(block)));
        }

        return _current.Value.Content;
    }

    private static Block ToBlock(Statement row) => new(
        row.Number(0),
        row.Number(1),
        row.Number(2),
        new Instant(row.Number(3)),
        new Instant(row.Number(4)),
        Convert.ToHexStringLower(row.Bytes(5)),
        Convert.ToHexStringLower(row.Bytes(6)))
    {
        JournalEnd = row.Number(7),
    };

    private BlockContent? Recall(Block block)
    {
        lock (Recent)
        {
            return Recent.Find(each => each.Block == block && each.Place == journal.Place).Content;
        }
    }

    private BlockContent Keep(Block block, BlockContent content)
    {
        lock (Recent)
        {
            Recent.RemoveRange(0, Recent.Count < MostKept ? 0 : 1);
            Recent.Add((journal.Place, block, content));
            return content;
        }
    }

    private bool LookForTable() => session.IsRemote
        ? journal.IsKnownToHaveBlocks = session.Exists("SELECT 1 WHERE to_regclass('journal_block') IS NOT NULL")
        : session.Exists("SELECT 1 FROM sqlite_schema WHERE name = 'journal_block'");

    private Block? Find(string condition, long ordering) => HasTable
        ? session.Rows($"SELECT {Columns} FROM journal_block WHERE {condition} LIMIT 1", new { ordering })
            .Select(ToBlock).FirstOrDefault()
        : null;

    private BlockContent Unpack(Block block)
    {
        var packed = session
            .Rows("SELECT content FROM journal_block WHERE last_ordering = @LastOrdering", new { block.LastOrdering })
            .Select(row => row.Bytes(0).ToArray()).FirstOrDefault();
        try
        {
            return block.Unpack(packed ?? []);
        }
        catch (InvalidDataException e)
        {
            throw Damaged($"It cannot read {block}. {e.Message}");
        }
    }

    private StorageException Damaged(string how) =>
        new($"The journal in {journal.Place} is damaged. {how} {Remedies.ForBlock(journal)}")
        {
            IsDamageOfJournal = true,
        };
}
