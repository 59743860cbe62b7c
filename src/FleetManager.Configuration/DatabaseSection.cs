using System.Globalization;
using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Schema;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Protocols.Settings;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using Microsoft.Data.Sqlite;

namespace FleetManager.Configuration;

/// <summary>Reads <c>Fleet:Database</c>. No fault quotes a password.</summary>
internal static class DatabaseSection
{
    private const string DefaultFile = "data/fleet.db";
    private const string Example = $"Data Source={DefaultFile}";
    private const string NameAFile = $"Name a file, as in \"{Example}\".";
    private const string Sqlite = "Sqlite";
    private const string PostgreSql = "PostgreSql";
    private const string ConnectionKey = "ConnectionString";
    private const string SealKey = "SealAfterDays";
    private const int UsualDays = 30;
    private const int MostDays = 36_500;

    private static readonly ChoiceSetting Provider =
        new("Provider", Sqlite, [Sqlite, PostgreSql], "The kind of database.");

    public static SectionShape Shape { get; } = new(
    [
        Field.Of(Provider),
        new(
            ConnectionKey,
            new TextShape { Default = Example, Examples = [PostgresConnectionString.Example] },
            "For SQLite, the journal's file, relative to this one. For PostgreSQL, the server, database and login."),
        new(
            SealKey,
            new NumberShape(0, MostDays),
            $"After how many days the journal's records are packed into blocks. By default {UsualDays}; 0 for never."),
    ]);

    public static (DatabaseAddress Address, TimeSpan? SealAfter) Read(Entry? entry, string folder)
    {
        const string Whole = $$"""{ "ConnectionString": "{{Example}}" }""";
        var section = entry is not null && entry.IsObject(Whole) ? Section.Open(entry, Shape, Whole) : null;

        // An unknown provider's connection string would only give a second, misleading fault.
        DatabaseAddress? address = (section?[Provider.Key] is { } provider ? provider.As(Provider) : Sqlite) switch
        {
            PostgreSql => ReadServer(section!),
            Sqlite when section?[ConnectionKey] is { } connection && ReadPath(connection, folder) is { } path =>
                new SqliteAddress(path),
            _ => null,
        };
        return (address ?? new SqliteAddress(Path.GetFullPath(DefaultFile, folder)), ReadSealAfter(section?[SealKey]));
    }

    /// <summary>It is at least a second, since each sealing makes an event that would soon be sealed in turn.</summary>
    private static TimeSpan? ReadSealAfter(Entry? entry)
    {
        var text = entry?.Text ?? $"{UsualDays}";
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var days)
            || days is not (>= 0 and <= MostDays))
        {
            entry!.RefuseValue($"a number of days up to {MostDays}, such as {UsualDays} or 0.5, or 0 for never");
            return null;
        }

        return days == 0 ? null : Spans.Max(TimeSpan.FromDays(days), TimeSpan.FromSeconds(1));
    }

    private static PostgresAddress? ReadServer(Section section)
    {
        if (section.Require(ConnectionKey, PostgresConnectionString.Remedy) is not { } entry
            || entry.AsText(PostgresConnectionString.Example) is not { } text)
        {
            return null;
        }

        if (PostgresConnectionString.FindProblem(text) is { } problem)
        {
            entry.Refuse(problem, PostgresConnectionString.Remedy);
            return null;
        }

        return new PostgresAddress(text);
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
            var isServer = PostgresConnectionString.FindProblem(text) is null;
            entry.Refuse(
                isServer || text.Contains("://", StringComparison.Ordinal)
                    ? "not a SQLite connection string, but a server's"
                    : !text.Contains('=') ? "not a SQLite connection string, since \"Data Source=\" is missing"
                    : $"not a SQLite connection string: {Wording.Shorten(e.Message.TrimEnd('.'))}",
                $"{NameAFile} For a server, add \"Provider\": \"{PostgreSql}\".");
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
