using FleetManager.Storage.Records;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sql;

namespace FleetManager.Storage;

/// <summary>
/// Reads the table <c>journal</c>. Of the sealed records a few stay there, so a range is read only where it is whole.
/// </summary>
internal sealed class RowReader(SqlSession session, BlockReader blocks)
{
    private const int FirstPage = 16;
    private const int LargestPage = 1024;
    private const int BytesPerPage = 2 << 20;

    private const string All = "SELECT ordering, persistence_id, sequence_number, manifest, message FROM journal";
    private const string InRange = "ordering BETWEEN @first AND @last";
    private const string Unsealed = $"{InRange} AND ordering > {BlockReader.End}";

    /// <summary>
    /// Both orderings are included. Going forwards, it ends where it comes to one that has been sealed, and so gives
    /// nothing if the first is. Going backwards, it ends at the last block.
    /// </summary>
    public IEnumerable<RawRecord> Read(long first, long last, bool backwards) => session.IsRemote
        ? InPages(first, last, backwards)
        : session.Rows(SqlFor(backwards), new { first, last }).Select(ToRecord);

    /// <summary>The row with that ordering if there is one, sealed or not.</summary>
    public IEnumerable<RawRecord> At(long ordering) =>
        session.Rows($"{All} WHERE ordering = @ordering", new { ordering }).Select(ToRecord);

    /// <summary>Those that are not sealed.</summary>
    public long Count(long first, long last) => session.Number(
        $"SELECT count(*) FROM journal WHERE {(blocks.HasTable ? Unsealed : InRange)}", new { first, last }) ?? 0;

    public long? OrderingOf(string writer, long sequenceNumber) => session.Number(
        "SELECT ordering FROM journal WHERE persistence_id = @writer AND sequence_number = @sequenceNumber",
        new { writer, sequenceNumber });

    /// <summary>True too if there is no row.</summary>
    public bool BeginsWithLine() => session.Number(
        "SELECT persistence_id = @writer AND sequence_number = 1 FROM journal ORDER BY ordering LIMIT 1",
        new { writer = PersistenceIds.Line }) != 0;

    private static RawRecord ToRecord(Statement row) => row.Text(3) is not JournalCodec.RecordManifest and var manifest
        ? throw new StorageException(
            $"The journal holds a '{manifest}' record from a newer release. Install that release.")
        : new RawRecord(row.Number(0), row.Text(1)!, row.Number(2), row.Bytes(4).ToArray());

    private string SqlFor(bool backwards) => (blocks.HasTable, backwards) switch
    {
        (true, true) => $"{All} WHERE {Unsealed} ORDER BY ordering DESC",
        (true, false) => $"{All} WHERE {InRange} AND @first > {BlockReader.End} ORDER BY ordering",
        (false, true) => $"{All} WHERE {InRange} ORDER BY ordering DESC",
        (false, false) => $"{All} WHERE {InRange} ORDER BY ordering",
    };

    /// <summary>Pages grow while the records are small, and no connection is held between two of them.</summary>
    private IEnumerable<RawRecord> InPages(long first, long last, bool backwards)
    {
        for (long size = FirstPage; first <= last;)
        {
            var (count, bytes) = (0, 1L);
            var rows = session.Rows($"{SqlFor(backwards)} LIMIT @size", new { first, last, size });
            foreach (var row in rows.Select(ToRecord))
            {
                (count, bytes) = (count + 1, bytes + row.Message.Length);
                (first, last) = backwards ? (first, row.Ordering - 1) : (row.Ordering + 1, last);
                yield return row;
            }

            if (count < size)
            {
                break;
            }

            size = Math.Clamp(BytesPerPage * size / bytes, FirstPage, Math.Min(size * 4, LargestPage));
        }
    }
}
