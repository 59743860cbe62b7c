using System.Data.Common;
using Dapper;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sealing;
using Microsoft.Data.Sqlite;

namespace FleetManager.Maintenance.Verifying;

/// <summary>A record as it is stored, as a row or in a block, with nothing taken for granted.</summary>
internal readonly record struct JournalRow(RawRecord Record, bool IsDeleted, string Manifest)
{
    public static JournalRow Of(RawRecord sealedRecord) =>
        new(sealedRecord, IsDeleted: false, JournalCodec.RecordManifest);

    /// <summary>Each once and in order, sealed or not. Those of a damaged block are left out.</summary>
    public static IEnumerable<RawRecord> ReadAll(DbConnection connection)
    {
        var sealedUntil = 0L;
        foreach (var row in BlockRow.ReadAll(connection))
        {
            sealedUntil = row.Block.LastOrdering;
            foreach (var record in row.TryUnpack().Content?.Records ?? [])
            {
                yield return record;
            }
        }

        foreach (var row in Read(connection, after: sealedUntil))
        {
            yield return row.Record;
        }
    }

    /// <summary>Those of the table.</summary>
    public static IEnumerable<JournalRow> Read(DbConnection connection, long after, long last = long.MaxValue)
    {
        using var rows = connection.ExecuteReader(
            $"""
            SELECT
                ordering, persistence_id, sequence_number, CAST(message AS {BytesType(connection)}),
                deleted, coalesce(manifest, '')
            FROM journal WHERE (ordering > @after OR @after = 0) AND ordering <= @last ORDER BY ordering
            """,
            new { after, last });
        while (rows.Read())
        {
            var record = new RawRecord(rows.GetInt64(0), rows.GetString(1), rows.GetInt64(2), (byte[])rows[3]);
            yield return new JournalRow(record, rows.GetBoolean(4), rows.GetString(5));
        }
    }

    /// <summary>SQLite lets a column hold a value of any type.</summary>
    public static string BytesType(DbConnection connection) => connection is SqliteConnection ? "BLOB" : "bytea";
}

/// <summary>A row of the table <c>snapshot</c> or <c>sealed_writer</c>.</summary>
internal sealed record SnapshotRow(string Table, string Writer, long Sequence, string? Manifest, byte[]? Bytes)
{
    public const string OfActors = "snapshot";
    public const string OfSealing = "sealed_writer";

    public static IEnumerable<SnapshotRow> ReadAll(DbConnection connection, string table) => connection
        .Query<(string Writer, long Sequence, string? Manifest, byte[]? Bytes)>(
            $"""
            SELECT persistence_id, sequence_number, manifest, CAST(snapshot AS {JournalRow.BytesType(connection)})
            FROM {table}
            """)
        .Select(row => new SnapshotRow(table, row.Writer, row.Sequence, row.Manifest, row.Bytes));
}
