using System.Data.Common;
using Dapper;
using FleetManager.Storage.Continuity;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sql;

namespace FleetManager.Maintenance.Verifying;

/// <summary>Replays a whole journal as of one moment, blocks first, and compares each snapshot on the way.</summary>
internal sealed class JournalReplay(Store journal, JobProgress progress)
{
    private const string Step = "Checking the records";

    private readonly Dictionary<string, WriterReplay> _writers = [];
    private readonly ChainCheck _chain = new();

    /// <summary>What the last record has shown to be wrong with the chain.</summary>
    private string? _contradiction;
    private Dictionary<(string Writer, long Sequence), List<SnapshotRow>> _snapshots = [];
    private long _records;
    private long _total;
    private long _withoutChecksum;

    public JournalReport Conclude(IReadOnlyList<Finding> findings) =>
        new(_records, _writers.Values.Sum(writer => writer.Events), _withoutChecksum, findings)
        {
            Blocks = _chain.Proven,
        };

    /// <param name="connection">It has a transaction open.</param>
    public IEnumerable<Finding> Run(DbConnection connection)
    {
        var hasBlocks = BlockRow.HasTable(connection);
        var (sealedUntil, sealedRecords) = !hasBlocks ? (0, 0) : connection.QuerySingle<(long, long)>(
            $"SELECT {BlockReader.End}, CAST(coalesce(sum(records), 0) AS BIGINT) FROM {BlockRow.Table}");
        _total = sealedRecords + connection.ExecuteScalar<long>(
            "SELECT count(*) FROM journal WHERE ordering > @sealedUntil", new { sealedUntil }, commandTimeout: 0);
        string[] tables = hasBlocks ? [SnapshotRow.OfActors, SnapshotRow.OfSealing] : [SnapshotRow.OfActors];
        _snapshots = tables.SelectMany(table => SnapshotRow.ReadAll(connection, table))
            .GroupBy(row => (row.Writer, row.Sequence)).ToDictionary(rows => rows.Key, rows => rows.ToList());
        var findings = (sealedUntil > 0 ? ReplayBlocks(connection, sealedUntil) : [])
            .Concat(JournalRow.Read(connection, after: sealedUntil).SelectMany(Replay));
        foreach (var finding in findings)
        {
            yield return finding;
        }

        progress.Report(Step, _total, _total);
        foreach (var (writer, sequence) in _chain.IsWhole ? _snapshots.Keys.ToList() : [])
        {
            yield return new Finding("journal", $"Record {sequence} of '{writer}' has a snapshot, but is missing.");
        }
    }

    private static Finding AtRow(long ordering, string problem) =>
        new("journal", problem, "journal", $"ordering={ordering}");

    private IEnumerable<Finding> ReplayBlocks(DbConnection connection, long sealedUntil)
    {
        var kept = JournalRow.Read(connection, after: 0, sealedUntil).ToDictionary(row => row.Record.Ordering);
        HashSet<(string Writer, long Sequence)> haveRows = [];
        foreach (var row in BlockRow.ReadAll(connection))
        {
            var (content, damage) = row.TryUnpack();
            if (_chain.Add(row.Block, damage) is { } problem)
            {
                _writers.Values.ToList().ForEach(writer => writer.Interrupt());
                yield return new Finding("journal", problem, BlockRow.Table, $"last_ordering={row.Block.LastOrdering}")
                {
                    Remedy = Remedies.ForBlock(journal),
                };
            }

            foreach (var record in (content?.Records ?? []).Select(JournalRow.Of))
            {
                if (kept.GetValueOrDefault(record.Record.Ordering) == record && kept.Remove(record.Record.Ordering))
                {
                    haveRows.Add((record.Record.Writer, record.Record.SequenceNumber));
                }

                foreach (var finding in Replay(record))
                {
                    yield return finding;
                }
            }
        }

        var strays = kept.Keys.Select(ordering => AtRow(ordering, "It is not what the sealed blocks hold."));
        var lost =
            from writer in _writers
            from sequence in writer.Value.State?.KeptRecords ?? []
            where !haveRows.Contains((writer.Key, sequence))
            select new Finding("journal", $"Record {sequence} of '{writer.Key}' should have stayed a row when sealed.");
        foreach (var finding in _chain.IsWhole ? strays.Concat(lost) : [])
        {
            yield return finding;
        }
    }

    private IEnumerable<Finding> Replay(JournalRow row)
    {
        var (ordering, name, sequence, message) = row.Record;
        progress.Report(Step, _records++, _total);
        _withoutChecksum += Checksum.IsIn(message.Span) ? 0 : 1;
        var writer = WriterOf(name);
        _contradiction = null;
        if ((writer.Apply(row, isFirstOfJournal: _records == 1 && _chain.IsWhole) ?? _contradiction) is { } problem)
        {
            yield return AtRow(ordering, problem);
        }

        foreach (var snapshot in _snapshots.Remove((name, sequence), out var snapshots) ? snapshots : [])
        {
            if (writer.Compare(snapshot) is { } odd)
            {
                var key = $"persistence_id='{name}', sequence_number={sequence}";
                yield return new Finding("journal", odd, snapshot.Table, key);
            }
        }
    }

    private WriterReplay WriterOf(string name)
    {
        if (!_writers.TryGetValue(name, out var writer))
        {
            writer = _writers[name] = new WriterReplay(sealing => _contradiction = _chain.Compare(sealing));
            if (!_chain.IsWhole)
            {
                writer.Interrupt();
            }
        }

        return writer;
    }
}
