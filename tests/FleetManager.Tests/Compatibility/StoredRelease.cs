using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using FleetManager.Maintenance.Backups;
using FleetManager.Storage;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Postgres;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Compatibility;

/// <summary>A database that a release has written, and what it answered then: a folder under <c>Stored</c>.</summary>
internal sealed class StoredRelease(string version, Provider provider)
{
    private const string Journal = "fleet.db";

    private readonly string _folder = Path.Combine(FindRoot(), version, $"{provider}".ToLowerInvariant());

    public static IEnumerable<string> Versions => new DirectoryInfo(FindRoot()).GetDirectories().Select(d => d.Name);

    public bool Exists => File.Exists(AnswersPath);

    public JsonObject Answers => JsonNode.Parse(File.ReadAllText(AnswersPath))!.AsObject();

    public long LastPosition => (long)Answers["events"]!.AsArray()[^1]!["position"]!;

    /// <summary>Only on SQLite.</summary>
    public string BackupPath => Path.Combine(_folder, "backup.db");

    private string AnswersPath => Path.Combine(_folder, "answers.json");

    private string DumpPath => Path.Combine(_folder, "fleet.sql");

    private DatabaseFiles Files => new(Path.Combine(_folder, Journal));

    /// <summary>Opening a database may upgrade it, so no test opens the original.</summary>
    public async Task<DatabaseAddress> CopyAsync(Scratch scratch)
    {
        if (provider == Provider.Sqlite)
        {
            Copy(Files, Files.In(scratch.Folder));
            return new SqliteAddress(scratch.PathOf(Journal));
        }

        var server = TestDatabase.WholeOnPostgres();
        await server.RunAsync(
            "psql", "--no-psqlrc", "--set=ON_ERROR_STOP=1", $"--file={DumpPath}", $"--output={scratch.PathOf("log")}");
        return server;
    }

    /// <summary>Keeps a database whose line has stopped.</summary>
    public async Task SaveAsync(DatabaseAddress address, TimeProvider time)
    {
        Assert.False(Exists, $"{_folder} exists, and what a release has written is never replaced.");
        var answers = await StoredAnswers.AskAsync(address);
        Directory.CreateDirectory(_folder);
        if (address is PostgresAddress server)
        {
            await server.RunAsync("pg_dump", "--no-owner", "--no-privileges", "--inserts", $"--file={DumpPath}");

            // Older versions of psql do not know \restrict.
            File.WriteAllLines(DumpPath, File.ReadAllLines(DumpPath).Where(line => !line.StartsWith('\\')));
        }
        else
        {
            var files = new DatabaseFiles(((SqliteAddress)address).Path);
            files.All.ToList().ForEach(file => file.MakeWhole());
            Copy(files, Files);
            Backup.Make(files, BackupPath, overwrite: false, time, StoppedLine.Unwatched);
        }

        await File.WriteAllTextAsync(AnswersPath, StoredAnswers.ToText(answers));
    }

    private static void Copy(DatabaseFiles from, DatabaseFiles to)
    {
        foreach (var (original, copy) in from.All.Zip(to.All))
        {
            File.WriteAllBytes(copy.Path, File.ReadAllBytes(original.Path));
        }
    }

    private static string FindRoot([CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source)!, "Stored");
}
