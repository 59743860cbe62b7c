using System.Data.Common;
using Dapper;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Maintenance;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Records;
using FleetManager.Storage.Sqlite;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Maintenance.StoppedLine;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Maintenance;

/// <summary>The projection cannot go on. Whatever the cause, the history that was there is not lost.</summary>
public abstract class HistoryRepairTests(Provider provider) : IAsyncLifetime
{
    private readonly TestLine _line = new TestLine(Dte104("press", "Press")).On(provider);

    public async Task InitializeAsync() => await (await _line.UpAsync()).PassAsync(A, B);

    public async Task DisposeAsync() => await _line.DisposeAsync();

    [StorageFact]
    public async Task An_event_that_no_rule_can_apply_stalls_the_history_just_before_it_and_is_named()
    {
        var ghost = new StationAssignment(new ChannelId("ghost", 1), "Nowhere");
        _line.Database.Journal.Execute(
            """
            INSERT INTO journal (deleted, persistence_id, sequence_number, created, message, manifest, identifier)
            VALUES (false, 'line', 2, 0, @label, 'events', 101), (false, 'ghost/1', 1, 0, @arrival, 'events', 101)
            """,
            new
            {
                label = JournalCodec.Encode(new JournalRecord(null, T(0), [new LabelSet(T(0), A, "SN1", null, "")])),
                arrival = JournalCodec.Encode(new JournalRecord(ghost, T(0), [new TagArrived(T(0), C)])),
            });

        var detail = await _line.ExpectProblemAsync("history-stalled", "Trust the history");
        Assert.Contains("tag.arrived of ghost/1 at position", detail);
        await _line.Api.ExpectAsync("visits", "tag label", $"{A} SN1", $"{B} -");

        await _line.StopAsync();
        Assert.Contains("ghost/1", Assert.Single(Verification.Run(_line.Address, Unwatched).Findings).Problem);
        await _line.StartAsync();
        await _line.ExpectProblemAsync("history-stalled", "Trust the history");
        Assert.Equal(2, _line.Database.History.Count("visits"));
        Assert.Empty(VisitsSetAside());
    }

    [StorageFact]
    public async Task A_history_that_lacks_a_row_is_replaced_by_a_finished_one_and_set_aside()
    {
        _line.Head("press").Place(C);
        await _line.Api.ExpectAsync($"visits?tag={C}", "departure", "-");
        await _line.StopAsync();
        Damage($"DELETE FROM visit WHERE tag_id = (SELECT id FROM tag WHERE hex = '{C}')");
        _line.Head("press").Remove();

        await _line.UpAsync();

        await _line.Api.ExpectAsync("visits", "tag departure", $"{A} seen", $"{B} seen", $"{C} inferred");
        Assert.Equal([2], VisitsSetAside());
    }

    [StorageFact]
    public async Task A_damaged_history_stays_in_its_place_if_the_journal_has_a_hole()
    {
        var hole = _line.Database.Journal.Count("journal") - 2;
        await _line.StopAsync();

        // A start would be refused if the state happened to have marked that very record.
        Damage("DELETE FROM journal_mark", files => files.State);
        Damage(
            $"DELETE FROM journal WHERE ordering = (SELECT ordering FROM journal ORDER BY 1 LIMIT 1 OFFSET {hole - 1})",
            files => files.Journal);
        Damage("ALTER TABLE label RENAME TO lost");

        await _line.StartAsync();

        var detail = await _line.ExpectProblemAsync("history-stalled", "has been left as it is");
        Assert.Matches(@"Record \d+ of 'press/1' is missing. Trust the history", detail);
        Assert.Equal(2, _line.Database.History.Count("visit"));
        Assert.Empty(VisitsSetAside());
    }

    [StorageTheory]
    [InlineData("journal = 'another'")]
    [InlineData("is_outdated = 1")]
    public async Task A_history_that_does_not_belong_to_the_journal_is_set_aside(string change)
    {
        await _line.StopAsync();
        Damage($"UPDATE projection SET {change}; DELETE FROM visit WHERE tag_id = 1");

        await _line.UpAsync();

        await _line.Api.ExpectAsync("visits", "tag", $"{A}", $"{B}");
        Assert.Equal([1], VisitsSetAside());
    }

    [StorageFact]
    public async Task A_rebuild_by_hand_deletes_the_old_history_only_if_the_journal_gives_the_same()
    {
        await _line.StopAsync();
        Assert.Null(Rebuild.Run(_line.Address, Unwatched).Replaced);
        Assert.Empty(VisitsSetAside());

        Damage("UPDATE visit SET data = 'only here'");

        Assert.Contains("replaced", Rebuild.Run(_line.Address, Unwatched).Replaced);
        Assert.Equal([2], VisitsSetAside());
    }

    [StorageFact]
    public async Task A_rebuild_by_hand_comes_back_to_no_step()
    {
        await _line.StopAsync();
        List<string> shown = [];

        Rebuild.Run(_line.Address, new((step, _) => shown.Add(step), default));

        var begun = shown.Where((step, index) => index == 0 || step != shown[index - 1]).ToList();
        Assert.Equal("Building the history", begun[0]);
        Assert.Distinct(begun);
    }

    private void Damage(string sql, Func<DatabaseFiles, SqliteFile>? file = null)
    {
        using var connection = Connect(file);
        connection.Execute(sql);
    }

    /// <param name="file">On SQLite, if not the history.</param>
    private DbConnection Connect(Func<DatabaseFiles, SqliteFile>? file = null) =>
        _line.Address is SqliteAddress { Path: var path }
            ? (file ?? (files => files.History))(new DatabaseFiles(path)).Open(pooled: false)
            : ((PostgresAddress)_line.Address).Connect();

    /// <summary>The number of visits in each history that has been set aside.</summary>
    private List<long> VisitsSetAside()
    {
        if (_line.Address is SqliteAddress { Path: var path })
        {
            return
            [
                .. Directory.GetFiles(Path.GetDirectoryName(path)!, "fleet.history.db.replaced-*Z")
                    .Select(kept => new SqliteFile(kept, "history", Synced: false).Count("visit")),
            ];
        }

        using var server = Connect();
        return server
            .Query<string>("SELECT tablename FROM pg_tables WHERE schemaname = current_schema")
            .Where(table => table.EndsWith("_visit", StringComparison.Ordinal) && !table.Contains("imported"))
            .ToList().ConvertAll(table => server.ExecuteScalar<long>($"SELECT count(*) FROM {table}"));
    }

    public sealed class OnSqlite() : HistoryRepairTests(Provider.Sqlite);

    public sealed class OnPostgres() : HistoryRepairTests(Provider.Postgres);
}
