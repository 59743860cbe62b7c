using System.Data.Common;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.History.Queries;
using FleetManager.Maintenance;
using FleetManager.Maintenance.Verifying;
using FleetManager.Storage;
using FleetManager.Storage.Sealing;
using FleetManager.Storage.Sql;
using FleetManager.Tests.History;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Maintenance.StoppedLine;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Sealing;

/// <summary>Whoever reads the journal cannot tell what is sealed.</summary>
public abstract class SealedJournalTests(Provider provider) : IAsyncLifetime, IAsyncDisposable
{
    private static readonly StationAssignment[] Heads =
        [.. Enumerable.Range(1, 3).Select(channel => RecordedLine.AssignmentAt($"S{channel}", channel: channel))];

    private readonly RecordedLine _line = new(provider, [.. Heads]);
    private int _time;

    public static TheoryData<int> Draws => Seeds.From(1, usually: 6);

    private Store Journal => _line.Database.Journal;

    public Task InitializeAsync()
    {
        _line.Start(Heads);
        return Task.CompletedTask;
    }

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public ValueTask DisposeAsync() => _line.DisposeAsync();

    [StorageTheory]
    [MemberData(nameof(Draws))]
    public async Task Records_events_and_visit_ids_stay_as_they_were_wherever_blocks_end(int seed)
    {
        var random = new Random(seed);
        List<StoredRecord> records = [];
        List<PublishedEvent> events = [];
        for (var round = 0; round < 4; round++)
        {
            Move(random, times: 40);
            records.AddRange(Journal.Records(first: (records.LastOrDefault()?.Ordering ?? 0) + 1));
            events.AddRange(await EventsAsync(after: events.LastOrDefault()?.Position ?? 0, pageSize: 1000));

            Journal.SealAll(mostRecords: random.Next(1, 30), before: T(_time - random.Next(30)));

            Assert.Equal(events, await EventsAsync(after: 0, pageSize: random.Next(1, 9)));
            using var reader = new JournalReader(Journal);
            for (var range = 0; range < 10; range++)
            {
                var (first, last) = (random.Next(records.Count + 2), random.Next(records.Count + 2));
                var within = records.FindAll(each => each.Ordering >= first && each.Ordering <= last);
                Assert.Equal(within, reader.Read(first, last));
                Assert.Equal(Enumerable.Reverse(within), reader.Read(first, last, backwards: true));
                Assert.Equal(within.Count, reader.Count(first, last));
            }
        }

        Assert.Contains(events, each => each.Event is TagDeparted && each.Position - each.VisitId > Position.Of(40, 0));
        await _line.StopProjectionAsync();
        Assert.Empty(Verification.Run(_line.Address, Unwatched).Findings);
    }

    [StorageTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_reader_that_sealing_overtakes_gives_each_record_once(bool backwards)
    {
        Move(new Random(1), times: 150);
        var expected = Journal.Records(backwards: backwards);
        using var reader = new JournalReader(Journal);
        List<StoredRecord> read = [];

        foreach (var stored in reader.Read(1, long.MaxValue, backwards))
        {
            read.Add(stored);
            new Sealer(Journal, mostRecords: 7).SealNext(Journals.Never);
        }

        Assert.Equal(expected, read);
        Assert.Equal(expected.Max(each => each.Ordering), reader.LastBlock!.LastOrdering);
    }

    [StorageFact]
    public void Only_the_last_record_of_each_writer_and_those_of_open_arrivals_stay_as_rows()
    {
        _line.See(Heads[0], 0, A);
        _line.See(Heads[0], 1, A, B);
        _line.See(Heads[0], 2, A, B, C);
        _line.See(Heads[0], 3, A, C);
        Journal.SealAll();
        var whileThere = RowsOfFirstHead();
        _line.See(Heads[0], 4);
        Journal.SealAll();

        Assert.Equal((3, 1), (whileThere, RowsOfFirstHead()));

        long RowsOfFirstHead() => Journal.Ask<long>("SELECT count(*) FROM journal WHERE persistence_id = 'press/1'");
    }

    [StorageFact]
    public void Records_that_are_too_young_stay_but_one_of_a_clock_that_was_years_ahead_holds_nothing_up()
    {
        _line.See(Heads[0], 0, A);
        _line.Append(null, [new ClockStepped(Noon + TimeSpan.FromDays(3650), TimeSpan.FromDays(3650))]);
        _line.See(Heads[1], 10, B);
        _line.See(Heads[2], 20, C);

        var block = Assert.Single(Journal.SealAll(before: T(20)));

        Assert.Equal(T(10), block.Until);
    }

    [StorageFact]
    public void A_hole_is_never_sealed_over()
    {
        Move(new Random(1), times: 20);
        Journal.Change("DELETE FROM journal WHERE persistence_id = 'press/1' AND sequence_number = 2");

        var refusal = Assert.Throws<StorageException>(() => Journal.SealAll());

        Assert.Contains("Record 2 of 'press/1' is missing", refusal.Message);
        Assert.Equal(0, Journal.Ask<long>("SELECT count(*) FROM journal_block"));
    }

    [StorageFact]
    public void A_write_that_fails_at_the_end_of_a_block_leaves_every_row()
    {
        Move(new Random(1), times: 20);
        var records = Journal.Records();
        Journal.Change(provider == Provider.Sqlite
            ? "CREATE TRIGGER no_room BEFORE INSERT ON sealed_writer BEGIN SELECT RAISE(FAIL, 'no room'); END"
            : "ALTER TABLE sealed_writer ADD CONSTRAINT no_room CHECK (false)");

        Assert.ThrowsAny<DbException>(() => Journal.SealAll());

        Assert.Equal(records.Count, Journal.Ask<long>("SELECT count(*) FROM journal"));
        Assert.Equal(records, Journal.Records());
    }

    [StorageFact]
    public async Task A_damaged_block_is_named_with_its_times_and_costs_no_other()
    {
        _line.See(Heads[0], 0, A);
        _line.See(Heads[1], 1000, B);
        _line.See(Heads[0], 2000);
        var all = await EventsAsync(after: 0, pageSize: 100);
        var (before, damaged) = (Journal.SealAll(before: T(0))[^1], Journal.SealAll(before: T(2000))[^1]);
        Journal.SealAll();

        Journal.FlipBitIn(damaged);

        var history = await _line.HistoryAsync();
        var refusal = Assert.Throws<StorageException>(() => history.Events(before.LastPosition, new Paging(1)));
        var finding = Assert.Single(Verification.Run(_line.Address, Unwatched).Findings);
        Assert.All(
            [refusal.Message, finding.Problem],
            text => Assert.Contains("from 2026-03-02T12:00:00.000000Z to 2026-03-02T12:00:01.000000Z", text));
        Assert.Equal(all[..2], history.Events(0, new Paging(2)).Items);
        Assert.Equal([all[^1]], await EventsAsync(after: damaged.LastPosition, pageSize: 100));
        Assert.Equal(2, history.Visits(new Selection(), new Paging(10)).Items.Count);
    }

    [StorageFact]
    public async Task A_rebuild_from_blocks_gives_the_same_history()
    {
        Move(new Random(2), times: 80);
        await _line.HistoryAsync();
        await _line.StopProjectionAsync();
        var records = Journal.Records().Count;
        Journal.SealAll(mostRecords: 11);
        _line.Database.Dispose();

        var rebuild = Rebuild.Run(_line.Address, Unwatched);

        Assert.Equal((records, null), (rebuild.Records, rebuild.Replaced));
    }

    /// <summary>At the first head a tag stands for long, while others come and go.</summary>
    private void Move(Random random, int times)
    {
        for (var i = 0; i < times; i++)
        {
            var head = random.Next(Heads.Length);
            ValueList<TagId> standing = head == 0 && _time / 100 % 2 == 0 ? [A] : [];
            if (random.Next(12) == 0)
            {
                _line.Blind(Heads[head], ++_time);
            }
            else
            {
                _line.See(Heads[head], ++_time, [.. standing, .. new[] { B, C }.Where(_ => random.Next(2) == 0)]);
                _line.Read(Heads[head], T(_time), random.Next(6) == 0 ? A : default, [1, 2]);
            }
        }
    }

    private async Task<List<PublishedEvent>> EventsAsync(long after, int pageSize)
    {
        var (history, events) = (await _line.HistoryAsync(), new List<PublishedEvent>());
        while (history.Events(events.LastOrDefault()?.Position ?? after, new Paging(pageSize)).Items is [_, ..] page)
        {
            events.AddRange(page);
        }

        return events;
    }

    public sealed class OnSqlite() : SealedJournalTests(Provider.Sqlite);

    public sealed class OnPostgres() : SealedJournalTests(Provider.Postgres);
}
