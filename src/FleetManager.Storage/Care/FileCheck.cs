using Dapper;
using FleetManager.Storage.Sqlite;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FleetManager.Storage.Care;

/// <summary>Whether a file is there, is ours, and is sound in SQLite's own judgement.</summary>
public static class FileCheck
{
    /// <param name="content">Goes on to check what a sound file holds.</param>
    public static IReadOnlyList<Finding> Run(
        SqliteFile file, Meter meter, Func<SqliteConnection, IEnumerable<Finding>>? content = null)
    {
        if (!File.Exists(file.Path))
        {
            return [new Finding(file.Schema, $"{file.Path} is missing.")];
        }

        meter.Report($"Checking the {file.Schema} file");
        try
        {
            using var connection = file.ReadOnly().Open();
            file.IsUpToDate(connection);
            var damage = FindDamage(connection, meter.Cancel).ConvertAll(text => new Finding(file.Schema, text));
            return damage.Count > 0 || content is null ? damage : [.. content(connection)];
        }
        catch (SqliteException e) when (e.IsDamage() || e.SqliteErrorCode == raw.SQLITE_ERROR)
        {
            // SQLITE_ERROR is what a missing table or column gives.
            return [new Finding(file.Schema, e.Message)];
        }
    }

    private static List<string> FindDamage(SqliteConnection connection, CancellationToken cancel)
    {
        using var interruption = cancel.Register(() => raw.sqlite3_interrupt(connection.Handle));
        try
        {
            var lines = connection.Query<string>($"PRAGMA integrity_check({Finding.Limit})");
            return [.. lines.Where(line => line != "ok").Select(line => line.ReplaceLineEndings(" "))];
        }
        catch (SqliteException e) when (e.SqliteErrorCode == raw.SQLITE_INTERRUPT)
        {
            throw new OperationCanceledException(cancel);
        }
    }
}
