using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.History.Projecting;
using FleetManager.History.Projecting.Rebuilding;
using FleetManager.Storage;
using FleetManager.Storage.Sql;
using FleetManager.Tests.History;
using FleetManager.Tests.Support;
using static FleetManager.Tests.History.RecordedLine;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Parts;

/// <summary>
/// The cost of an event does not grow with its tag's past. Work is counted: queries, rows read and written, and the
/// bytes that the rules allocate, which follow the visits that they look at.
/// </summary>
public sealed class WorkTests : IAsyncLifetime, IAsyncDisposable
{
    private static readonly StationAssignment P = AssignmentAt("P", "p");
    private static readonly StationAssignment Q1 = AssignmentAt("Q", "q1"), Q2 = AssignmentAt("Q", "q2");
    private static readonly StationAssignment R = AssignmentAt("R", "r"), Elsewhere = AssignmentAt("X", "x");

    private static readonly Route Loop = new("main", ["P", "Q", "R"])
    {
        Loop = true,
        Dwell = [new("Q", Ms(1), TimeSpan.FromHours(1))],
        MaxTransit = TimeSpan.FromMinutes(1),
    };

    private readonly RecordedLine _line = new(Provider.Sqlite);
    private readonly ScratchHistory _history = new();
    private readonly JournalReader _journal;
    private readonly CountingSession _session;
    private readonly HistoryTables _tables;
    private readonly List<(StationAssignment? Assignment, FleetEvent Event)> _due = [];
    private long _position = 1 << 20;
    private double _now;

    public WorkTests()
    {
        _history.File.Migrate();
        _journal = new JournalReader(_line.Database.Journal);
        _session = new CountingSession(_history.File.Connect(SessionUse.Writing));
        _session.BeginWriting();
        _tables = new HistoryTables(_session, _journal, ProjectionLimits.Usual.CachedParts);
        StationAssignment[] assignments = [P, Q1, Q2, R, Elsewhere];
        var line = new Line("hall", [.. assignments], [Loop]) { Rules = RuleSet.Parts };
        _due.Add((null, new LineConfigured(T(-30), line)));
        _due.AddRange(assignments.SelectMany(assignment => new (StationAssignment?, FleetEvent)[]
        {
            (assignment, new ChannelAdded(T(-20))), (assignment, new ChannelUp(T(-10), default, default)),
        }));
        Apply();
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        _session.Dispose();
        _journal.Dispose();
        _history.Dispose();
        await _line.DisposeAsync();
    }

    async ValueTask IAsyncDisposable.DisposeAsync() => await DisposeAsync();

    [Theory]
    [InlineData(10, true, true)]
    [InlineData(1000, false, true)]
    [InlineData(1000, true, false)]
    public void A_backlog_keeps_only_the_parts_under_way_in_memory(int parts, bool areFinished, bool areKept)
    {
        var route = Loop with { Loop = false };
        var line = new Line("hall", [P, Q1, Q2, R, Elsewhere], [route]) { Rules = RuleSet.Parts };
        _due.Add((null, new LineConfigured(T(_now += 10), line)));
        StationAssignment[] way = areFinished ? [P, Q1, R] : [P, Q1];
        TagId[] tags = [.. Enumerable.Range(0, parts).Select(number => TagId.Parse($"E004{number:X12}"))];
        Array.ForEach(tags, tag => Array.ForEach(way, assignment => Visit(assignment, tag)));
        Apply();

        Visit(Elsewhere, tags[0]);

        Assert.Equal(areKept, Apply().RowsRead < way.Length);
    }

    [Fact]
    public void A_page_of_parts_takes_a_few_queries_whether_they_are_new_or_not_and_skip_or_not()
    {
        TagId[] tags = [.. Enumerable.Range(0, 25_000).Select(number => TagId.Parse($"E004{number:X12}"))];
        StationAssignment[][] laps = [[P, Q1], [R, Q2]];
        foreach (var lap in laps)
        {
            Array.ForEach(tags, tag => Array.ForEach(lap, assignment => Visit(assignment, tag)));

            Assert.InRange(Apply().Queries, 1, 8 * 13);
        }

        Assert.Equal(tags.Length, _session.Number("SELECT count(*) FROM deviation WHERE revised_by IS NULL"));
    }

    [Theory]
    [InlineData("alone")]
    [InlineData("beside a channel that holds it")]
    [InlineData("from one channel to the other")]
    public void A_tag_that_flickers_costs_the_same_each_time(string how)
    {
        if (how.StartsWith("beside", StringComparison.Ordinal))
        {
            Arrive(Q2, A);
        }

        var (at, other) = (Q1, Q2);
        var since = how.StartsWith("from", StringComparison.Ordinal) ? Arrive(at, A) : (double?)null;
        AssertLinear(2500, () =>
        {
            if (since is not { } came)
            {
                Visit(Q1, A);
                return;
            }

            since = Arrive(other, A);
            Depart(at, A, came);
            (at, other) = (other, at);
        });
    }

    [Fact]
    public void A_tag_that_has_flickered_for_long_needs_no_query_for_its_next_visit()
    {
        for (var i = 0; i < 2500; i++)
        {
            Visit(Q1, A);
        }

        Apply();
        for (var i = 0; i < 40; i++)
        {
            Visit(Q1, A);
            Assert.Equal(0, Apply().Queries);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Dated_labels_of_one_pallet_cost_the_same_each_in_either_order(int order)
    {
        for (var lap = 0; lap < 16_500; lap++)
        {
            Array.ForEach([P, Q1, R], assignment => Visit(assignment, A));
        }

        Apply();
        var (lapMs, next) = (_now / 16_500, order > 0 ? 0 : 16_499);

        AssertLinear(
            1500, () => _due.Add((null, new LabelSet(T(_now), A, $"SN{next}", T((next += order) * lapMs), "mes"))));
    }

    [Fact]
    public void A_list_of_labels_takes_a_few_queries_a_page()
    {
        for (var number = 0; number < 100_000; number++)
        {
            _due.Add((null, new LabelSet(T(0), TagId.Parse($"E004{number:X12}"), $"SN{number}", null, "mes")));
        }

        Assert.InRange(Apply().Queries, 1, 2 * 13);
    }

    [Fact]
    public void A_label_a_lap_costs_the_same_each_time_also_on_no_route_and_past_a_blind_station()
    {
        Arrive(R, A);
        _due.Add((R, new ChannelDown(T(++_now), default, "cut")));
        var lap = 0;

        AssertLinear(1000, () =>
        {
            _due.Add((null, new LabelSet(T(++_now), A, $"SN{++lap}", null, "mes")));
            Visit(Elsewhere, A);
        });
    }

    [Fact]
    public void A_serial_that_stays_on_two_pallets_for_ever_costs_the_same_each_lap()
    {
        var line =
            new Line("hall", [P, Q1, Q2, R], [Loop]) { Rules = RuleSet.Parts, Parts = new() { HasSerials = true } };
        _due.Add((null, new LineConfigured(T(0), line)));
        Array.ForEach([A, B], tag => _due.Add((null, new LabelSet(T(0), tag, "default", null, "mes"))));

        AssertLinear(200, () => Array.ForEach([P, Q1, R], at => Visit(at, at == Q1 ? B : A)), mostBytes: 400_000);
    }

    /// <summary>Ten times as many, after the first lot, take little more than ten times the work.</summary>
    private void AssertLinear(int times, Action step, long mostBytes = 40_000)
    {
        var (few, many) = (Measure(times), Measure(10 * times));

        Assert.InRange(many.Bytes, 0, 13 * few.Bytes);

        // The first lot fits one page, and each further page may read its tag's past again.
        Assert.InRange(many.Queries, 0, (13 * few.Queries) + (8 * 13));
        Assert.InRange(many.RowsRead, 0, (13 * few.RowsRead) + 400);
        Assert.InRange(many.RowsWritten, 0, 13 * few.RowsWritten);
        Assert.InRange(many.Bytes / (10 * times), 0, mostBytes);

        Work Measure(int count)
        {
            for (var i = 0; i < count; i++)
            {
                step();
            }

            return Apply();
        }
    }

    private double Arrive(StationAssignment assignment, TagId tag)
    {
        _due.Add((assignment, new TagArrived(T(_now += 10), tag)));
        return _now;
    }

    private void Depart(StationAssignment assignment, TagId tag, double since) =>
        _due.Add((assignment, new TagDeparted(T(_now += 10), tag, default, Ms(_now - since))));

    private void Visit(StationAssignment assignment, TagId tag) => Depart(assignment, tag, Arrive(assignment, tag));

    private Work Apply()
    {
        var before = Count();
        foreach (var page in _due.Chunk(ProjectionLimits.Usual.PageEvents))
        {
            _tables.BeginPage(page.Select(each => each.Event));
            Array.ForEach(page, each => _tables.Apply(each.Assignment, each.Event, ++_position));
            _tables.EndPage();
        }

        _due.Clear();
        var after = Count();
        return new Work(
            after.Queries - before.Queries - 1,
            after.RowsRead - before.RowsRead - 1,
            after.RowsWritten - before.RowsWritten,
            after.Bytes - before.Bytes);
    }

    private Work Count() => new(
        _session.Queries,
        _session.RowsRead,
        _session.Number("SELECT total_changes()")!.Value,
        GC.GetAllocatedBytesForCurrentThread());

    private sealed record Work(long Queries, long RowsRead, long RowsWritten, long Bytes);
}
