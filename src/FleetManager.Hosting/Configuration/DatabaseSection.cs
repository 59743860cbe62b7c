using FleetManager.Hosting.Configuration.Entries;
using FleetManager.Hosting.Configuration.Schema;
using FleetManager.Protocols.Settings;
using Microsoft.Data.Sqlite;

namespace FleetManager.Hosting.Configuration;

/// <summary>Reads <c>Fleet:Database</c>.</summary>
internal static class DatabaseSection
{
    private const string DefaultFile = "data/fleet.db";
    private const string Example = $"Data Source={DefaultFile}";
    private const string NameAFile = $"Name a file, as in \"{Example}\".";

    private static readonly ChoiceSetting Provider = new("Provider", "Sqlite", ["Sqlite"], "The kind of database.");

    public static SectionShape Shape { get; } = new(
    [
        Field.Of(Provider),
        new("ConnectionString", new TextShape { Default = Example }, "The journal's file, relative to this one."),
    ]);

    /// <summary>The absolute path of the journal.</summary>
    public static string Read(Entry? entry, string folder)
    {
        var section = entry is null ? null : Section.Open(entry, Shape, $$"""{ "ConnectionString": "{{Example}}" }""");

        // Another provider's connection string would only give a second, misleading fault.
        var isSqlite = section?[Provider.Key] is not { } provider || provider.As(Provider) is not null;
        var path = isSqlite && section?["ConnectionString"] is { } connection ? ReadPath(connection, folder) : null;
        return path ?? Path.GetFullPath(DefaultFile, folder);
    }

    private static string? ReadPath(Entry entry, string folder)
    {
        if (entry.AsText(Example) is not { } text)
        {
            return null;
        }

        if (text.Any(char.IsControl))
        {
            entry.Refuse(
                @"it holds a control character, as when JSON reads the \t of C:\temp as a tab",
                "Write each backslash twice, or use / instead.");
            return null;
        }

        SqliteConnectionStringBuilder connection;
        try
        {
            connection = new SqliteConnectionStringBuilder(text);
        }
        catch (Exception e) when (e is ArgumentException or FormatException or OverflowException)
        {
            entry.Refuse($"not a SQLite connection string: {Wording.Shorten(e.Message.TrimEnd('.'))}", NameAFile);
            return null;
        }

        if (FindProblem(connection, folder) is { } problem)
        {
            entry.Refuse(problem, NameAFile);
            return null;
        }

        return Path.GetFullPath(connection.DataSource, folder);
    }

    private static string? FindProblem(SqliteConnectionStringBuilder connection, string folder) => connection switch
    {
        { Mode: SqliteOpenMode.Memory } or { DataSource: ":memory:" } =>
            "an in-memory database would lose the history at every stop",
        { Mode: SqliteOpenMode.ReadOnly } => "a read-only database cannot take the journal",
        { Password.Length: > 0 } => "the database cannot be encrypted with a Password",
        { DataSource: var file } when string.IsNullOrWhiteSpace(file) => "it has no Data Source",
        { DataSource: var file } when file.StartsWith("file:", StringComparison.OrdinalIgnoreCase) =>
            "the Data Source is a URI",
        { DataSource: var file }
            when Path.EndsInDirectorySeparator(file) || Directory.Exists(Path.Combine(folder, file)) =>
            $"the Data Source {Wording.Quote(file)} is a folder",
        _ => null,
    };
}
