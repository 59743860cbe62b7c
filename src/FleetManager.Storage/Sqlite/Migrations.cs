using Dapper;
using DbUp;
using DbUp.Engine;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Sqlite;

/// <summary>
/// Brings a file up to this release with the numbered scripts of <c>db/sqlite</c>, which are embedded.
/// </summary>
public static class Migrations
{
    public const string Table = "migrations";

    /// <summary>
    /// Creates the file if need be. One that is damaged, foreign or too new is refused and left as it is.
    /// </summary>
    /// <exception cref="StorageException">The file cannot be used.</exception>
    public static void Migrate(this SqliteFile file)
    {
        try
        {
            var scripts = ScriptsOf(file.Schema);
            using var connection = file.Open();
            if (CountApplied(file, connection, scripts) == scripts.Count)
            {
                return;
            }

            connection.Execute("PRAGMA journal_mode = WAL");
            var result = DeployChanges.To.SqliteDatabase(file.ConnectionString)
                .JournalToSqliteTable(Table)
                .WithScripts(scripts)
                .WithVariablesDisabled()
                .WithTransaction()
                .LogToNowhere()
                .Build()
                .PerformUpgrade();
            if (!result.Successful)
            {
                throw new StorageException($"Cannot upgrade {file.Path}: {result.Error.Message}", result.Error);
            }
        }
        catch (SqliteException e)
        {
            throw file.CannotOpen(e);
        }
    }

    /// <summary>Whether the file has every migration of this release. Changes nothing.</summary>
    /// <exception cref="StorageException">It is empty, foreign or too new.</exception>
    public static bool IsUpToDate(this SqliteFile file, SqliteConnection connection)
    {
        var scripts = ScriptsOf(file.Schema);
        var applied = CountApplied(file, connection, scripts);
        return applied > 0 ? applied == scripts.Count : throw Foreign(file);
    }

    /// <summary>Whether the file itself is at fault, so that trying again cannot help.</summary>
    public static bool IsDamage(this SqliteException e) =>
        e.SqliteErrorCode is SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB;

    internal static StorageException CannotOpen(this SqliteFile file, SqliteException e)
    {
        var remedy = e.IsDamage() ? "Restore it from a backup." : "Check the path, its permissions and the disk.";
        return new StorageException($"Cannot open {file.Path}: {e.Message} {remedy}", e) { IsDamage = e.IsDamage() };
    }

    private static int CountApplied(SqliteFile file, SqliteConnection connection, List<SqlScript> scripts)
    {
        var tables = connection.Query<string>("SELECT name FROM sqlite_schema WHERE type = 'table'").ToList();
        var applied = tables.Contains(Table)
            ? connection.Query<string>($"SELECT ScriptName FROM {Table}").ToList()
            : [];
        if (tables.Count > 0 && !applied.Contains(scripts[0].Name))
        {
            throw Foreign(file);
        }

        return applied.Except(scripts.Select(script => script.Name)).FirstOrDefault() is { } unknown
            ? throw new StorageException(
                $"{file.Path} was written by a newer release (it has the migration {unknown}). Install that release.")
            : applied.Count;
    }

    private static StorageException Foreign(SqliteFile file) =>
        new($"{file.Path} is not a FleetManager {file.Schema} file. Choose another path.");

    private static List<SqlScript> ScriptsOf(string schema)
    {
        const string Root = "db/sqlite/";
        var assembly = typeof(Migrations).Assembly;
        return
        [
            .. from resource in assembly.GetManifestResourceNames()
               let path = resource.Replace('\\', '/')
               where path.StartsWith($"{Root}{schema}/", StringComparison.Ordinal)
               orderby path
               select SqlScript.FromStream(path[Root.Length..], assembly.GetManifestResourceStream(resource)!),
        ];
    }
}
