using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;

namespace FleetManager.Storage.Continuity;

/// <summary>Which copy to trust when one of them is at fault, and what to do.</summary>
public static class Remedies
{
    public const string ForState =
        "Trust the journal, which is not affected. Stop the line, move the state's file away, and start it again.";

    private const string TrustTheHistory =
        "Trust the history, which holds what the journal said before, and do not rebuild it.";

    /// <summary>For a journal that cannot be used as it is.</summary>
    public static string ForDamage(Store journal) => $"{TrustTheHistory} " + (journal is SqliteFile file
        ? RestoreOrBeginAnew(file)
        : "Restore a dump into a new database with pg_restore, and keep this one. "
            + "With no dump, begin anew in an empty database.");

    /// <summary>For a sealed block that is damaged or missing.</summary>
    public static string ForBlock(Store journal) => $"All other blocks can still be read. {TrustTheHistory} "
        + (journal is SqliteFile
            ? "With the line stopped, 'fleetmanager db mend FILE' takes the block from any backup that has it."
            : "Restore a dump that has the block into another database, and copy its row of journal_block from there.");

    /// <summary>For one that is sound in itself, but lacks what the line has shown.</summary>
    public static string ForAnother(Store journal) => $"{TrustTheHistory} " + (journal is SqliteFile file
        ? "With the line stopped, put the right journal back, or restore a backup with 'fleetmanager db restore FILE'. "
            + $"To go on with this journal as it is, name {file.Path} as that FILE. A restore keeps the present files."
        : "With the line stopped, put the right journal back, or run 'fleetmanager db renew' to go on with this one. "
            + "The present history is then set aside.");

    public static string ForNone(DatabaseFiles files) => JournalRescue.Find(files) is { } rescued
        ? ForRescued(rescued)
        : "Keep the history, which may be the only record of the line, and put the journal back if you can. "
            + RestoreOrBeginAnew(files.Journal);

    public static string ForRescued(string copy) =>
        $"Trust {copy}, where the running line has saved all that the journal held. "
        + $"With the line stopped, run 'fleetmanager db restore {copy}'.";

    private static string RestoreOrBeginAnew(SqliteFile journal) =>
        "Restore the journal from a backup with 'fleetmanager db restore FILE', which keeps the present files. "
        + $"With no backup, move the database's files out of {Path.GetDirectoryName(journal.Path)} to begin anew.";
}
