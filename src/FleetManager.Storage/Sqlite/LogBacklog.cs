using Dapper;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Sqlite;

/// <summary>
/// A file's write-ahead log cannot be reused while anybody still reads an older state of the file. So one query that is
/// left open makes it grow with every commit, until the disk is full.
/// </summary>
public static class LogBacklog
{
    /// <summary>More than the history's log holds before it begins anew.</summary>
    public const long Notable = 32_000_000;

    /// <summary>Folds as much of a large log into its file as the readers allow. It waits for nobody.</summary>
    /// <returns>The bytes that a reader keeps in the log; 0 if they are not notable.</returns>
    public static long Of(SqliteFile file)
    {
        if (Disk.SizeOf(file.LogPath) < Notable || file.HasGone || file.Loss is not null)
        {
            return 0;
        }

        try
        {
            using var connection = file.Open(pooled: false);
            var (_, pages, folded) = connection.QuerySingle<(int, long, long)>("PRAGMA wal_checkpoint(PASSIVE)");
            var held = (pages - folded) * connection.ExecuteScalar<long>("PRAGMA page_size");
            return held < Notable ? 0 : held;
        }
        catch (SqliteException)
        {
            // Whoever writes the file says what is wrong with it.
            return 0;
        }
    }
}
