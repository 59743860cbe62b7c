using Microsoft.Data.Sqlite;

namespace FleetManager.Storage;

public static class Damage
{
    /// <summary>Whether what is stored is at fault, so that trying again cannot help.</summary>
    public static bool IsDamage(this Exception e) => e is StorageException { IsDamage: true }
        or SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB };
}
