using System.Data.Common;
using Dapper;
using FleetManager.Domain.Time;
using FleetManager.Storage;
using FleetManager.Storage.Sealing;
using Microsoft.Data.Sqlite;

namespace FleetManager.Maintenance.Verifying;

/// <summary>A row of the table <c>journal_block</c> as it is stored, with nothing taken for granted.</summary>
internal sealed record BlockRow(Block Block, byte[] Packed)
{
    public const string Table = "journal_block";

    /// <summary>The file of release 1.0 has none. A server's tables are checked only once they are upgraded.</summary>
    public static bool HasTable(DbConnection connection) => connection is not SqliteConnection
        || connection.ExecuteScalar<bool>($"SELECT count(*) FROM sqlite_schema WHERE name = '{Table}'");

    /// <summary>They are read as they are asked for.</summary>
    public static IEnumerable<BlockRow> ReadAll(DbConnection connection, bool backwards = false)
    {
        if (!HasTable(connection))
        {
            yield break;
        }

        using var rows = connection.ExecuteReader(
            $"""
            SELECT {BlockReader.Columns}, content FROM {Table}
            ORDER BY last_ordering {(backwards ? "DESC" : "ASC")}
            """,
            commandTimeout: 0);
        while (rows.Read())
        {
            var block = new Block(
                rows.GetInt64(0),
                rows.GetInt64(1),
                rows.GetInt64(2),
                new Instant(rows.GetInt64(3)),
                new Instant(rows.GetInt64(4)),
                Convert.ToHexStringLower((byte[])rows[5]),
                Convert.ToHexStringLower((byte[])rows[6]));
            yield return new BlockRow(block with { JournalEnd = rows.GetInt64(7) }, (byte[])rows[8]);
        }
    }

    /// <returns>Its content, or else what is wrong with it.</returns>
    public (BlockContent? Content, string? Problem) TryUnpack()
    {
        try
        {
            return (Block.Unpack(Packed), null);
        }
        catch (Exception e) when (e is InvalidDataException or StorageException)
        {
            return (null, e.Message);
        }
    }
}
