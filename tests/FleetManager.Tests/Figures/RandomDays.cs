using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Queries;
using FleetManager.Tests.Domain;
using FleetManager.Tests.History;
using FleetManager.Tests.Support;
using static FleetManager.Domain.Tracking.Observation;
using static FleetManager.Tests.History.RecordedLine;

namespace FleetManager.Tests.Figures;

/// <summary>
/// Two days of a line in ticks of ten minutes, around a change of summer time, and the truth about each tick. Heads go
/// blind, tags flicker, and the file is changed twice.
/// </summary>
internal sealed class RandomDays : IAsyncDisposable
{
    public const int Ticks = 288;

    public static readonly TimeSpan Tick = TimeSpan.FromMinutes(10);

    private static readonly StationAssignment SecondHead = AssignmentAt("Paint", "second");

    private static readonly ValueList<StationAssignment> AllHeads =
        [.. "Load Left Right Paint Test Repair Pack".Split(' ').Select(name => AssignmentAt(name, name)), SecondHead];

    private static readonly Route Main = new("main", ["Load", "Left", "Right", "Paint", "Test", "Pack"])
    {
        TagPrefixes = ["A"],
        Alternatives = ["Right"],
        Results = ["Test"],
        Rework = [new("Test", ["Repair"], "Test", Max: null)],
    };

    private static readonly Route Side = new("side", ["Load", "Paint", "Pack"]) { TagPrefixes = ["B"] };

    private static readonly (string Zone, DateTimeOffset Start)[] Changes =
    [
        ("Europe/Berlin", new(2026, 3, 28, 0, 0, 0, default)),
        ("Europe/Berlin", new(2026, 10, 24, 0, 0, 0, default)),
        ("America/Santiago", new(2026, 9, 5, 0, 0, 0, default)),
        ("Australia/Lord_Howe", new(2026, 4, 3, 12, 0, 0, default)),
    ];

    private readonly Random _random;
    private readonly Instant _start;
    private readonly HashSet<(StationAssignment Head, int Tick, TagId Tag)> _standing = [];
    private readonly List<(TagId Tag, int Tick, bool Passed)> _tests = [];

    public RandomDays(Provider provider, int seed)
    {
        var (zone, start) = Changes[seed % Changes.Length];
        (_random, _start) = (new Random(seed), Instant.From(start));
        Recorded = new RecordedLine(provider, AllHeads) { Hold = TimeSpan.FromSeconds(1) };
        Recorded.Time.SetUtcNow(At(Ticks + 1).ToDateTimeOffset());
        var first = new Line("hall", AllHeads, [Main, Side])
        {
            TimeZone = zone,
            Shifts = [Shift("night", 18, 2.5), Shift("early", 2.5, 10), Shift("late", 11, 18, DayOfWeek.Saturday)],
        };
        var second = first with
        {
            Assignments = AllHeads.Without(head => head == SecondHead),
            Routes = [Main, Side with { Stations = ["Load", "Left", "Pack"] }],
        };
        var third = first with { Shifts = [Shift("night", 20, 0), Shift("early", 0, 9, DayOfWeek.Sunday)] };
        var (saved, savedAgain) = (_random.Next(40, 140), _random.Next(170, 260));
        Files = [.. Enumerable.Range(0, Ticks + 1).Select(at => at < saved ? first : at < savedAgain ? second : third)];
    }

    public RecordedLine Recorded { get; }

    /// <summary>The one that holds in each tick.</summary>
    public IReadOnlyList<Line> Files { get; }

    /// <summary>For each head and tick in which it could see: the tags that it saw.</summary>
    public Dictionary<(StationAssignment Head, int Tick), ValueList<TagId>> Sight { get; } = [];

    public List<(string Reader, string Tag, Instant At)> Dropouts { get; } = [];

    /// <summary>In order of time.</summary>
    public List<ResultReported> Results { get; } = [];

    public IReadOnlyList<Visit> Visits { get; private set; } = [];

    public Instant At(int tick) => _start + (tick * Tick);

    public int TickOf(Instant at) => (int)((at - _start) / Tick);

    public async Task<HistoryQueries> PlayAsync()
    {
        for (var n = 0; n < 36; n++)
        {
            Send(TagId.Parse($"{(_random.Next(3) == 0 ? 'B' : 'A')}{n:X3}"), _random.Next(1, Ticks - 10));
        }

        var blindUntil = AllHeads.ToDictionary(head => head, _ => 0);
        for (var tick = 0; tick < Ticks; tick++)
        {
            ApplyFile(tick);
            foreach (var head in Files[tick].Assignments)
            {
                blindUntil[head] = tick > 0 && _random.Next(90) == 0 ? tick + _random.Next(1, 14) : blindUntil[head];
                Sample(head, tick, isBlind: tick < blindUntil[head]);
            }

            foreach (var head in Files[tick].Assignments)
            {
                Flicker(head, tick);
            }
        }

        Visits = [.. (await Recorded.HistoryAsync()).AllVisits(new Selection())];
        ReportResults();
        return await Recorded.HistoryAsync();
    }

    public ValueTask DisposeAsync() => Recorded.DisposeAsync();

    private static WorkShift Shift(string name, double from, double to, params ValueList<DayOfWeek> days) =>
        new(name, TimeOnly.MinValue.AddHours(from), TimeOnly.MinValue.AddHours(to), days);

    private void Send(TagId tag, int tick)
    {
        var press = _random.Next(2) == 0 ? "Left" : "Right";
        var tests = _random.Next(3) == 0 ? "Test- Repair Test" : "Test";
        var stations = tag.Hex[0] == 'B' ? "Load Paint Pack" : $"Load {press} Paint {tests} Pack";
        foreach (var name in stations.Split(' ').TakeWhile(_ => _random.Next(20) > 0))
        {
            var head = AllHeads.First(each => each.Station == name.TrimEnd('-'));
            _tests.AddRange(head.Station == "Test" ? [(tag, tick, name == "Test")] : []);
            tick = Stand(head, tag, tick);
            if (name == "Paint" && _random.Next(3) > 0)
            {
                tick = Stand(SecondHead, tag, tick - 1);
            }

            tick += _random.Next(1, 9);
        }
    }

    /// <returns>The tick in which it leaves.</returns>
    private int Stand(StationAssignment head, TagId tag, int from)
    {
        var length = _random.Next(2, 7);
        _standing.UnionWith(Enumerable.Range(from, length).Select(tick => (head, tick, tag)));
        return from + length;
    }

    private void ApplyFile(int tick)
    {
        if (tick > 0 && Files[tick] == Files[tick - 1])
        {
            return;
        }

        var before = tick == 0 ? [] : Files[tick - 1].Assignments;
        foreach (var head in before.Except(Files[tick].Assignments))
        {
            Recorded.Observe(head, new Retired(At(tick), [new(JudgedChannel.Run, At(tick))]));
        }

        Recorded.Configure(At(tick), Files[tick]);
        foreach (var head in Files[tick].Assignments.Except(before))
        {
            Recorded.Observe(head, new Resumed(At(tick), []));
        }
    }

    private void Sample(StationAssignment head, int tick, bool isBlind)
    {
        if (isBlind)
        {
            var reason = tick % 7 == 0 ? GapReason.DeviceFault : GapReason.NoHead;
            Recorded.Observe(head, new Blind(At(tick), At(tick), reason, "why"));
            return;
        }

        Sight[(head, tick)] = [.. _standing.Where(at => (at.Head, at.Tick) == (head, tick)).Select(at => at.Tag)];
        Recorded.Observe(head, new Sampled(At(tick), Sight[(head, tick)]), new Waited(At(tick) + (Tick / 4)));
    }

    private void Flicker(StationAssignment head, int tick)
    {
        if (Sight.GetValueOrDefault((head, tick)) is [var tag, ..] tags && _random.Next(4) == 0)
        {
            var at = At(tick) + (Tick / 2);
            Recorded.Observe(head, new Sampled(at, tags.RemoveAt(0)), new Sampled(at + (Recorded.Hold / 2), tags));
            Dropouts.Add((head.Channel.Reader, tag.Hex, at));
        }
    }

    private void ReportResults()
    {
        foreach (var (tag, tick, passed) in _tests.OrderBy(test => test.Tick))
        {
            if (Visits.FirstOrDefault(each => (each.Tag, each.Station, each.ArrivedAt) == (tag.Hex, "Test", At(tick)))
                is { } visit)
            {
                var result = new ResultReported(At(tick + 1), tag, null, visit.VisitId, "Test", passed, "{}", "plc");
                Results.Add(result with { WasSeen = true });
            }
        }

        Recorded.Append(null, [.. Results]);
    }
}
