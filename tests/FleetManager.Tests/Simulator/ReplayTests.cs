using System.Text;
using FleetManager.Files;
using FleetManager.Links;
using FleetManager.Simulator;
using FleetManager.Simulator.Traffic;

namespace FleetManager.Tests.Simulator;

public sealed class ReplayTests : IAsyncLifetime
{
    private const string Noon = "2026-01-31T12:00:00Z";

    private readonly JumpingTime _time = new();

    private readonly SimulatedPlant _plant = SimulatedPlant.Start(
    [
        Bench.Dte104("unit", "Gate 1", "Gate 2"),
        Bench.Sygole("paint", 0),
        Bench.Sygole("wired", 0, "Oven") with { Address = new SerialAddress("/dev/ttyUSB0") },
    ]);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _plant.DisposeAsync();

    [Fact]
    public async Task At_full_speed_every_row_is_one_visit_in_the_order_of_the_log()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 3000)
            .Select(_ => (Gate: random.Next(1, 3), Tag: $"000{random.Next(3)}"))
            .ToList();
        var log = Log([.. rows.Select(row => $"{Noon},Gate {row.Gate},{row.Tag}")]);

        var replay = new Replay(log) { Speed = double.PositiveInfinity }.RunAsync(null, CancellationToken.None);
        using var host = await WatchAsync();
        await host.AskAsync("CI_02_11_0000_004_256_01_01_00");
        await host.AskAsync("XU_02");
        List<string> pushes = [];
        while (pushes.Count < 2 * rows.Count)
        {
            pushes.Add(await host.ReadLineAsync());
        }

        await replay.WaitAsync(Bench.Patience);
        Assert.Equal(rows.Select(row => $"XU_0{row.Gate}_00_02_{row.Tag}"), pushes.Where(IsArrival));
        Assert.All(
            pushes.GroupBy(push => push[..5]).SelectMany(channel => channel.Chunk(2)),
            visit => Assert.Equal([true, false], visit.Select(IsArrival)));

        static bool IsArrival(string push) => push.Split('_')[3] != "00";
    }

    [Fact]
    public async Task A_polling_host_sees_each_stay_and_each_absence()
    {
        const string Here = "797FBB39500104E0";
        var log = Log([.. Enumerable.Repeat($"{Noon},Paint,E004015039BB7F79", 20)]);
        using var host = await RawHost.DialAsync(_plant, "paint");
        List<string> seen = [""];

        var replay = new Replay(log) { Speed = 1e9 }.RunAsync(null, CancellationToken.None);
        using var patience = new CancellationTokenSource(Bench.Patience);
        while (!replay.IsCompleted && !patience.IsCancellationRequested)
        {
            await host.SendAsync(Convert.FromHexString("FF050100010078D8"));
            var length = (await host.ReadAsync(2))[1];
            var uid = Convert.ToHexString((await host.ReadAsync(length + 1))[5..^2]);
            seen.AddRange(uid == seen[^1] ? [] : [uid]);
        }

        Assert.Equal(["", .. Enumerable.Repeat<string[]>([Here, ""], 20).SelectMany(visit => visit)], seen);
    }

    [Fact]
    public async Task Rows_are_paced_by_their_times_divided_by_the_speed()
    {
        var log = Log(
            $"{Noon},Gate 1,0001",
            "2026-01-31T12:00:30Z,Gate 1,0002",
            "2026-01-31T12:00:10Z,gate1,0003",
            "2026-01-31T14:00:00+01:00,Gate 1,0004");

        var seconds = await PlayAsync(new Replay(log) { Speed = 10, Time = _time });

        Assert.Equal([0, 0, 3, 3, 360], seconds);
        Assert.Equal(TimeSpan.FromHours(1), log.Duration);
    }

    [Fact]
    public async Task Only_a_tag_that_comes_twice_in_a_row_stays_away_for_longer_than_the_hold()
    {
        var log = Log($"{Noon},Gate 1,0001", $"{Noon},Gate 1,0002", $"{Noon},Gate 1,0002");

        var seconds = await PlayAsync(new Replay(log) { Hold = TimeSpan.FromSeconds(5), Time = _time });

        Assert.Equal([0, 0, 0, 5.2], seconds);
    }

    [Fact]
    public async Task The_replay_pauses_while_the_host_is_away()
    {
        var log = Log($"{Noon},Gate 1,0001", $"{Noon},Gate 1,0002");
        var cut = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var first = await WatchAsync();

        var replay = new Replay(log) { Time = _time }.RunAsync(CutAfterFirstRow, CancellationToken.None);
        await cut.Task.WaitAsync(Bench.Patience);
        using var second = await WatchAsync();

        await replay.WaitAsync(Bench.Patience);
        Assert.Equal("XU_01_00_02_0001", await first.ReadLineAsync());
        while (await second.ReadLineAsync() is var push && push != "XU_01_00_02_0002")
        {
            Assert.Equal("XU_01_00_00_0000000000000000", push);
        }

        void CutAfterFirstRow(int rows)
        {
            if (rows == 1)
            {
                _plant.Device("unit").CutConnection();
                cut.SetResult();
            }
        }
    }

    [Theory]
    [InlineData($"{Noon},Gate 9,0001", "station 'Gate 9' is not in the configuration. Its stations are: Gate 1,")]
    [InlineData($"{Noon},Gate 1,00G1", "tag '00G1' is not a tag id")]
    [InlineData($"{Noon},Paint,0001", "tag '0001' cannot be seen at Paint: a sygole-hf reads ids of exactly 8 bytes")]
    [InlineData($"{Noon},Oven,E004015039BB7F79", "station 'Oven' is served by wired, which is not simulated")]
    [InlineData("noon,Gate 1,0001", "time 'noon' is not a date and time")]
    public void A_bad_row_is_refused_before_anything_moves(string row, string complaint)
    {
        var error = Assert.Throws<FileFormatException>(() => Log($"{Noon},Gate 1,0001", row));

        Assert.StartsWith($"row 3: {complaint}", error.Message);
    }

    [Theory]
    [InlineData(null, 4, 7.6)]
    [InlineData(1000, 2, 1.0)]
    public async Task It_takes_as_long_as_it_announces_with_the_waits_for_the_hold_unless_reads_are_merged(
        int? mergeMs, int visits, double seconds)
    {
        var rows = string.Concat("012".Select(second => $"\n2026-01-31 12:00:0{second}Z,,Gate 1,0001"));
        var file = $"Stamp,departure,station,tag{rows}\n2026-01-31 12:00:03Z,2026-01-31 12:00:10Z,Gate 1,0002";
        var log = ReplayLog.Read(
            new MemoryStream(Encoding.UTF8.GetBytes(file)),
            _plant,
            new CsvOptions { Columns = ColumnNames.Parse("time=Stamp", LoggedVisit.Columns) },
            mergeMs is { } ms ? TimeSpan.FromMilliseconds(ms) : null);
        var replay = new Replay(log) { Speed = 10, Hold = TimeSpan.FromSeconds(3.55), Time = _time };

        var begun = await PlayAsync(replay);

        Assert.Equal((4, visits, visits), (log.Rows, log.Count, begun.Count - 1));
        Assert.Equal(seconds, replay.LeastMilliseconds() / 1000, tolerance: 0.01);
        Assert.Equal(seconds, _time.Elapsed.TotalSeconds, tolerance: 0.01);
    }

    [Fact]
    public void A_log_that_is_missing_or_has_no_rows_is_refused()
    {
        var path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

        var missing = Assert.Throws<FileFormatException>(() => ReplayLog.Load(path, _plant, new CsvOptions()));

        Assert.StartsWith($"{path}: there is no such file", missing.Message);
        Assert.Contains("no rows", Assert.Throws<FileFormatException>(() => Log()).Message);
    }

    private ReplayLog Log(params string[] rows) => ReplayLog.Read(
        new MemoryStream(Encoding.UTF8.GetBytes($"time,station,tag\n{string.Join('\n', rows)}")),
        _plant,
        new CsvOptions());

    private async Task<RawHost> WatchAsync()
    {
        var host = await RawHost.ConfigureAsync(_plant, "unit");
        await host.AskAsync("XU_01");
        return host;
    }

    /// <returns>The virtual time of the start, and of each row.</returns>
    private async Task<List<double>> PlayAsync(Replay replay)
    {
        using var host = await WatchAsync();
        List<double> seconds = [];
        await replay.RunAsync(_ => seconds.Add(_time.Elapsed.TotalSeconds), CancellationToken.None)
            .WaitAsync(Bench.Patience);
        return seconds;
    }
}
