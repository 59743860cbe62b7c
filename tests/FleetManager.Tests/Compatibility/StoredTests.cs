using Akka.Actor;
using Akka.Persistence;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Maintenance;
using FleetManager.Maintenance.Backups;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Sealing;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Maintenance.StoppedLine;

namespace FleetManager.Tests.Compatibility;

/// <summary>The second promise: whatever a release has stored, every later one reads.</summary>
public abstract class StoredTests(Provider provider) : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Releases => [.. StoredRelease.Versions];

    public static IEnumerable<object[]> ReleasesSealedOrNot =>
        StoredRelease.Versions.SelectMany(version => new object[][] { [version, false], [version, true] });

    public void Dispose() => _scratch.Dispose();

    /// <summary>With <c>FLEET_STORE</c> set to a version, it first writes the database of that release.</summary>
    [StorageFact]
    public async Task Every_type_of_event_is_in_a_stored_release()
    {
        if (Environment.GetEnvironmentVariable("FLEET_STORE") is { } version)
        {
            await StoredLine.WriteAsync(new StoredRelease(version, provider), provider);
        }

        var stored =
            from release in StoredRelease.Versions.Select(each => new StoredRelease(each, provider))
            where release.Exists
            from happened in release.Answers["events"]!.AsArray()
            select happened!.Text("type");

        Assert.Empty(EventTypes.All.Except(stored));
    }

    [StorageTheory]
    [MemberData(nameof(Releases))]
    public async Task A_database_gives_the_answers_that_it_gave_also_after_a_rebuild(string version)
    {
        var release = new StoredRelease(version, provider);
        var address = await release.CopyAsync(_scratch);

        await ExpectAnswersAsync(release, address);
        Assert.Empty(Verification.Run(address, Unwatched).Findings);

        Rebuild.Run(address, Unwatched);
        await ExpectAnswersAsync(release, address);
    }

    [StorageTheory]
    [MemberData(nameof(Releases))]
    public async Task A_database_gives_the_answers_that_it_gave_once_it_is_sealed(string version)
    {
        var release = new StoredRelease(version, provider);
        var address = await release.CopyAsync(_scratch);

        var seal = Seal.Run(address, Journals.Never, TimeProvider.System, Unwatched);

        Assert.InRange(seal.Sealed!.LastPosition, release.LastPosition, long.MaxValue);
        await ExpectAnswersAsync(release, address);
        Assert.Empty(Verification.Run(address, Unwatched).Against(seal.Sealed.Digest).Findings);
        Rebuild.Run(address, Unwatched);
        await ExpectAnswersAsync(release, address);
    }

    [StorageTheory]
    [MemberData(nameof(ReleasesSealedOrNot))]
    public async Task A_line_goes_on_where_it_stood(string version, bool isSealed)
    {
        var release = new StoredRelease(version, provider);
        var standing = release.Answers["visits"]!.AsArray().Single(v => v!.Text("tag") == StoredLine.Standing.Hex)!;
        await using var line = StoredLine.Create();
        line.Address = await release.CopyAsync(_scratch);
        if (isSealed)
        {
            Seal.Run(line.Address, Journals.Never, TimeProvider.System, Unwatched);
        }

        line.Head("press").Place(StoredLine.Standing);
        line.Plant.Device("press").SetInput(StoredLine.Input, on: true);

        await line.UpAsync();
        Assert.IsType<ChannelState>(await LoadSnapshotAsync(line, "press/1"));
        Assert.IsType<JournalRecord>(await LoadSnapshotAsync(line, PersistenceIds.Line));
        Assert.Equal(200, await StoredLine.WriteWithKeyAsync(line));
        line.Head("press").Remove();
        line.Plant.Device("press").SetInput(StoredLine.Input, on: false);

        // The part has not arrived or been read again, the input has not come on again, and no command has run.
        await Eventually.PassesAsync(async () => Assert.Equal(
            ["input.changed - - false", $"tag.departed {standing.Text("visitId")} seen -"],
            from happened in await line.Api.ListAsync($"events?after={release.LastPosition}")
            where happened.Text("reader") == "press"
                && happened.Text("type") is not ("channel.up" or "channel.down" or "tag.missing" or "tag.overdue")
            orderby happened.Text("type")
            select happened.Show("type visitId certainty on")));
        var alerts = await line.Api.ListAsync("alerts");
        Assert.Distinct(alerts.Select(alert => alert.Show("type visitId route")));
        await line.StopAsync();
        Assert.Empty(Verification.Run(line.Address, Unwatched).Findings);
    }

    private static async Task ExpectAnswersAsync(StoredRelease release, DatabaseAddress address) =>
        StoredAnswers.AssertKept(release.Answers, await StoredAnswers.AskAsync(address, release.LastPosition));

    /// <summary>A recovery would pass over a snapshot that it cannot read, and not say so.</summary>
    private static async Task<object?> LoadSnapshotAsync(TestLine line, string writer)
    {
        var load = new LoadSnapshot(writer, SnapshotSelectionCriteria.Latest, long.MaxValue);
        var result = await StoredLine.SnapshotStoreOf(line).Ask<LoadSnapshotResult>(load, Eventually.Limit);
        return result.Snapshot?.Snapshot;
    }

    public sealed class OnSqlite() : StoredTests(Provider.Sqlite)
    {
        private string JournalPath => _scratch.PathOf("fleet.db");

        [Theory]
        [MemberData(nameof(Releases))]
        public async Task A_backup_gives_the_same_answers_once_it_is_restored(string version)
        {
            var (release, files) = (new StoredRelease(version, Provider.Sqlite), new DatabaseFiles(JournalPath));

            Restore.Run(files, release.BackupPath, "hall", TimeProvider.System, Unwatched);

            await ExpectAnswersAsync(release, new SqliteAddress(JournalPath));
        }

        [Theory]
        [MemberData(nameof(Releases))]
        public async Task A_database_can_be_verified_and_backed_up_before_its_first_start(string version)
        {
            await new StoredRelease(version, Provider.Sqlite).CopyAsync(_scratch);
            var files = new DatabaseFiles(JournalPath);

            var verification = Verification.Run(files, Unwatched);
            var backup = Backup.Make(files, _scratch.PathOf("new.db"), false, TimeProvider.System, Unwatched);

            Assert.Empty(verification.Findings);
            Assert.Equal(verification.Events, backup.Events);
        }

        [PostgresTheory]
        [MemberData(nameof(ReleasesSealedOrNot))]
        public async Task A_database_gives_its_answers_once_it_is_moved_to_PostgreSQL(string version, bool isSealed)
        {
            var (release, server) = (new StoredRelease(version, Provider.Sqlite), TestDatabase.OnPostgres());
            using (var database = Database.Open(await release.CopyAsync(_scratch)))
            {
                database.Journal.SealAll(mostRecords: 20, before: isSealed ? Journals.Never : default(Instant));
            }

            Migration.Run(new DatabaseFiles(JournalPath), server, Unwatched);

            await ExpectAnswersAsync(release, server);
        }
    }

    public sealed class OnPostgres() : StoredTests(Provider.Postgres);
}
