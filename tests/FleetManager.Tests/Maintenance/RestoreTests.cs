using System.Text.Json.Nodes;
using FleetManager.Domain.Events;
using FleetManager.Maintenance.Backups;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Copying;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Time.Testing;
using static FleetManager.Tests.Maintenance.StoppedLine;

namespace FleetManager.Tests.Maintenance;

public sealed class RestoreTests
{
    private const string Identity = "SELECT id FROM journal_identity";
    private const string LastOrdering = "SELECT max(ordering) FROM journal";

    /// <summary>The milliseconds from 2025 to <see cref="Samples.Noon"/>.</summary>
    private const long NoonOrdering = 36_763_200_000;

    [Fact]
    public async Task A_restore_onto_nothing_goes_on_under_a_new_identity_from_the_milliseconds_since_2025()
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        var files = new DatabaseFiles(line.PathOf("new/other.db"));

        var (exit, output, _) = await line.DbAsync(files, "restore", line.Backup, "--json");

        Assert.Equal(0, exit);
        Assert.Equal($"{Position.Of(NoonOrdering, 0)} -", JsonNode.Parse(output)!.Show("position replaced"));
        Assert.NotEqual(Ask<string>(line.Files.Journal, Identity), Ask<string>(files.Journal, Identity));
        Assert.Equal("wal", Ask<string>(files.Journal, "PRAGMA journal_mode"));
        Assert.Equal(4, Directory.GetFileSystemEntries(files.Folder).Length);
        Assert.Empty(Verification.Run(files, Unwatched).Findings);
        using var journal = new JournalReader(files.Journal.ReadOnly());
        var (_, restored) = journal.EventAt<HistoryRestored>(Position.Of(NoonOrdering, 0));
        Assert.Equal(Samples.Noon, restored.BackupAt);
        Assert.Equal(Position.LastOf(Ask<long>(line.Files.Journal, LastOrdering)), restored.LastPosition);
    }

    [Fact]
    public async Task Positions_stay_above_those_of_the_replaced_journal_whatever_the_clock_says()
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        await line.SucceedAsync("restore", line.Backup);

        Restore.Run(line.Files, line.Backup, "hall", new FakeTimeProvider(DateTimeOffset.UnixEpoch), Unwatched);
        Assert.Equal(NoonOrdering + 1, Ask<long>(line.Files.Journal, LastOrdering));

        var tooLate = new FakeTimeProvider(DateTimeOffset.UnixEpoch.AddYears(130));
        var refusal = Assert.Throws<StorageException>(
            () => Restore.Run(line.Files, line.Backup, "hall", tooLate, Unwatched));
        Assert.Contains("clock", refusal.Message);
    }

    [Fact]
    public async Task The_replaced_journal_is_kept_with_its_log_and_can_itself_be_restored()
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        var crashed = new DatabaseFiles(line.PathOf("crashed/fleet.db"));
        Directory.CreateDirectory(crashed.Folder);
        using (line.Files.Journal.Open(pooled: false))
        {
            Change(line.Files.Journal, "CREATE TABLE only_in_the_log AS SELECT 7");
            File.Copy(line.Files.Journal.Path, crashed.Journal.Path);
            File.Copy(line.Files.Journal.LogPath, crashed.Journal.LogPath);
        }

        var kept = JsonNode.Parse(
            (await line.DbAsync(crashed, "restore", line.Backup, "--json")).Out)!.Text("replaced")!;
        Assert.False(File.Exists(crashed.Journal.LogPath));
        Assert.True(File.Exists(crashed.In(kept).Journal.LogPath));

        Assert.Equal(0, (await line.DbAsync(crashed, "restore", crashed.In(kept).Journal.Path)).Exit);
        Assert.Equal(7, Ask<long>(crashed.Journal, "SELECT * FROM only_in_the_log"));
        Assert.Equal(2, Directory.GetDirectories(crashed.Folder).Length);
    }

    [Fact]
    public async Task Files_that_are_corrupt_are_set_aside_as_they_are()
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        string[] paths = [.. line.Files.All.SelectMany(file => new[] { file.Path, file.LogPath })];
        Array.ForEach(paths, path => File.WriteAllText(path, $"what was left of {path}"));

        var output = await line.SucceedAsync("restore", line.Backup);

        var kept = Assert.Single(Directory.GetDirectories(line.Files.Folder));
        Assert.Contains(kept, output);
        Assert.All(
            paths,
            path =>
                Assert.Equal($"what was left of {path}", File.ReadAllText(Path.Combine(kept, Path.GetFileName(path)))));
        await line.SucceedAsync("verify");
    }

    [Theory]
    [InlineData("INSERT INTO migrations (ScriptName, Applied) VALUES ('journal/9999-later.sql', 0)", "newer release")]
    [InlineData("DROP TABLE migrations", "It is not a FleetManager journal")]
    [InlineData("DELETE FROM journal WHERE ordering = 4", "should come next")]
    [InlineData("UPDATE journal SET message = x'FF' WHERE ordering = 4", "ordering=4")]
    [InlineData(
        "UPDATE journal SET message = CAST(replace(message, x'39BB7F79', x'39BB7F78') AS BLOB) WHERE ordering = 6",
        "fails its checksum")]
    [InlineData("DELETE FROM journal WHERE ordering = 6", "last records are missing")]
    [InlineData("ALTER TABLE journal RENAME COLUMN deleted TO deletee", "journal, changed or missing: deleted.")]
    [InlineData(
        "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, 'BLOB    NOT', 'BLOC    NOT')"
        + " WHERE name = 'journal'",
        "journal, changed or missing: message.")]
    [InlineData("ALTER TABLE backup RENAME COLUMN made_at TO made_aq", "made_at'. Nothing was changed.")]
    [InlineData("UPDATE backup SET state = substr(state, 1, 5000)", "(state: ")]
    public async Task A_backup_that_will_not_do_is_refused_and_nothing_changes(string change, string words)
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        Change(JournalAt(line.Backup), change);

        await line.FailAsync(words, "restore", line.Backup);
    }

    [Theory]
    [InlineData(0, "not a FleetManager backup")]
    [InlineData(50, "Cannot restore")]
    [InlineData(9000, "malformed")]
    public async Task A_backup_that_was_cut_short_is_refused(int length, string words)
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        File.WriteAllBytes(line.Backup, File.ReadAllBytes(line.Backup)[..length]);

        await line.FailAsync(words, "restore", line.Backup);
    }

    [Fact]
    public async Task A_backup_whose_header_forbids_writing_is_refused_and_the_disk_is_not_blamed()
    {
        const int WriteVersion = 18;
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        var bytes = File.ReadAllBytes(line.Backup);
        bytes[WriteVersion] = 0xFE;
        File.WriteAllBytes(line.Backup, bytes);

        await line.FailAsync($"Cannot restore {line.Backup}.", "restore", line.Backup);
    }

    [Fact]
    public async Task A_backup_that_was_copied_into_place_does_not_run_until_it_is_restored()
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        var journal = line.Files.Journal.Path;
        File.Copy(line.Backup, journal, overwrite: true);

        Assert.Contains("db restore", Assert.Throws<StorageException>(() => SqliteDatabase.Open(journal)).Message);

        await line.SucceedAsync("restore", journal);
        SqliteDatabase.Open(journal).Dispose();
    }

    [Fact]
    public async Task A_journal_without_events_still_begins_with_its_line_after_a_restore()
    {
        await using var line = await RecordAsync();
        SqliteDatabase.Open(line.PathOf("empty.db")).Dispose();

        await line.SucceedAsync("restore", line.PathOf("empty.db"));

        Assert.Contains("2 events in 2 records", await line.SucceedAsync("verify"));
    }

    [Fact]
    public async Task A_restore_that_is_stopped_before_it_is_decided_has_changed_nothing()
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        var before = line.Fingerprint();
        using var stop = new CancellationTokenSource();
        var progress = new JobProgress(
            (step, _) => (step == "Building the history" ? stop : null)?.Cancel(), stop.Token);

        Assert.Throws<OperationCanceledException>(
            () => Restore.Run(line.Files, line.Backup, "hall", TimeProvider.System, progress));

        Assert.Equal(before, line.Fingerprint());
    }

    [Theory]
    [InlineData("fleet.history.db")]
    [InlineData("fleet.state.db")]
    public async Task A_file_that_cannot_be_moved_as_on_Windows_under_a_viewer_leaves_all_as_it_was(string held)
    {
        await using var line = await RecordAsync();
        await line.SucceedAsync("backup", line.Backup);
        var before = line.Fingerprint();

        // A folder in the way refuses the move on every system.
        var obstacle = Path.Combine(new Replacement(line.Files).Folders.First(), "replaced", held);
        var progress = new JobProgress((_, _) => Directory.CreateDirectory(obstacle), default);
        var refusal = Assert.Throws<StorageException>(
            () => Restore.Run(line.Files, line.Backup, "hall", TimeProvider.System, progress));

        Assert.Matches($"{held} away.*Close any program.*Nothing was changed", refusal.Message);
        Assert.Equal(before, line.Fingerprint());
        SqliteDatabase.Open(line.Files.Journal.Path).Dispose();
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public async Task A_restore_that_dies_after_any_number_of_moves_is_finished_by_the_next_start(int moves)
    {
        await using var line = await RecordAsync();
        var old = Ask<string>(line.Files.Journal, Identity);
        var replacement = new Replacement(line.Files);
        var fresh = replacement.Begin();
        foreach (var file in fresh.All)
        {
            file.Migrate();
        }

        var renewed = Ask<string>(fresh.Journal, Identity);
        replacement.Decide();
        var decided = line.Files.In(replacement.Folders.Last());
        var aside = line.Files.In(Directory.CreateDirectory(Path.Combine(decided.Folder, "replaced")).FullName);
        var steps = line.Files.All.Zip(decided.All, aside.All)
            .SelectMany(file => new[] { (file.First, file.Third), (file.Second, file.First) });
        foreach (var (from, to) in steps.Take(moves))
        {
            File.Move(from.Path, to.Path);
        }

        await line.FailAsync("is unfinished", "backup", line.Backup);
        SqliteDatabase.Open(line.Files.Journal.Path).Dispose();

        var kept = line.Files.In(Assert.Single(Directory.GetDirectories(line.Files.Folder)));
        Assert.Equal((renewed, old), (Ask<string>(line.Files.Journal, Identity), Ask<string>(kept.Journal, Identity)));
        Assert.Equal((0, 1), (Runs(line.Files), Runs(kept)));
        Assert.Equal(old, Ask<string>(kept.History, "SELECT journal FROM projection"));

        static long Runs(DatabaseFiles files) => Ask<long>(files.State, "SELECT count(*) FROM runs");
    }
}
