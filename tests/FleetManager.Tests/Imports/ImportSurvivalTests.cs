using System.Data.Common;
using System.Text.Json.Nodes;
using Dapper;
using FleetManager.Actors.Journal;
using FleetManager.Domain.Events;
using FleetManager.History.Projecting;
using FleetManager.Hosting.Imports;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Tests.Maintenance;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Imports.OldLog;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Imports;

/// <summary>An import that is cut off leaves all its visits or none, and the same file then gives all.</summary>
public abstract class ImportSurvivalTests(Provider provider)
{
    private const int Pages = 6;
    private const int Rows = Pages * HistoryImporter.VisitsPerPage;

    public static TheoryData<int> Kills => Seeds.From(1, usually: 1);

    [StorageTheory]
    [MemberData(nameof(Kills))]
    public async Task A_kill_loses_and_doubles_nothing(int seed)
    {
        using var scratch = new Scratch();
        await using var devices = new TestLine(TestLine.Dte104("press", "Press"));
        var address = provider == Provider.Postgres
            ? (DatabaseAddress)TestDatabase.OnPostgres()
            : new SqliteAddress(scratch.PathOf(Path.Combine("data", "fleet.db")));
        Dictionary<string, string> settings = address is PostgresAddress server
            ? new()
            {
                ["Fleet__Database__Provider"] = "PostgreSql",
                ["Fleet__Database__ConnectionString"] = server.ConnectionString,
            }
            : [];

        // Each third seed falls around the write that makes the import whole.
        var pages = seed % 3 == 0 ? Pages : new Random(seed).Next(Pages);
        using (var program = devices.RunIn(scratch, settings))
        using (var api = await program.ConnectAsync())
        {
            await api.ExpectAllUpAsync();
            var import = api.PostAsync($"{ImportRoute}?source=mes", Long(Rows));
            using var ticks = new PeriodicTimer(Ms(10));
            while (!import.IsCompleted && !((await api.ListAsync(ImportRoute)) is [var begun]
                && (int)begun["stored"]! >= pages * HistoryImporter.VisitsPerPage))
            {
                await ticks.WaitForNextTickAsync();
            }

            program.Kill();
            await Record.ExceptionAsync(() => import);
        }

        using (var program = devices.RunIn(scratch, settings))
        using (var api = await program.ConnectAsync())
        {
            await api.ExpectAllUpAsync();
            var kept = await CountAsync(api);
            Assert.True(kept is 0 or Rows, $"{kept} visits were kept.");
            await api.HasAsync(ImportRoute, "state", kept == 0 ? [] : ["imported"]);
            await api.ImportAsync("mes", Long(Rows), Rows - kept);
            Assert.Equal(Rows, await CountAsync(api));
            await program.TerminateAsync();
        }

        Assert.Empty(Verification.Run(address, StoppedLine.Unwatched).Findings);
    }

    /// <summary>The disk is full from some record on: a page in the middle, or the midst of the last write.</summary>
    [StorageTheory]
    [InlineData(3)]
    [InlineData(Pages + 4)]
    public async Task While_the_disk_is_full_nothing_shows_and_afterwards_nothing_is_lost_or_doubled(int records)
    {
        await using var line = await new TestLine(TestLine.Dte104("press", "Press")).On(provider).UpAsync();
        using var journal = line.Database.Journal.Open(pooled: false);
        FillDisk(journal, records);
        var import = line.Api.PostAsync($"{ImportRoute}?source=mes", Long(Rows));
        await Eventually.PassesAsync(() => Assert.NotNull(line.Get<Commits>().Fault));
        Assert.Equal(0, await CountAsync(line.Api));

        MakeRoom(journal);

        await import;
        await line.Api.UntilAsync("tag.arrived", () => line.Head("press").Place(A));
        await Eventually.PassesAsync(
            () => line.Api.ExpectPostAsync($"{ImportRoute}?source=mes", Long(Rows), "rows", $"200 {Rows}"));
        Assert.Equal(Rows, await CountAsync(line.Api));
    }

    [StorageFact]
    public async Task An_import_that_the_history_has_no_room_for_is_refused_and_can_be_sent_again()
    {
        await using var line = await new TestLine(TestLine.Dte104("press", "Press")).On(provider).UpAsync();
        using var history = line.Database.History.Open(pooled: false);
        Refuse(history, "imported_visit", $"new.tag > '{Rows / 6:X8}'");

        await line.Api.ExpectPostAsync($"{ImportRoute}?source=mes", Long(Rows), "code", "503 storage-unavailable");
        MakeRoom(history, "imported_visit");

        await Eventually.PassesAsync(() => Assert.Null(line.Get<Projection>().Status.Error));
        Assert.Equal(0, await CountAsync(line.Api));
        await line.Api.ImportAsync("mes", Long(Rows), Rows);
        Assert.Equal(Rows, await CountAsync(line.Api));
    }

    [StorageFact]
    public async Task A_large_import_is_published_page_by_page_and_each_visit_once_across_a_restart()
    {
        const int AtOnce = HistoryImporter.PagesPublishedAtOnce * HistoryImporter.VisitsPerPage;
        const int Many = AtOnce + (2 * HistoryImporter.VisitsPerPage) + 1;
        await using var line = await new TestLine(TestLine.Dte104("press", "Press")).On(provider).UpAsync();
        using var journal = line.Database.Journal.Open(pooled: false);

        // There is room for its beginning, its pages, its end, and one page more than is published with that.
        FillDisk(journal, records: (2 * HistoryImporter.PagesPublishedAtOnce) + 7);
        await line.Api.ImportAsync("mes", Long(Many), Many);
        await line.Api.ExpectAsync(ImportRoute, "published", $"{AtOnce + HistoryImporter.VisitsPerPage}");
        await line.StopAsync();
        MakeRoom(journal);
        await line.UpAsync();

        await line.Api.ExpectAsync(ImportRoute, "published", $"{Many}");
        Assert.Equal(Many, await CountAsync(line.Api));
    }

    [StorageFact]
    public async Task Live_events_go_on_between_its_pages_and_a_restart_takes_its_pages_for_nothing()
    {
        await using var line = await new TestLine(TestLine.Dte104("press", "Press")).On(provider).UpAsync();
        using var journal = line.Database.Journal.Open(pooled: false);
        FillDisk(journal, records: 4);
        using var client = new CancellationTokenSource();
        var import = line.Api.Http.PostAsync($"{ImportRoute}?source=mes", new StringContent(Long(Rows)), client.Token);
        await line.Api.ExpectAsync(ImportRoute, "state stored", $"storing {2 * HistoryImporter.VisitsPerPage}");

        await line.Api.UntilAsync("tag.arrived", () => line.Head("press").Place(A));
        await client.CancelAsync();
        await Record.ExceptionAsync(() => import);
        await line.StopAsync();
        MakeRoom(journal);
        await line.UpAsync();

        Assert.Equal(0, await CountAsync(line.Api));
        await line.Api.ImportAsync("mes", Long(5), 5);
        await ExpectNoVisitToReplayAsync(line, journal);
        using var history = line.Database.History.Open(pooled: false);
        Assert.Equal(5, history.ExecuteScalar<int>("SELECT count(*) FROM imported_visit"));
    }

    /// <summary>The imported visits, after checking that each has been published just once.</summary>
    private static async Task<int> CountAsync(ApiClient api)
    {
        static IEnumerable<string?> Ids(List<JsonNode> items) => items.Select(item => item.Text("visitId"));
        var visits = await api.ListAsync("visits?reader=mes");
        Assert.Equal(Ids(visits), Ids(await api.ListAsync("events?type=visit.imported")));
        Assert.Equal(visits.Count, visits.DistinctBy(visit => visit.Text("arrivedAt")).Count());
        return visits.Count;
    }

    private static Task ExpectNoVisitToReplayAsync(TestLine line, DbConnection journal) => Eventually.PassesAsync(() =>
    {
        using var reader = new JournalReader(line.Database.Journal);
        var saved = journal.ExecuteScalar<long>(
            "SELECT max(sequence_number) FROM snapshot WHERE persistence_id = 'line'");
        var replayed = reader.Read(1, long.MaxValue).Where(stored => stored.SequenceNumber > saved);
        Assert.Empty(replayed.SelectMany(stored => stored.Record.Events).OfType<VisitImported>());
    });

    /// <summary>The line's own writes fail from so many records on.</summary>
    private void FillDisk(DbConnection journal, int records)
    {
        var full = journal.ExecuteScalar<long>("SELECT max(sequence_number) FROM journal WHERE persistence_id = 'line'")
            + records;
        Refuse(journal, "journal", $"new.persistence_id = 'line' AND new.sequence_number >= {full}");
    }

    /// <summary>SQLite's own RAISE would pass for a broken constraint, which is damage and no want of room.</summary>
    private void Refuse(DbConnection store, string table, string rows) => store.Execute(provider == Provider.Sqlite
        ? $"CREATE TRIGGER no_room BEFORE INSERT ON {table} WHEN {rows} BEGIN SELECT zeroblob(1 << 40); END"
        : $"""
          CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
          CREATE TRIGGER no_room BEFORE INSERT ON {table} FOR EACH ROW WHEN ({rows}) EXECUTE FUNCTION no_room()
          """);

    private void MakeRoom(DbConnection store, string table = "journal") =>
        store.Execute(provider == Provider.Sqlite ? "DROP TRIGGER no_room" : $"DROP TRIGGER no_room ON {table}");

    public sealed class OnSqlite() : ImportSurvivalTests(Provider.Sqlite);

    public sealed class OnPostgres() : ImportSurvivalTests(Provider.Postgres);
}
