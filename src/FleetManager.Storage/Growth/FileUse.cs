using FleetManager.Storage.Sql;

namespace FleetManager.Storage.Growth;

/// <summary>How much of a SQLite file holds data, counting what is still in its log.</summary>
/// <param name="FreeBytes">Pages inside the file, which it fills before it grows. No other file can use them.</param>
public readonly record struct FileUse(long UsedBytes, long FreeBytes)
{
    public long Bytes => UsedBytes + FreeBytes;

    public static FileUse Of(SqlSession file) => file
        .Rows(
            """
            SELECT (page_count - freelist_count) * page_size, freelist_count * page_size
            FROM pragma_page_count, pragma_freelist_count, pragma_page_size
            """)
        .Select(row => new FileUse(row.Number(0), row.Number(1)))
        .Single();
}
