using System.Text.Json;
using FleetManager.Benchmark.Speed;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Maintenance;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Postgres;
using FleetManager.Storage.Sql;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Configuration;
using FleetManager.Tests.History;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Maintenance.StoppedLine;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Sealing;

/// <summary>Sealing and the running program.</summary>
public abstract class SealingLineTests(Provider provider) : IAsyncLifetime, IAsyncDisposable
{
    private static readonly StationAssignment[] Heads =
        [.. Enumerable.Range(1, 20).Select(number => RecordedLine.AssignmentAt($"S{number}", $"unit{number}"))];

    private readonly TestLine _line = new TestLine(TestLine.Dte104("unit1", "S1", "S2")).On(provider);

    public Task InitializeAsync() => Task.CompletedTask;

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public ValueTask DisposeAsync() => _line.DisposeAsync();

    [StorageTheory]
    [InlineData("SELECT 1")]
    [InlineData("DELETE FROM snapshot")]
    [InlineData("DELETE FROM snapshot; DELETE FROM sealed_writer")]
    [InlineData("DELETE FROM snapshot; UPDATE sealed_writer SET snapshot = (SELECT digest FROM journal_block LIMIT 1)")]
    public async Task A_tag_that_stood_through_a_sealing_keeps_its_visit_and_a_removed_channel_is_retired(string mishap)
    {
        await _line.UpAsync();
        foreach (var tag in new[] { B, C, A })
        {
            await _line.Api.UntilAsync("tag.arrived", () => _line.Head("unit1").Place(tag));
        }

        await _line.Api.UntilAsync("tag.arrived", () => _line.Head("unit1", channel: 2).Place(B));
        var visit = (await _line.Api.ListAsync($"visits?tag={A}")).Single().Text("visitId");
        await _line.StopAsync();
        Seal.Run(_line.Address, Journals.Never, TimeProvider.System, Unwatched);
        using (var database = Database.Open(_line.Address))
        {
            database.Journal.Change(mishap);
        }

        var reader = _line.Plan.Readers[0];
        _line.Plan = _line.Plan with { Readers = [reader with { Channels = [reader.Channels[0]] }] };
        await _line.UpAsync();
        _line.Head("unit1").Remove();

        await _line.Api.ExpectAsync($"events?tag={A}", "type visitId", $"tag.arrived {visit}", $"tag.departed {visit}");
        await _line.Api.ExpectAsync("visits?station=S2", "departure", "inferred");
    }

    [StorageFact]
    public async Task Old_records_are_sealed_after_a_start_and_their_channel_recovers_without_reading_a_block()
    {
        new QuietHistory(parts: 600).Write(_line.Address, Heads[..1]);
        _line.SealAfter = TimeSpan.FromDays(30);

        await _line.UpAsync();
        await _line.Api.ExpectEventsAsync("journal.sealed", "lastPosition", $"{Position.LastOf(1202)}");
        var (journal, digest) = (_line.Database.Journal, (await SealingsAsync()).Single());
        Assert.Equal(digest, (await _line.Api.GetAsync("history/seal"))["sealed"]!.Text("digest"));
        Assert.Empty(Verification.Run(_line.Address, Unwatched).Against(digest!).Findings);
        using (var reader = new JournalReader(journal))
        {
            journal.FlipBitIn(reader.LastBlock!);
        }

        journal.Change("DELETE FROM snapshot");
        await _line.StopAsync();
        await _line.UpAsync();

        _line.Head("unit1").Place(A);
        await _line.Api.ExpectAsync($"visits?tag={A}", "station", "S1");
    }

    [StorageFact]
    public async Task A_digest_that_a_kill_kept_from_being_published_is_published_once_at_the_next_start()
    {
        new QuietHistory(parts: 3).Write(_line.Address, Heads[..1]);
        string digest;
        using (var database = Database.Open(_line.Address))
        {
            digest = database.Journal.SealAll().Single().Digest;
        }

        for (var start = 0; start < 2; start++)
        {
            await _line.UpAsync();
            await Eventually.PassesAsync(async () => Assert.Equal([digest], await SealingsAsync()));
            await _line.StopAsync();
        }
    }

    [StorageFact]
    public async Task A_sealing_that_fails_shows_in_the_health_and_stops_no_tracking()
    {
        new QuietHistory(parts: 3).Write(_line.Address, Heads[..1]);
        using (var database = Database.Open(_line.Address))
        {
            database.Journal.Change("ALTER TABLE sealed_writer RENAME manifest TO other");
        }

        _line.SealAfter = TimeSpan.FromDays(30);
        await _line.UpAsync();

        await Eventually.PassesAsync(
            async () => Assert.Contains("sealing-failed", $"{await _line.Api.GetAsync("/health")}"));
        await _line.Api.UntilAsync("tag.arrived", () => _line.Head("unit1").Place(A));
    }

    [StorageFact]
    public async Task Kills_at_seeded_points_lose_and_double_nothing()
    {
        const int Kills = 3;
        using var scratch = new Scratch();
        new QuietHistory(parts: 1000).Write(_line.Address, Heads);
        object settings = _line.Address is PostgresAddress { ConnectionString: var server }
            ? new { Provider = "PostgreSql", ConnectionString = server }
            : new { ConnectionString = $"Data Source={_line.Address}" };
        var file = Config.Fleet($"'Database': {JsonSerializer.Serialize(settings)}, {Config.Readers}");
        await File.WriteAllTextAsync(scratch.PathOf("appsettings.json"), file.Replace('\'', '"'));
        using var onlooker = _line.Address is PostgresAddress address ? PostgresDatabase.Inspect(address) : null;
        var journal = onlooker?.Journal ?? new DatabaseFiles($"{_line.Address}").Journal.ForOnlooker() as Store;
        var (records, random) = (journal.Records(), new Random(1));

        for (var kill = 0; kill < Kills; kill++)
        {
            var wanted = CountBlocks() + random.Next(1, 3);
            using var sealing = new ProgramProcess(scratch.Folder, "db", "seal", "--before", "30d");
            await Eventually.PassesAsync(() => Assert.True(CountBlocks() >= Math.Min(wanted, 10), sealing.Error));
            sealing.Kill();
            Assert.Equal(records, journal.Records(last: records[^1].Ordering));
        }

        Seal.Run(_line.Address, records[^1].Record.Batch + Ms(1), TimeProvider.System, Unwatched);

        var after = journal.Records();
        Assert.Equal(records, after[..^1]);
        Assert.Equal(records[^1].Record.Batch, Assert.IsType<JournalSealed>(after[^1].Record.Events[0]).Until);

        long CountBlocks() => journal.Ask<long>("SELECT count(*) FROM journal_block");
    }

    private async Task<IEnumerable<string?>> SealingsAsync() =>
        (await _line.Api.ListAsync("events?type=journal.sealed")).Select(each => each.Text("digest"));

    public sealed class OnSqlite() : SealingLineTests(Provider.Sqlite);

    public sealed class OnPostgres() : SealingLineTests(Provider.Postgres);
}
